import { declaringFiles } from '../callers/declaring-files.js';
import { lazily, mainExport } from '../host/load-module.js';
import { printValue } from '../messages/print-value.js';
import { rejectUnknownKeys } from '../messages/suggest.js';
import { currentRun, Run, switchRun } from '../mocha/current-run.js';
import { runFresh } from '../mocha/fresh-run.js';
import type { RunOptions, RunReport } from '../mocha/run-report.js';

const loadMocha = lazily(() => mainExport<typeof Mocha>(require('mocha')));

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
  const outer = currentRun();
  const inner = Object.assign(new Run(), { callers: declaringFiles() });
  const report = outer.innerRuns.then(async () => {
    switchRun(inner);
    try {
      return await runFresh(loadMocha(), block, options, () => inner.innerRuns);
    } finally {
      switchRun(outer);
    }
  });
  outer.innerRuns = report.catch(() => {});
  return report;
}
