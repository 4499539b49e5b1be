import type { Evidence } from './evidence.js';
import type { CallShape } from './record-format.js';
import { isGenerator } from './shape-index.js';

/** Why a stub's answer was compared with nothing. */
export const REASONS = ['interface', 'callback', 'generator', 'handedOn'] as const;
export type Reason = (typeof REASONS)[number];

/** Why a call with no mismatch is not backed all the same, if there is a reason. */
export function reasonUnchecked(stubbed: CallShape, evidence: Evidence): Reason | undefined {
  const { args, timing, result, callsBack } = stubbed;
  // The records of earlier releases show only that a stub was handed a function, and gave nothing.
  if (callsBack || (!timing && args.some((arg) => arg['']!.includes('function')))) return 'callback';
  // A fake that is handed on fits any result.
  if (result && evidence.handingOn.everyValue && evidence.results.kindsAt('').includes('any')) return 'handedOn';
  const isGeneratorAt = ([path, kinds]: [string, readonly string[]]): boolean =>
    kinds.some((kind) => isGenerator(kind) || (kind === 'object' && evidence.results.kindsAt(path).some(isGenerator)));
  return Object.entries(result ?? {}).some(isGeneratorAt) ? 'generator' : undefined;
}
