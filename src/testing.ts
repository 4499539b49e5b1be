/// <reference types="mocha" preserve="true" />
export { runSuite } from './describers/run-suite.js';
export type { RunOptions, RunReport, RunResult } from './mocha/run-report.js';
