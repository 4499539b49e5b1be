import type { Comparison } from '../compare.js';
import { markdownReport } from './markdown.js';
import { textReport } from './text.js';

export type Reporter = (comparison: Comparison, colour: boolean) => string;

export const REPORTERS: ReadonlyMap<string, Reporter> = new Map([
  ['text', textReport],
  ['json', (comparison: Comparison) => JSON.stringify({ ...comparison, edges: undefined }, undefined, 2)],
  ['markdown', markdownReport],
]);
