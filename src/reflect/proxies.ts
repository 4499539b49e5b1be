import { builtinModule } from './platform.js';

const PROBE = Symbol('probe');
let check: ((value: object) => boolean) | undefined;

/** Where the platform cannot tell, anything may be one. */
export function isProxy(value: object): boolean {
  check ??= builtinModule<typeof import('node:util')>('util')?.types.isProxy ?? (() => true);
  return check(value);
}

/**
 * Whether one is a proxy of the other, as where a constructor returns a proxy of `this`. Nothing tells a proxy's
 * target, so a property is put on one for a moment, and looked for on the other.
 */
export function isProxyPair(a: object, b: unknown): boolean {
  if (typeof b !== 'object' || b === null || Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (!isProxy(a) && !isProxy(b)) return false;
  const [plain, other] = isProxy(a) ? [b, a] : [a, b];
  if (!Reflect.defineProperty(plain, PROBE, { configurable: true })) return false;
  try {
    return Object.hasOwn(other, PROBE);
  } finally {
    Reflect.deleteProperty(plain, PROBE);
  }
}
