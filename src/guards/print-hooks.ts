import type { Call, Key } from '../reflect/members.js';
import { captureTrace, framesOf } from '../reflect/trace.js';

/** The members that the language, reporters and assertion libraries call to print or compare an object. */
export const PRINT_HOOKS: ReadonlySet<Key> = new Set([
  'toString',
  'toJSON',
  'valueOf',
  'inspect',
  Symbol.toPrimitive,
  Symbol.toStringTag,
  Symbol.for('nodejs.util.inspect.custom'),
  Symbol.for('Deno.customInspect'),
  Symbol.for('chai/inspect'),
]);

/**
 * A parallel worker calls `serialize` on any value of a failure that has one. If that throws, the results of the
 * whole spec file are lost.
 */
export function isWorkerReporting({ member, site }: Call): boolean {
  return member.key === 'serialize' && /\b_serialize .*\bmocha\b/.test(framesOf(captureTrace(site))[0] ?? '');
}
