import { memberBehind } from '../guards/guard.js';
import { bareCodeOf, patternFor } from '../reflect/bare-code.js';
import type { AnyClass } from '../reflect/classes.js';
import { functionIn, type Key, ownMemberKeys, ROLES, type Role } from '../reflect/members.js';
import { userChainOf, userClassesOf } from '../reflect/platform.js';
import { sourceOf } from '../reflect/values.js';

/**
 * Whether neither the class nor its bases have or mention this name. A field is only a mention, as no constructor runs
 * for a fake. A class with no method at all is an interface to the compiler, and can have any name.
 */
export function hasLostName(cls: AnyClass, key: Key): boolean {
  if (typeof key !== 'string' || key in cls.prototype) return false;
  // The text of a class that was compiled to ES5 is that of its constructor alone.
  const methods = userChainOf(cls.prototype).flatMap((link) =>
    ownMemberKeys(link).flatMap((name) => ROLES.flatMap((role) => realFunctionAt(link, name, role) ?? [])),
  );
  const word = new RegExp(`(?<![\\w$])${patternFor(key)}(?![\\w$])`);
  const quoted = new RegExp(`['"]${patternFor(key)}['"]`);
  const mentions = (code: object): boolean => word.test(bareCodeOf(code)) || quoted.test(sourceOf(code));
  return methods.length > 0 && ![...userClassesOf(cls.prototype), ...methods].some(mentions);
}

function realFunctionAt(holder: object, key: Key, role: Role): object | undefined {
  const standing = functionIn(Object.getOwnPropertyDescriptor(holder, key), role);
  return memberBehind(standing)?.real ?? standing;
}
