import type { Call } from '../reflect/members.js';
import { captureTrace, framesOf } from '../reflect/trace.js';

/**
 * A parallel worker calls `serialize` on any value of a failure that has one. If that throws, the results of the
 * whole spec file are lost.
 */
export function isWorkerReporting({ member, site }: Call): boolean {
  return member.key === 'serialize' && /\b_serialize .*\bmocha\b/.test(framesOf(captureTrace(site))[0] ?? '');
}
