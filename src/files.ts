export { casesFrom } from './case-files/cases-from.js';
export type { CasesFromOptions } from './case-files/options.js';
