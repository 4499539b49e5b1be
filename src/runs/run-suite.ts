import { suspendWardens } from '../guards/dispatch.js';
import { suspendScopes } from '../guards/scope.js';
import { printValue } from '../messages/print-value.js';
import { rejectUnknownKeys } from '../messages/suggest.js';
import { runFresh } from '../mocha/fresh-run.js';
import type { RunOptions, RunReport } from '../mocha/run-report.js';
import { suspendRunningTests } from '../mocha/running-test.js';
import { suspendCleanUps } from '../mocha/test-end.js';

/** Runs share Mocha's globals, so those started together take turns. One started inside a run has its own queue. */
let queue: { last: Promise<unknown> } = { last: Promise.resolve() };

/**
 * Runs a block of suites under a fresh, real Mocha and returns what happened as data.
 * It works from inside a running test, and leaves the globals as they were.
 *
 * @example
 * const { tests } = await runSuite(() => {
 *   describe('maths', () => it('adds', () => {}));
 * });
 * expect(tests).to.eql([{ titlePath: ['maths', 'adds'], state: 'passed' }]);
 */
export async function runSuite(block: () => unknown, options: RunOptions = {}): Promise<RunReport> {
  if (typeof block !== 'function') {
    throw new TypeError(`runSuite needs a function that declares suites, but got ${printValue(block)}.`);
  }
  rejectUnknownKeys(options, ['grep', 'bail', 'retries', 'timeout', 'dryRun'], 'runSuite option');
  const outer = queue;
  const run = outer.last.then(async () => {
    const inner = { last: Promise.resolve() };
    const resumptions = [suspendWardens(), suspendScopes(), suspendRunningTests(), suspendCleanUps()];
    queue = inner;
    try {
      return await runFresh(block, options, () => inner.last);
    } finally {
      queue = outer;
      for (const resume of resumptions) resume();
    }
  });
  outer.last = run.catch(() => {});
  return run;
}
