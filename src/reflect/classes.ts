import { functionIn } from './members.js';
import { type AnyFunction, isObject, sourceOf } from './values.js';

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

/** The object and its prototypes, nearest first. */
export function chainOf(object: object | null): object[] {
  const chain: object[] = [];
  for (let link = object; link; link = Object.getPrototypeOf(link)) chain.push(link);
  return chain;
}

/** Whether a function is a class: a native one, a built-in, or one compiled to ES5. */
export function isClass(fn: AnyFunction): boolean {
  const { value: prototype, writable } = Object.getOwnPropertyDescriptor(fn, 'prototype') ?? {};
  if (!isObject(prototype) || !Object.hasOwn(prototype, 'constructor')) return false;
  if (!writable && !Object.isFrozen(fn)) return true;
  return Reflect.ownKeys(prototype).length > 1 || chainOf(prototype).length > 2 || /^class\b/.test(sourceOf(fn));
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
