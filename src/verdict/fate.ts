import type { UnmockedCall } from './unmocked-call.js';

/** What an unmocked call means for its test. */
export type Fate = 'pass' | 'warning' | 'fail';

/** The rule, row by row as in the table of docs/verdicts.md. The first row that fits decides. */
export function fateOf(call: UnmockedCall): Fate {
  if (call.unhandledIn) return 'fail';
  if (call.wasCaughtByCode && !call.wasTextReadByTest) return 'fail';
  if (call.wasReadBy('test')) return 'pass';
  if (call.cameBeforeCode && call.madeBy === 'test') return 'pass';
  if (call.leftCallOfTest || call.wasUnderAssertThrows || call.wasUnderOwnCatch) return 'warning';
  if (call.wasReadBy('unsure') || (call.cameBeforeCode && call.madeBy === 'unsure')) return 'warning';
  return 'fail';
}
