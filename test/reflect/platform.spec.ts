import { AsyncResource } from 'node:async_hooks';
import { EventEmitter } from 'node:events';
import { Readable } from 'node:stream';
import { expect } from 'chai';
import { describeStaticClass } from '../../src/index.js';
import { expectGuarded, expectToPass, method, outcomesOf } from '../support/outcomes.js';

describe("the platform's classes", () => {
  const bases = [
    [Map, (target) => target.set(1, 2).size === 1],
    [Error, (target) => target.hasOwnProperty('stack')],
    [EventEmitter, (target) => target.on('a', () => {}).emit('a')],
    [EventTarget, (target) => target.dispatchEvent(new Event('a'))],
    [URLSearchParams, (target) => !target.has('a')],
    [Intl.Collator, (target) => target.resolvedOptions().usage === 'sort'],
    [Readable, (target) => target.pause().isPaused()],
    [AsyncResource, (target) => target.runInAsyncScope(() => true), 'type'],
  ];
  for (const [Base, works, arg] of bases) {
    it(`leaves ${Base.name} real`, () => {
      class Own extends Base {
        live() {}
        sibling() {}
      }
      const before = Object.getOwnPropertyDescriptors(Base.prototype);
      return expectToPass(
        1,
        method(Own, 'live', { bootstrap: () => new Own(Base === URLSearchParams ? '' : arg) }, (target) => {
          expect(works(target)).to.equal(true);
          expectGuarded('sibling', () => target.sibling());
          expect(Object.getOwnPropertyDescriptors(Base.prototype)).to.eql(before);
        }),
      );
    });
  }

  it("is not fooled by a user's class with a platform name, a global or a proxy", async () => {
    const create = (name) =>
      ({
        [name]: class {
          emit() {}
        },
      })[name];
    const bases = [create('EventEmitter'), create('URL'), create('UsersGlobal'), new Proxy(create('Proxied'), {})];
    bases[3].prototype.constructor = bases[3];
    globalThis.UsersGlobal = bases[2];
    const outcomes = await outcomesOf(() => {
      for (const Base of bases) method(class extends Base {}, 'constructor', (target) => target.emit())();
    }).finally(() => delete globalThis.UsersGlobal);
    expect(outcomes).to.eql(Array(4).fill('emit not mocked yet'));
  });

  it('guards one that is itself under test', () =>
    expectToPass(1, () =>
      describeStaticClass(Intl.Collator, (describeStatic) =>
        describeStatic('constructor', (it) =>
          it('test', () => expectGuarded('supportedLocalesOf', () => Intl.Collator.supportedLocalesOf('en'))),
        ),
      ),
    ));

  it('is not fooled by a class that quotes native code', () => {
    class Polyfill {
      text() {
        return 'function text() { [native code] }';
      }
    }
    return expectToPass(
      1,
      method(class extends Polyfill {}, 'constructor', (target) => expectGuarded('text', () => target.text())),
    );
  });

  it("knows a DOM emulator's classes", () => {
    class FakeElement {
      append() {
        return 'real';
      }
    }
    Object.defineProperty(FakeElement.prototype, Symbol.toStringTag, { value: 'FakeElement' });
    globalThis.FakeElement = FakeElement;
    const block = method(class extends FakeElement {}, 'constructor', (target) =>
      expect(target.append()).to.equal('real'),
    );
    return expectToPass(1, block).finally(() => delete globalThis.FakeElement);
  });
});
