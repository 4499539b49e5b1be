import type { Outcome } from '../baseline.js';
import { markdownReport } from './markdown.js';
import { textReport } from './text.js';

export type Reporter = (outcome: Outcome, colour: boolean) => string;

export const REPORTERS: ReadonlyMap<string, Reporter> = new Map([
  ['text', textReport],
  ['json', (outcome: Outcome) => JSON.stringify({ ...outcome, edges: undefined }, undefined, 2)],
  ['markdown', markdownReport],
]);
