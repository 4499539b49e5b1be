import { availableParallelism } from 'node:os';

const PARTS = {
  verdicts: ['src/{isolation,verdict,fakes,guards,doubles,callers}/*.ts'],
  contracts: ['src/contracts/**/*.ts'],
};
const part = process.env.PART ?? 'verdicts';

export default {
  mutate: PARTS[part],
  plugins: ['./scripts/mutation/runner.mjs'],
  testRunner: 'fresh-mocha',
  concurrency: availableParallelism(),
  maxTestRunnerReuse: 200,
  // Tests that start a process run the build.
  buildCommand: 'npm run build',
  // Stryker would rewrite this file through an API that TypeScript 7 lacks.
  tsconfigFile: 'none',
  disableTypeChecks: 'src/**/*.ts',
  ignorePatterns: ['dist', '/reports'],
  dryRunTimeoutMinutes: 15,
  timeoutFactor: 0,
  timeoutMS: 25_000,
  reporters: ['clear-text', 'progress', 'html', 'json'],
  htmlReporter: { fileName: `reports/mutation/${part}.html` },
  // With `--incremental`, only changed code and mutants that a new test covers are run again.
  incrementalFile: `reports/mutation/${part}-incremental.json`,
  jsonReporter: { fileName: `reports/mutation/${part}.json` },
  clearTextReporter: { reportMutants: false, reportTests: false },
  thresholds: { high: 95, low: 90, break: 90 },
};
