import type { Slot } from './descriptors.js';
import { functionIn, type Key, ROLES } from './members.js';
import { type AnyFunction, sourceOf } from './values.js';

/**
 * Any class: abstract, generic, or with a private constructor.
 *
 * @example
 * const describeEntity = (cls: AnyClass) => describeStaticClass(cls, { exhaustive: true }, () => {});
 */
export type AnyClass = Function & { readonly prototype: object };

/** The type of a class's instances. */
export type InstanceOf<Class extends AnyClass> = Class['prototype'];

/** Like `instanceof`, which a class can override with a method that may be guarded. */
export function inheritsFrom(value: unknown, prototype: object): boolean {
  return Object.prototype.isPrototypeOf.call(prototype, value as object);
}

/** The class whose prototype this is. */
export function classOwning(prototype: object): AnyFunction | undefined {
  const owner = functionIn(Object.getOwnPropertyDescriptor(prototype, 'constructor'), 'value');
  return owner?.prototype === prototype ? owner : undefined;
}

export function nameOf(cls: object): string {
  const name: unknown = Object.getOwnPropertyDescriptor(cls, 'name')?.value;
  return typeof name === 'string' && name ? name : '(anonymous)';
}

/** Whether this is the very method or accessor that a class's text declares under that key. */
export function isDeclared(holder: object, key: Key, slot: Slot): boolean {
  const cls = typeof holder === 'function' ? holder : classOwning(holder);
  const fn = ROLES.map((role) => functionIn(slot, role)).find(Boolean);
  if (!cls || !fn || !nameOf(fn).endsWith(typeof key === 'string' ? key : ']')) return false;
  return sourceOf(cls).includes(sourceOf(fn));
}
