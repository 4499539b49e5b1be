import type { Caller } from '../guards/mock-routing.js';
import { isWithin } from '../reflect/call-sites.js';
import { inheritsFrom } from '../reflect/classes.js';
import type { Call, Member } from '../reflect/members.js';
import { Authors } from '../verdict/authors.js';

/**
 * Who went round a member's mock to its guard.
 *
 * @param running The real member that is making calls now.
 */
export function whoCalled(
  { entryPoint, member }: Call,
  authors: Authors,
  running: Member | undefined,
  target: object | undefined,
): Caller {
  const frame = authors.stackBelow(entryPoint).find(({ file }) => file);
  const author = authors.of(frame);
  if (author === 'test') return 'test';
  const isOfSubclass = running && running.holder !== target && inheritsFrom(running.holder, member.holder);
  if (isOfSubclass && frame && isWithin(frame, running.real)) return 'method';
  return author === 'other' ? 'copy' : 'unsure';
}
