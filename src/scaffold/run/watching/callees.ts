// Whose function it is that a watched call goes to, which decides whether a test would stub it.
import { isDouble } from '../../../doubles/doubles.js';
import { nameOf } from '../../../reflect/classes.js';
import { chainOf, findDescriptor } from '../../../reflect/members.js';
import { belongsToPlatform, isUniversal } from '../../../reflect/platform.js';
import { type AnyFunction, isObject } from '../../../reflect/values.js';

/** Such as `hasOwnProperty` or `call`. */
export function isOfEveryObject(callee: AnyFunction, key: string): boolean {
  return [Object.prototype, Function.prototype].some((link) => findDescriptor(link, key)?.value === callee);
}

/** Whether the member of that name is the project's, and so is guarded. */
export function isWrittenIn(object: object, key: string): boolean {
  const holder = chainOf(object).find((link) => Object.hasOwn(link, key));
  return holder !== undefined && !isUniversal(holder) && (holder === object || !belongsToPlatform(holder));
}

/** A test's stub still speaks for the class, and so does a bound method. */
export function overrides(callee: AnyFunction, receiver: unknown, key: PropertyKey = ''): boolean {
  if (!isObject(receiver) || !Object.hasOwn(receiver, key) || !(key in (Object.getPrototypeOf(receiver) ?? {}))) {
    return false;
  }
  return !isDouble(callee) && !nameOf(callee).startsWith('bound ');
}
