import type { Evidence } from './evidence.js';
import type { Mismatch } from './mismatches.js';
import type { CallShape } from './record-format.js';
import { definiteKinds } from './shape-index.js';

/** No test of the real method could back a `contradicted` stub. An `unproven` one may only lack such a test. */
export const LEVELS = ['contradicted', 'unproven'] as const;
export type Level = (typeof LEVELS)[number];

/**
 * A team cannot accept a contradicted stub, so any doubt makes a mismatch unproven.
 *
 * @param all Every mismatch of the call.
 */
export function levelOf(mismatch: Mismatch, all: readonly Mismatch[], stubbed: CallShape, evidence: Evidence): Level {
  if (mismatch.kind === 'timing' && evidence.isAsync) return 'contradicted';
  const isComparable = isSameCase(all, stubbed) && !evidence.handingOn.someValue;
  return isComparable && differsAltogether(mismatch, stubbed, evidence) ? 'contradicted' : 'unproven';
}

/** A method may answer other arguments in another way, and may give whatever a callback gave it. */
function isSameCase(all: readonly Mismatch[], { args }: CallShape): boolean {
  return !all.some(({ kind }) => kind === 'arguments') && !args.some((arg) => arg['']!.includes('function'));
}

function differsAltogether({ kind, path }: Mismatch, stubbed: CallShape, evidence: Evidence): boolean {
  const given = definiteKinds(stubbed.result?.[''] ?? []);
  const shown = definiteKinds(evidence.results.kindsAt(''));
  // A method that gives promises may still throw at once, or return early with nothing.
  if (kind === 'timing') return (stubbed.timing === 'sync' ? given : shown).length > 0;
  // One that gives two kinds of result may well give a third, and under another key anything may be kept.
  return path === '' && given.length > 0 && shown.length === 1 && !evidence.looksUp;
}
