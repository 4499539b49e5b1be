import type { Evidence } from './evidence.js';
import type { CallShape } from './record-format.js';
import { isGenerator } from './shape-index.js';

/** Why a stub's answer was compared with nothing. */
export const REASONS = ['interface', 'callback', 'generator'] as const;
export type Reason = (typeof REASONS)[number];

/** For a call with no mismatch: why that does not back it, if there is a reason. */
export function reasonUnchecked(stubbed: CallShape, evidence: Evidence): Reason | undefined {
  const { args, timing, result, callsBack } = stubbed;
  // The records of earlier releases show only that a stub was handed a function, and gave nothing.
  if (callsBack || (!timing && args.some((arg) => arg['']!.includes('function')))) return 'callback';
  const isGeneratorAt = ([path, kinds]: [string, readonly string[]]): boolean =>
    kinds.some((kind) => isGenerator(kind) || (kind === 'object' && evidence.results.kindsAt(path).some(isGenerator)));
  return Object.entries(result ?? {}).some(isGeneratorAt) ? 'generator' : undefined;
}
