/**
 * The settings of `runSuite`. Each does what Mocha's flag of that name does.
 *
 * @example
 * await runSuite(block, { grep: 'total', bail: true });
 */
export interface RunOptions {
  grep?: string | RegExp;
  bail?: boolean;
  retries?: number;
  /** It is given in milliseconds. */
  timeout?: number;
  dryRun?: boolean;
}

/**
 * How one test or hook ended.
 *
 * @example
 * const failed: RunResult[] = report.tests.filter((test) => test.state === 'failed');
 */
export interface RunResult {
  /** The titles of its suites, then its own. */
  titlePath: string[];
  state: 'passed' | 'failed' | 'pending';
  /** It is present where the test or the hook failed. */
  error?: Error;
}

/**
 * What a reporter would have been told, in order.
 *
 * @example
 * const { tests }: RunReport = await runSuite(() => it('passes', () => {}));
 */
export interface RunReport {
  suites: { titlePath: string[] }[];
  /** A hook is listed each time that it ran. */
  hooks: RunResult[];
  /** A retried test is listed once, with its last attempt. */
  tests: RunResult[];
}

/** A report that fills as the runner goes. */
export function recordRun(runner: Mocha.Runner): RunReport {
  const report: RunReport = { suites: [], hooks: [], tests: [] };
  runner.on('suite', (suite) => suite.root || report.suites.push({ titlePath: suite.titlePath() }));
  runner.on('hook end', (hook) => report.hooks.push({ titlePath: hook.titlePath(), state: 'passed' }));
  runner.on('pass', (test) => report.tests.push({ titlePath: test.titlePath(), state: 'passed' }));
  runner.on('pending', (test) => report.tests.push({ titlePath: test.titlePath(), state: 'pending' }));
  runner.on('fail', (runnable: Mocha.Test | Mocha.Hook, error: Error) => {
    const results = runnable.type === 'hook' ? report.hooks : report.tests;
    results.push({ titlePath: runnable.titlePath(), state: 'failed', error });
  });
  return report;
}
