import { type AnyFunction, isObject, sourceOf } from './values.js';

export type Key = string | symbol;

/** The places in a descriptor where a function can sit. */
export const ROLES = ['value', 'get', 'set'] as const;
export type Role = (typeof ROLES)[number];

/** One function of a class or an object: a method, or one half of an accessor. */
export interface Member {
  readonly holder: object;
  readonly key: Key;
  readonly role: Role;
  readonly real: AnyFunction;
}

/** The descriptor that reading `object[key]` would use. No getter runs. */
export function findDescriptor(object: object | null, key: Key): PropertyDescriptor | undefined {
  return object
    ? (Object.getOwnPropertyDescriptor(object, key) ?? findDescriptor(Object.getPrototypeOf(object), key))
    : undefined;
}

export function functionIn(descriptor: PropertyDescriptor | undefined, role: Role): AnyFunction | undefined {
  const value: unknown = descriptor?.[role];
  return typeof value === 'function' ? (value as AnyFunction) : undefined;
}

export function holdsFunction(descriptor: PropertyDescriptor | undefined): boolean {
  return typeof (descriptor?.value ?? descriptor?.get ?? descriptor?.set) === 'function';
}

/** The keys of an object's own methods and accessors. */
export function ownMemberKeys(holder: object): Key[] {
  return Reflect.ownKeys(holder).filter((key) => {
    const descriptor = Object.getOwnPropertyDescriptor(holder, key);
    const method = functionIn(descriptor, 'value');
    return method ? key !== 'constructor' && !isClass(method) : holdsFunction(descriptor);
  });
}

/** A call that arrived at a guard. */
export interface Call {
  readonly member: Member;
  readonly receiver: unknown;
  readonly args: unknown[];
  /** Whether it came through a copy made with `bind`. */
  readonly bound: boolean;
  /** It is set where the call came through a second form of the member, such as its promisified one. */
  readonly form?: { readonly key: Key; readonly real: AnyFunction };
  /** The function by which the call entered this library. The frames below it are the caller's. */
  readonly entryPoint: object;
}
export type Answer = (call: Call) => unknown;

/** Whether a function is a class: a native one, a built-in, or one compiled to ES5. */
export function isClass(fn: AnyFunction): boolean {
  const { value: prototype, writable } = Object.getOwnPropertyDescriptor(fn, 'prototype') ?? {};
  if (!isObject(prototype) || !Object.hasOwn(prototype, 'constructor')) return false;
  if (!writable && !Object.isFrozen(fn)) return true;
  return Reflect.ownKeys(prototype).length > 1 || chainOf(prototype).length > 2 || /^class\b/.test(sourceOf(fn));
}

/** The object and its prototypes, nearest first. */
export function chainOf(object: object | null): object[] {
  const chain: object[] = [];
  for (let link = object; link; link = Object.getPrototypeOf(link)) chain.push(link);
  return chain;
}
