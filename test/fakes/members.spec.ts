import { expect } from 'chai';
import sinon from 'sinon';
import { fakeName } from '../../src/fakes/known-fakes.js';
import { describeClass, fake, fakeStaticClass, getFakeInstance } from '../../src/index.js';
import { expectGuarded, expectToPass, failureOf, lineOffered, method } from '../support/outcomes.js';
import { packageOf } from '../support/project.js';

class Mailer {
  send() {}
  serialize() {}
  *[Symbol.iterator]() {}
  [Symbol.toPrimitive]() {
    throw new Error('ran');
  }
  static connect() {}
}
Mailer.prototype.kind = 'mail';

describe("a fake's member", () => {
  afterEach(() => sinon.restore());

  it('throws through a bound copy, until a mock comes for that to reach', () => {
    const ledger = fake('ledger');
    const post = ledger.post.bind(ledger, 1);
    expect(() => post(2)).to.throw('ledger.post not mocked yet\n  It was called as ledger.post(1, 2).');
    ledger.post = (...args) => args;
    expect(post(2)).to.eql([1, 2]);
  });

  it('throws where its mock calls it', () => {
    const ledger = fake('ledger');
    const { post } = ledger;
    ledger.post = () => post();
    expectGuarded('ledger.post', () => ledger.post());
  });

  it('has no prototype, unlike the fake, on which that is a name as any other', () => {
    expect(['prototype' in fake('ledger').post, 'prototype' in fake('ledger')]).to.eql([false, true]);
  });

  it('keeps its data, its setter and what the prototype of its class holds', () => {
    const written = [];
    const ledger = fake('ledger', {
      size: 1,
      set limit(value) {
        written.push(value);
      },
    });
    Object.defineProperty(ledger, 'size', { enumerable: false });
    ledger.limit = 2;
    expect([ledger.size, written, fake(Mailer).kind]).to.eql([1, [2], 'mail']);
  });

  it('may be a symbol that its class declares, unless that prints it', () => {
    expectGuarded('mailer[Symbol.iterator]', () => [...fake(Mailer)]);
    expect(`${fake(Mailer)}`).to.equal('[object Object]');
  });

  it("gives a parallel worker the fake's data in the place of serialize", () => {
    const serialize = packageOf('mocha', 'module.exports = (value) => value.serialize();');
    const instance = Object.assign(getFakeInstance(Mailer), { id: 1 });
    expect(serialize(fake('mailer', { id: 1 }))).to.eql({ id: 1 });
    expect(serialize(instance)).to.include({ id: 1 });
    expectGuarded('serialize', () => instance.serialize());
  });

  it("is absent for NestJS where it is one of that one's hooks", () => {
    const text = "module.exports = (value, names) => names.map((name) => typeof value[name] === 'function');";
    const names = ['onModuleInit', 'onModuleInitDone', 'myonModuleInit'];
    expect(packageOf('@nestjs/core', text)(fake('a'), names)).to.eql([false, true, true]);
    expect(packageOf('nest', text)(fake('a'), names)).to.eql([true, true, true]);
  });
});

describe("the line to paste for a fake's call", () => {
  class Shop {
    #hidden;
    constructor(notify, { send }, hidden, { log }) {
      Object.assign(this, { onSale: notify, deliver: send });
      this.#hidden = { hidden, log };
    }
    run() {
      return this.#hidden;
    }
  }
  const underDefault = (body) => () =>
    describeClass(Shop, (describeMethod) => describeMethod('run', (it) => it('test', body)));

  it('stubs a function on the field that holds it', async () => {
    await expectToPass(
      1,
      underDefault((shop) => {
        expect(lineOffered(() => shop.onSale())).to.equal("sinon.stub(shop, 'onSale');");
        expect(lineOffered(() => shop.onSale.bind(shop)())).to.equal("sinon.stub(shop, 'onSale');");
        expect(lineOffered(() => shop.deliver())).to.equal("sinon.stub(shop, 'deliver');");
        expect(() => shop.onSale.later())
          .to.throw()
          .and.have.property('message')
          .that.matches(/stub\(shop\['onSale'\], 'later'\);$/);
      }),
    );
  });

  it('names a fake that no field holds after its parameter, or its position', async () => {
    await expectToPass(
      1,
      underDefault((shop) => {
        expect(lineOffered(() => shop.run().hidden())).to.equal("sinon.stub(shop, 'hidden');");
        expectGuarded('argument4.log', () => shop.run().log());
      }),
    );
  });

  it('still comes once no test runs', async () => {
    let kept;
    await expectToPass(
      1,
      underDefault((shop) => (kept = shop.run())),
    );
    expect(lineOffered(() => kept.hidden())).to.equal("sinon.stub(target, 'hidden');");
    expect(() => kept.hidden.find()).to.throw(/stub\(hidden, 'find'\);$/);
  });

  it('leads from the target to the faked instance that was called', async () => {
    class Office {
      first = getFakeInstance(Mailer);
      second = getFakeInstance(Mailer);
      run() {}
    }
    const body = (office) =>
      expect(lineOffered(() => office.second.send())).to.equal("sinon.stub(office['second'], 'send');");
    await expectToPass(1, method(Office, 'run', body));
  });
});

describe('faking', () => {
  it("shows the call that the default bootstrap's constructor made", async () => {
    class Eager {
      constructor(db) {
        db.open('main', 1);
      }
      run() {}
    }
    const error = await failureOf(() =>
      describeClass(Eager, (describeMethod) => describeMethod('run', (it) => it('a', () => {}))),
    );
    expect(error.message).to.include('The constructor of Eager called db.open("main", 1), before');
  });

  it('refuses an instance whose method sits in a getter that cannot be replaced', () => {
    function save() {}
    class Locked {
      constructor() {
        Object.defineProperty(this, 'save', { get: () => save.bind(this) });
      }
    }
    expect(() => getFakeInstance(Locked)).to.throw(/^Cannot guard save of Locked: .*\n {2}Or use fake\(Locked\)\.$/);
  });

  it('refuses a function that is no class, and an object that has a prototype', () => {
    for (const kind of [() => {}, { prototype: {} }]) expect(() => fake(kind)).to.throw('fake takes a name or a class');
  });

  it('of statics ends with its test', async () => {
    await expectToPass(1, () => it('fakes', () => expect(fakeName(fakeStaticClass(Mailer))).to.equal('Mailer')));
    expect(fakeName(Mailer)).to.equal(undefined);
  });

  it('of statics leaves the calls to the class under test to its own guards', async () => {
    const body = (mailer) => {
      fakeStaticClass(class Other {});
      expect(lineOffered(() => mailer.serialize())).to.equal("sinon.stub(mailer, 'serialize');");
    };
    await expectToPass(1, method(Mailer, 'send', body));
  });
});
