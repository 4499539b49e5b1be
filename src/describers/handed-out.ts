import { memberBehind } from '../guards/guard.js';
import { bareCodeOf, patternFor } from '../reflect/bare-code.js';
import type { Key } from '../reflect/members.js';
import { userClassesOf } from '../reflect/platform.js';

/**
 * Whether the function in this field may have been handed out before it got its guard, as a listener is. Nothing sees
 * the calls to such a function, so any mention that neither calls nor assigns it is reason enough to claim nothing.
 */
export function mayRunUnseen(target: object, key: Key, bootstrap: object): boolean {
  const field = Object.getOwnPropertyDescriptor(target, key);
  const guarded = memberBehind(field?.value);
  if (!field) return false;
  // A bound copy leads to the guard of its method.
  if (guarded?.holder !== target) return guarded?.key !== key;
  const mention = new RegExp(`(?<![\\w$])${patternFor(String(key))}(?![\\w$]|\\s*[=(])`);
  const makers = [bootstrap, ...userClassesOf(target)];
  return typeof key === 'symbol' || makers.some((maker) => mention.test(bareCodeOf(maker)));
}
