import { expect } from 'chai';
import sinon from 'sinon';
import { describeClass } from '../../src/index.js';
import { currentRun } from '../../src/mocha/current-run.js';
import { runSuite } from '../../src/testing.js';

/** Runs a block under a real Mocha that restores sinon after each test, and returns its tests. No hook may fail. */
export async function testsOf(block, options = {}) {
  const { tests, hooks } = await runSuite(() => {
    afterEach(() => sinon.restore());
    block();
  }, options);
  expect(hooks.flatMap(({ error }) => error?.stack ?? [])).to.eql([]);
  return tests;
}

/** For each test, `passed`, `pending`, or the first line of its failure. */
export async function outcomesOf(block, options = {}) {
  return (await testsOf(block, options)).map(({ state, error }) => error?.message.split('\n')[0] ?? state);
}

export async function expectToPass(count, block, options = {}) {
  const outcomes = (await testsOf(block, options)).map(({ state, error }) => error?.stack ?? state);
  expect(outcomes).to.eql(Array(count).fill('passed'));
}

/** The failure of a block's only test. */
export async function failureOf(block, options = {}) {
  const tests = await testsOf(block, options);
  expect(tests.map(({ state }) => state)).to.eql(['failed']);
  return tests[0].error;
}

/** The warnings that a block would print. All its tests must pass. */
export async function warningsOf(block) {
  let warnings;
  const tests = await testsOf(() => {
    warnings = currentRun().warnings;
    // Each then counts as printed already.
    warnings.has = () => true;
    block();
  });
  expect(tests.flatMap(({ error }) => error?.stack ?? [])).to.eql([]);
  return [...warnings];
}

/** A block with one test per body, for one instance method. */
export function method(Cls, name, ...bodies) {
  const { bootstrap = () => new Cls(), ...options } = typeof bodies[0] === 'object' ? bodies.shift() : {};
  return () =>
    describeClass(Cls, bootstrap, options, (describeMethod) =>
      describeMethod(name, (it) => bodies.forEach((body, index) => it(`test ${index}`, body))),
    );
}

/** The line to paste that a call's error offers. */
export function lineOffered(call) {
  try {
    call();
  } catch (error) {
    return /sinon\.stub\(.*/.exec(error.message)?.[0] ?? error.message;
  }
}

export const lines = (...text) => text.join('\n');
export const nextTask = () => new Promise((resolve) => setImmediate(resolve));
export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** Every descriptor of these objects, in order, to compare before and after. */
export function descriptorsOf(...objects) {
  return objects.map((object) =>
    Reflect.ownKeys(object).map((key) => [key, Object.getOwnPropertyDescriptor(object, key)]),
  );
}

export const expectGuarded = (name, call) => expect(call).to.throw(`${name} not mocked yet`);
