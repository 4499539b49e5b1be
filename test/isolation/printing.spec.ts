import assert from 'node:assert';
import { inspect } from 'node:util';
import { expect } from 'chai';
import { expectGuarded, expectToPass, method, nextTask, outcomesOf } from '../support/outcomes.js';

describe('printing', () => {
  const hooks = [
    'toString',
    'toJSON',
    'valueOf',
    'inspect',
    Symbol.toPrimitive,
    inspect.custom,
    Symbol.for('chai/inspect'),
    Symbol.for('Deno.customInspect'),
  ];
  class User {
    id() {
      return 1;
    }
    call(key) {
      return this[key]();
    }
    async later() {
      await nextTask();
      return JSON.stringify(this);
    }
    async laterByName() {
      await nextTask();
      return this.toString();
    }
    async self() {
      return this;
    }
    get [Symbol.toStringTag]() {
      return `User${this.id()}`;
    }
  }
  for (const key of hooks) {
    User.prototype[key] = function () {
      return `user ${this.id()}`;
    };
  }

  it('is real for the test, and guarded for the method under test', () =>
    expectToPass(
      1,
      method(User, 'call', { accessors: true }, async (target) => {
        for (const key of hooks) {
          expect(target[key]()).to.equal('user 1');
          expectGuarded(String(key), () => target.call(key));
        }
        await nextTask();
        expect(Object.prototype.toString.call(target)).to.equal('[object User1]');
        expectGuarded('id', () => target.id());
      }),
    ));

  it('tells them apart after an await', async () => {
    const print = (target) => nextTask().then(() => expect(JSON.stringify(target)).to.equal('"user 1"'));
    const outcomes = await outcomesOf(() => {
      method(User, 'later', (target) => target.later(), print)();
      method(User, 'later', (target) => target.later().catch(() => {}) && void JSON.stringify(target))();
      method(User, 'laterByName', (target) => target.laterByName())();
      method(User, 'self', (target) => target.self().then(print))();
    });
    expect(outcomes).to.eql(['toJSON not mocked yet', 'passed', 'passed', 'toString not mocked yet', 'passed']);
  });

  it('guards the siblings of a hook that is under test', async () => {
    expect(await outcomesOf(method(User, 'toString', (target) => target.toString()))).to.eql(['id not mocked yet']);
  });

  it('leaves the target equal to a real instance', () => {
    class Point {
      x = 1;
      move() {}
    }
    return expectToPass(
      1,
      method(Point, 'move', (target) => assert.deepStrictEqual(target, new Point())),
    );
  });
});
