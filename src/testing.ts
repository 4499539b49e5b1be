/// <reference types="mocha" preserve="true" />

export type { RunOptions, RunReport, RunResult } from './mocha/run-report.js';
export { runSuite } from './runs/run-suite.js';
