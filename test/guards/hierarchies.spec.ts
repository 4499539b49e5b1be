import { expect } from 'chai';
import fc from 'fast-check';
import sinon from 'sinon';
import { describeClass, NotMockedError } from '../../src/index.js';
import { runSuite } from '../../src/testing.js';
import { descriptorsOf } from '../support/outcomes.js';

const KEYS = ['a', 'b', 'delete', 'two words', Symbol('s'), Symbol.for('t')];
const RESTORE_POINTS = ['test', 'block afterEach', 'class afterEach', 'class after', 'root afterEach', 'root after'];

const member = fc.record({
  key: fc.constantFrom(...KEYS),
  kind: fc.constantFrom('method', 'static', 'getter', 'static getter', 'field'),
  enumerable: fc.boolean(),
});
const mocking = fc.record({ pick: fc.nat(), way: fc.constantFrom('stub', 'assign'), onHolder: fc.boolean() });
const scenario = fc.record({
  levels: fc.array(fc.array(member, { maxLength: 5 }), { minLength: 1, maxLength: 4 }),
  frozen: fc.boolean(),
  tests: fc.array(fc.array(mocking, { maxLength: 4 }), { minLength: 1, maxLength: 3 }),
  restoreAt: fc.constantFrom(...RESTORE_POINTS),
});

function build({ levels, frozen }) {
  const classes = [];
  const fields = {};
  for (const members of levels) {
    const Level = classes.length > 0 ? class extends classes.at(-1) {} : class {};
    for (const { key, kind, enumerable } of members) {
      const slot = kind.endsWith('getter') ? { get: () => 'real' } : { value: () => 'real', writable: true };
      if (kind === 'field') fields[key] = () => 'real';
      else {
        Object.defineProperty(kind.startsWith('static') ? Level : Level.prototype, key, {
          ...slot,
          enumerable,
          configurable: true,
        });
      }
    }
    classes.push(Level);
  }
  const Leaf = classes.at(-1);
  Leaf.prototype.live = () => 'live';
  const target = frozen
    ? Object.freeze(new Leaf())
    : Object.defineProperties(new Leaf(), Object.getOwnPropertyDescriptors(fields));
  return { Leaf, target, objects: [target, ...classes.flatMap((Level) => [Level, Level.prototype])] };
}

/** Each member that can be reached on the object, with the object that declares it. */
function membersOf(object) {
  return KEYS.filter((key) => key in object).map((key) => {
    let holder = object;
    while (!Object.hasOwn(holder, key)) holder = Object.getPrototypeOf(holder);
    const isGetter = Boolean(Object.getOwnPropertyDescriptor(holder, key).get);
    return { object, holder, key, isGetter, use: () => (isGetter ? object[key] : object[key]()) };
  });
}

describe('random class hierarchies', () => {
  afterEach(() => sinon.restore());

  it('throws from every member that is not mocked, and leaves every descriptor as it was', () =>
    fc.assert(
      fc.asyncProperty(scenario, async (plan) => {
        const { Leaf, target, objects } = build(plan);
        const members = [...membersOf(target), ...membersOf(Leaf)];
        const methods = members.filter(({ isGetter }) => !isGetter);
        const found = descriptorsOf(...objects);
        const restoreIf = (point) => () => plan.restoreAt === point && sinon.restore();

        const test = (mockings) => () => {
          const mocked = new Set();
          for (const { pick, way, onHolder } of methods.length > 0 ? mockings : []) {
            const chosen = methods[pick % methods.length];
            if (mocked.has(chosen)) continue;
            mocked.add(chosen);
            const where = onHolder || Object.isFrozen(chosen.object) ? chosen.holder : chosen.object;
            if (way === 'stub') sinon.stub(where, chosen.key).returns('mock');
            else where[chosen.key] = () => 'mock';
          }
          expect(target.live()).to.equal('live');
          for (const each of members) {
            if (mocked.has(each)) expect(each.use()).to.equal('mock');
            else expect(each.use).to.throw(NotMockedError, `${String(each.key)} not mocked yet`);
          }
          restoreIf('test')();
        };

        const { tests, hooks } = await runSuite(() => {
          afterEach(restoreIf('root afterEach'));
          after(restoreIf('root after'));
          describeClass(
            Leaf,
            () => target,
            { accessors: true },
            (describeMethod) => {
              afterEach(restoreIf('class afterEach'));
              after(restoreIf('class after'));
              describeMethod('live', (it) => {
                if (plan.restoreAt === 'block afterEach') afterEach(() => sinon.restore());
                for (const mockings of plan.tests) it('test', test(mockings));
              });
            },
          );
        });
        for (const { error } of [...tests, ...hooks]) if (error) throw error;
        expect(tests).to.have.length(plan.tests.length);
        expect(descriptorsOf(...objects)).to.eql(found);
      }),
      { seed: 20_261, numRuns: 200, endOnFailure: true },
    ));
});
