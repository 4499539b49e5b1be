import 'reflect-metadata';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeClass } from '../../src/index.js';
import { expectGuarded, expectToPass, failureOf } from '../support/outcomes.js';
import { moduleOf } from '../support/project.js';

const block =
  (Cls, name, ...bodies) =>
  () =>
    describeClass(Cls, (describeMethod) => describeMethod(name, (it) => bodies.forEach((body) => it('test', body))));

describe('describeClass with no bootstrap', () => {
  class Orders {
    constructor(book, { mailer }, now, retries = 3, log = console) {
      Object.assign(this, { ledger: book, mailer, now, retries, log });
    }
    place() {
      return this.ledger.post(this.now());
    }
  }

  it('reads its own constructor, and not that of a class inside a method', () => {
    const Outer = moduleOf(`module.exports = class Outer {
      inner() { return class { constructor(size = 1) {} }; }
      constructor(ledger) { this.ledger = ledger; }
    };`);
    return expectToPass(
      1,
      block(Outer, 'inner', (target) => expectGuarded('ledger.post', () => target.ledger.post())),
    );
  });

  it('gives each parameter a fresh fake, named after its field', () => {
    const seen = new Set();
    const body = (target) => {
      seen.add(target.ledger);
      expect(() => target.ledger.post()).to.throw(
        /^ledger\.post not mocked yet[^]*sinon\.stub\(target\['ledger'\], 'post'\);/,
      );
      expect(() => target.now()).to.throw(/^now not mocked yet[^]*sinon\.stub\(target, 'now'\);/);
      expectGuarded('mailer.sync', () => target.mailer.sync());
      expectGuarded('log.info', () => target.log.info());
      sinon.stub(target, 'now').returns(5);
      sinon.stub(target.ledger, 'post').returnsArg(0);
      expect([target.place(), target.retries]).to.eql([5, 3]);
    };
    return expectToPass(3, () => {
      block(Orders, 'place', body, body)();
      block(
        class extends Orders {
          own = 1;
        },
        'place',
        body,
      )();
    }).then(() => expect(seen.size).to.equal(3));
  });

  it('fakes the classes that design:paramtypes names', () => {
    class Ledger {}
    class Typed extends Orders {}
    Reflect.defineMetadata('design:paramtypes', [Ledger, Object], Typed);
    return expectToPass(
      1,
      block(Typed, 'place', (target) => {
        expect(target.ledger).to.be.instanceOf(Ledger);
        expectGuarded('mailer.send', () => target.mailer.send());
      }),
    );
  });

  const constructors = {
    'calls a fake': [
      class {
        constructor(config) {
          config.get('size');
        }
      },
      'config.get not mocked yet',
    ],
    'swallows such a call': [
      class {
        constructor(config) {
          try {
            config.get();
          } catch {}
        }
      },
      'config.get not mocked yet',
    ],
    'needs data': [
      class {
        constructor(rows) {
          this.rows = [...rows];
        }
      },
      'threw this when it was given fakes',
    ],
  };
  for (const [name, [Cls, message]] of Object.entries(constructors)) {
    it(`says to write one where the constructor ${name}`, async () => {
      expect((await failureOf(block(Cls, 'constructor', () => {}))).message)
        .to.include(message)
        .and.include('Write a bootstrap');
    });
  }

  it('says so where the test cannot reach the fake', async () => {
    class Shy {
      #ledger;
      constructor(ledger) {
        this.#ledger = ledger;
      }
      place() {
        this.#ledger.post();
      }
    }
    expect((await failureOf(block(Shy, 'place', (target) => target.place()))).message).to.match(
      /^ledger\.post[^]*write a bootstrap that keeps it/,
    );
  });
});
