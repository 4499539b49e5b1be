export type Key = string | symbol;
export type AnyFunction = (this: unknown, ...args: unknown[]) => unknown;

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

export function isObject(value: unknown): value is object {
  return typeof value === 'function' || (typeof value === 'object' && value !== null);
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && typeof Reflect.get(value, 'then') === 'function';
}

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
  return ROLES.some((role) => functionIn(descriptor, role));
}

/** Whether a function is a class: a native one, a built-in, or one compiled to ES5. */
export function isClass(fn: AnyFunction): boolean {
  const { value: prototype, writable } = Object.getOwnPropertyDescriptor(fn, 'prototype') ?? {};
  if (!isObject(prototype) || !Object.hasOwn(prototype, 'constructor')) return false;
  if (!writable && !Object.isFrozen(fn)) return true;
  return Reflect.ownKeys(prototype).length > 1 || chainOf(prototype).length > 2 || /^class\b/.test(sourceOf(fn));
}

export function isAsync(fn: unknown): boolean {
  return Object.prototype.toString.call(fn) === '[object AsyncFunction]';
}

/** The keys of an object's own methods and accessors. */
export function ownMemberKeys(holder: object): Key[] {
  return Reflect.ownKeys(holder).filter((key) => {
    const descriptor = Object.getOwnPropertyDescriptor(holder, key);
    const method = functionIn(descriptor, 'value');
    return method ? key !== 'constructor' && !isClass(method) : holdsFunction(descriptor);
  });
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

export function sourceOf(fn: object): string {
  return Function.prototype.toString.call(fn);
}
