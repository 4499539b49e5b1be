// Runs some of the tests in this process, on modules of their own.
const { readdirSync } = require('node:fs');
const { relative, resolve } = require('node:path');
const { default: Mocha } = require('mocha');
const sinon = require('sinon');
const { forgetModules } = require('./fresh-modules.cjs');

/** These test parts that are not mutated. */
const LEFT_OUT = /^(case-files|scaffold|workflows.(cases|docs))/;
const EVENTS = ['exit', 'uncaughtException', 'uncaughtExceptionMonitor', 'unhandledRejection', 'rejectionHandled'];

/** The tests below a `before` hook share its work, and so count as one. */
function idOf(runnable) {
  let unit = runnable;
  for (let suite = runnable.parent; !suite.root; suite = suite.parent) {
    if (suite.getHooks('beforeAll').length > 0) unit = suite;
  }
  return `${relative('.', unit.file ?? '')}: ${unit.fullTitle()}`;
}

function keepOnly(suite, ids) {
  suite.tests = suite.tests.filter((test) => ids.includes(idOf(test)));
  for (const inner of suite.suites) keepOnly(inner, ids);
}

function allSpecs() {
  const names = readdirSync('test', { recursive: true });
  return names
    .filter((name) => !LEFT_OUT.test(name) && name.endsWith('.spec.ts'))
    .map((name) => `test/${String(name)}`);
}

/** Runs the tests of these ids up to the first failure, or else all. Resolves to an `{ id, ms, failure }` for each. */
exports.runTests = async (ids, { timeout = 120_000, onStart, onEnd } = {}) => {
  const listeners = EVENTS.map((event) => [event, process.rawListeners(event)]);
  const results = new Map();
  try {
    forgetModules();
    Error.stackTraceLimit = Infinity;
    const mocha = new Mocha({ bail: ids !== undefined, timeout, reporter: function Silent() {} });
    const specs = ids ? [...new Set(ids.map((id) => id.split(': ')[0]))] : allSpecs();
    for (const file of ['test/support/setup.ts', ...specs]) mocha.addFile(resolve(file));
    mocha.loadFiles();
    if (ids) keepOnly(mocha.suite, ids);
    await run(mocha.lazyLoadFiles(true), results, { onStart, onEnd });
  } catch (error) {
    if (!ids) throw error;
    results.set(ids[0], { id: ids[0], ms: 0, failure: `While loading: ${String(error)}` });
  } finally {
    sinon.restore();
    for (const [event, kept] of listeners) {
      for (const listener of process.rawListeners(event)) if (!kept.includes(listener)) process.off(event, listener);
    }
  }
  return [...results.values()];
};

function run(mocha, results, { onStart, onEnd }) {
  let current;
  let startedAt;
  const { now } = Date;
  const moveTo = (id) => {
    if (id === current?.id) return;
    if (current) {
      current.ms += now() - startedAt;
      onEnd?.(current.id);
    }
    if (id && !results.has(id)) results.set(id, { id, ms: 0 });
    [current, startedAt] = [results.get(id), now()];
    if (id) onStart?.(id);
  };
  return new Promise((done) => {
    mocha
      .run(done)
      .on('test', (test) => moveTo(idOf(test)))
      .on('hook', (hook) => hook.parent.getHooks('beforeAll').includes(hook) && !hook.parent.root && moveTo(idOf(hook)))
      .on('fail', (_, error) => current && (current.failure ??= String(error?.message)))
      .on('end', () => moveTo(undefined));
  });
}
