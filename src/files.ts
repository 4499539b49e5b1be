export { casesFrom } from './cases/files/cases-from.js';
export type { CasesFromOptions } from './cases/files/options.js';
