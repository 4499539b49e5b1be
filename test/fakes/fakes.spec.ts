import assert from 'node:assert';
import { EventEmitter } from 'node:events';
import { inspect } from 'node:util';
import { expect } from 'chai';
import sinon from 'sinon';
import {
  describeClass,
  describeStaticClass,
  dummy,
  fake,
  fakeStaticClass,
  getFakeInstance,
  staticDummy,
} from '../../src/index.js';
import { mochaHooks } from '../../src/register.js';
import { runSuite } from '../../src/testing.js';
import { createOrders } from '../support/orders.js';
import { descriptorsOf, expectToPass, lines, method, outcomesOf } from '../support/outcomes.js';

describe('fakes', () => {
  afterEach(() => sinon.restore());

  describe('getFakeInstance', () => {
    class Ledger extends createOrders() {
      #currency = 'EUR';
      name = 'main';
      field = () => {};
      given = sinon.stub().returns('given');
      get currency() {
        return this.#currency;
      }
      toString() {
        return `ledger ${this.subtotal()}`;
      }
    }

    it('is a real instance whose methods throw', () => {
      const ledger = dummy(Ledger);
      expect(Object.getPrototypeOf(ledger)).to.equal(Ledger.prototype);
      expect(Object.keys(ledger)).to.eql(['name', 'field', 'given']);
      expect([ledger.currency, ledger.given(), String(ledger), new Ledger().total()]).to.eql([
        'EUR',
        'given',
        'ledger 10',
        12,
      ]);
      expect(() => ledger.field()).to.throw('field not mocked yet');
      expect(() => ledger.total(1)).to.throw(
        /^total not mocked yet\n {2}It was called as total\(1\)\. Stub it first:\n {4}sinon\.stub\(ledger, 'total'\);$/,
      );
    });

    it('takes stubs, spies and assignments, and throws again once restored', () => {
      const ledger = getFakeInstance(Ledger);
      const bound = ledger.total.bind(ledger);
      sinon.stub(ledger, 'total').returns(1);
      sinon.spy(ledger, 'subtotal');
      expect([ledger.total(), bound(), ledger.subtotal()]).to.eql([1, 1, 10]);
      sinon.restore();
      expect(() => ledger.subtotal()).to.throw('subtotal not mocked yet');
      ledger.total = () => 2;
      expect(ledger.total()).to.equal(2);
      expect(delete ledger.total).to.equal(true);
    });

    it('throws although the prototype is stubbed', () => {
      sinon.stub(Ledger.prototype, 'subtotal');
      expect(() => getFakeInstance(Ledger).subtotal()).to.throw('subtotal not mocked yet');
    });

    it('prints for the test, but not for the method under test', async () => {
      class Report {
        print(ledger) {
          return `${ledger}`;
        }
      }
      const bodies = [
        () => expect(String(dummy(Ledger))).to.equal('ledger 10'),
        (target) => target.print(dummy(Ledger)),
      ];
      expect(await outcomesOf(method(Report, 'print', ...bodies))).to.eql(['passed', 'toString not mocked yet']);
    });

    it('reaches the real method by a spy while its class is under test', () =>
      expectToPass(
        1,
        method(Ledger, 'total', () => {
          const ledger = dummy(Ledger);
          sinon.spy(ledger, 'subtotal');
          expect(ledger.subtotal.call(undefined)).to.equal(10);
        }),
      ));

    it('fakes a platform class only when asked for that class', () => {
      expect(getFakeInstance(class extends EventEmitter {}).emit('a')).to.equal(false);
      expect(() => getFakeInstance(EventEmitter).emit('a')).to.throw('emit not mocked yet');
      expect(() =>
        getFakeInstance(
          (() =>
            class {
              a() {}
            })(),
        ).a(),
      ).to.throw("sinon.stub(instance, 'a')");
    });

    it('takes what create returns, or a copy if that is frozen', () => {
      const made = new Ledger();
      expect(getFakeInstance(Ledger, () => made)).to.equal(made);
      const copy = getFakeInstance(Ledger, () => Object.freeze(new Ledger()));
      sinon.stub(copy, 'field').returns(1);
      copy.name = 'other';
      expect([copy.field(), copy.name, copy instanceof Ledger, delete copy.name]).to.eql([1, 'other', true, true]);
      class Query {
        then() {}
      }
      expect(getFakeInstance(Query, () => new Query())).to.be.instanceOf(Query);
    });

    it('says what is wrong with its arguments', () => {
      class Needy {
        constructor({ url }) {
          Object.defineProperty(this, 'fixed', { value: () => url });
        }
      }
      expect(() => getFakeInstance(Needy))
        .to.throw(
          /^new Needy\(\) threw without arguments: .*url.*\n {2}Say how to make one: getFakeInstance\(Needy, \(\) => new Needy\(…\)\)$/,
        )
        .with.property('cause');
      expect(() => getFakeInstance(Needy, () => new Needy({}))).to.throw(
        'Cannot fake fixed of Needy: it is read-only. Use fake<Needy>() instead.',
      );
      for (const create of [() => {}, async () => new Ledger()]) {
        expect(() => getFakeInstance(Ledger, create)).to.throw('must return the instance at once');
      }
      for (const cls of [undefined, () => {}, { prototype: {} }]) {
        expect(() => getFakeInstance(cls)).to.throw('getFakeInstance needs a class');
      }
    });
  });

  it("throw in a plain test under register's hooks, and name the method in a describer", () =>
    expectToPass(2, () => {
      beforeEach(mochaHooks.beforeEach[0]);
      afterEach(mochaHooks.afterEach[0]);
      it('plain', () => expect(() => fake('log').info()).to.throw('log.info(). Stub it first'));
      method(createOrders(), 'total', () => expect(() => fake('log').info()).to.throw('while testing Orders#total'))();
    }));

  describe('fakeStaticClass', () => {
    it('lasts until a plain test ends, however it ends', async () => {
      const Orders = createOrders();
      const maths = {
        add: () => 1,
        get zero() {
          return 0;
        },
      };
      const found = descriptorsOf(Orders, maths);
      const outcomes = await outcomesOf(() => {
        it('class', () => staticDummy(Orders).tax());
        it('object', () =>
          expect(fakeStaticClass(maths).zero).to.equal(0) &&
          expect(() => maths.add()).to.throw("sinon.stub(object, 'add')"));
        it('stubbed', () =>
          fakeStaticClass(Orders) &&
          sinon.stub(Orders, 'tax').returns(5) &&
          sinon.spy(Orders, 'rate') &&
          expect(Orders.rate()).to.equal(0.5));
        it('line', () => expect(() => fakeStaticClass(Orders).tax()).to.throw("sinon.stub(Orders, 'tax')"));
        it('real', () => expect([Orders.tax(), maths.add()]).to.eql([2, 1]));
      });
      expect(outcomes).to.eql(['tax not mocked yet', 'passed', 'passed', 'passed', 'passed']);
      expect(descriptorsOf(Orders, maths)).to.eql(found);
    });

    it('ends although a root hook fails', async () => {
      const Orders = createOrders();
      await runSuite(() => [afterEach(() => assert.fail()), it('test', () => void fakeStaticClass(Orders))]);
      expect(Orders.tax()).to.equal(2);
    });

    it('works from bootstrap, and ends before the teardown', () => {
      const [Orders, Clock] = [createOrders(), createOrders()];
      const options = { bootstrap: () => fakeStaticClass(Clock) && new Orders(), teardown: () => Clock.tax() };
      return expectToPass(
        1,
        method(Orders, 'total', options, () => expect(() => Clock.tax()).to.throw('tax not mocked yet')),
      );
    });

    it('leaves a static under test live, and ends inside a guarded suite', () => {
      const Orders = createOrders();
      return expectToPass(3, () => {
        describeStaticClass(Orders, (describeStatic) =>
          describeStatic('tax', (it) => it('live', () => expect(fakeStaticClass(Orders).tax()).to.equal(2))),
        );
        describeClass(
          Orders,
          () => new Orders(),
          () => {
            it('mocks', () => void (fakeStaticClass(Orders).rate = () => 1));
            it('is real again', () => expect(Orders.rate()).to.equal(0.2));
          },
        );
      });
    });

    it('leaves a static under test live when an outer hook has faked its class', () => {
      const Orders = createOrders();
      return expectToPass(1, () =>
        describeStaticClass(Orders, (describeStatic) => {
          beforeEach(() => void fakeStaticClass(Orders));
          describeStatic('tax', (it) => it('test', () => expect(Orders.tax()).to.equal(2)));
        }),
      );
    });

    it('calls its subject "object" in the line to paste, unless it is a named class', () => {
      const subjects = [
        { name: 'clock', now() {} },
        (() =>
          class {
            static now() {}
          })(),
      ];
      return expectToPass(2, () => {
        for (const subject of subjects) {
          it('test', () => expect(() => fakeStaticClass(subject).now()).to.throw("sinon.stub(object, 'now')"));
        }
      });
    });

    it('refuses what it cannot guard, and leaves it as found', () => {
      const partly = Object.defineProperties({ free() {} }, { fixed: { value() {} }, size: { get: () => 1 } });
      const found = descriptorsOf(partly);
      expect(() => fakeStaticClass(partly)).to.throw(
        /^Cannot guard fixed of object: .*\n {2}Pass it in as a collaborator/,
      );
      expect(descriptorsOf(partly)).to.eql(found);
      expect(() =>
        fakeStaticClass(
          Object.freeze({
            __esModule: true,
            get a() {
              return () => {};
            },
          }),
        ),
      ).to.throw('Cannot guard a of');
      expect(() => fakeStaticClass(undefined)).to.throw('needs a class or an object');
    });
  });

  describe('fake', () => {
    it('throws from any method, by name', () => {
      expect(() => fake('ledger').post(1))
        .to.throw()
        .with.property(
          'message',
          lines(
            'ledger.post not mocked yet',
            '  It was called as ledger.post(1). Stub it first:',
            "    sinon.stub(ledger, 'post');",
          ),
        );
      expect(() => fake().post()).to.throw('fake.post not mocked yet');
      expect(() => fake('the ledger').post()).to.throw("sinon.stub(fake, 'post')");
    });

    it('takes stubs and assignments, and throws again once restored', () => {
      const ledger = fake('ledger');
      const { post } = ledger;
      const bound = ledger.post.bind(ledger);
      expect([post.name, ledger.post]).to.eql(['post', post]);
      sinon.stub(ledger, 'post').returns(1);
      sinon.stub(ledger, 'then');
      sinon.stub(ledger, 'size').value(3);
      expect([ledger.post(), bound(), ledger.size]).to.eql([1, 1, 3]);
      sinon.restore();
      expect(() => ledger.post()).to.throw('ledger.post not mocked yet');
      expect(ledger.then).to.equal(undefined);
      ledger.post = () => 2;
      ledger.post = () => 3;
      ledger.count = 4;
      expect([ledger.post(), Object.keys(ledger)]).to.eql([3, ['count']]);
    });

    it('has no real method for a spy', () => {
      const ledger = fake('ledger');
      sinon.spy(ledger, 'post');
      expect(() => ledger.post()).to.throw('ledger.post not mocked yet');
    });

    it('has the members that it is given, and leaves that object alone', () => {
      const members = Object.freeze({
        id: 1,
        get double() {
          return this.id * 2;
        },
        get posted() {
          return this.post();
        },
        read: () => 'given',
      });
      const ledger = fake('ledger', members);
      ledger.id = 2;
      expect([ledger.double, ledger.read(), members.id, 'id' in ledger]).to.eql([4, 'given', 1, true]);
      expect(() => ledger.posted).to.throw('ledger.post not mocked yet');
    });

    it('can be awaited, printed and frozen', async () => {
      const ledger = fake('ledger', { name: 'main' });
      expect(await ledger).to.equal(ledger);
      expect([JSON.stringify(ledger), inspect(ledger), String(ledger)]).to.eql([
        '{"name":"main"}',
        "{ name: 'main' }",
        '[object Object]',
      ]);
      expect(() => expect(ledger).to.equal(1)).to.throw("expected { name: 'main' } to equal 1");
      for (const key of ['asymmetricMatch', '$$typeof', 'nodeType', 'isSinonProxy', '__esModule', Symbol.iterator]) {
        expect(ledger[key]).to.equal(undefined);
      }
      expect([inspect(fake('log')), Symbol.iterator in ledger]).to.eql(["{ [Symbol(fake)]: 'log' }", false]);
      expect('post' in Object.freeze(ledger)).to.equal(false);
    });

    it('compares by its members, or by name where it has none', () => {
      assert.deepStrictEqual(fake('a', { id: 1 }), { id: 1 });
      const [ledger, mailer, spy] = [fake('ledger'), fake('mailer'), sinon.spy()];
      spy(ledger);
      expect([spy.calledWith(ledger), spy.calledWith(mailer)]).to.eql([true, false]);
      expect({ ledger }).to.eql({ ledger }).and.not.eql({ ledger: mailer });
    });

    it('refuses other arguments', () => {
      expect(() => fake({ id: 1 })).to.throw("as in fake('ledger', { id: 1 }), but got { id: 1 }.");
      expect(() => fake('ledger', 5)).to.throw('but got 5.');
    });
  });
});
