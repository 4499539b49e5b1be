import { bareCodeOf } from '../reflect/bare-code.js';
import { classOwning, nameOf } from '../reflect/classes.js';
import type { Slot } from '../reflect/descriptors.js';
import { findDescriptor, functionIn, type Key, type Member } from '../reflect/members.js';
import { type AnyFunction, sourceOf } from '../reflect/values.js';
import { memberBehind } from './guard.js';
import { putBack } from './put-back.js';

// Decorators and MobX turn a method into a getter that hands the function out. sinon cannot stub such a member, and
// no guard would see its calls. So for as long as the object is guarded, it has the function as a plain property.

const MAKES_FUNCTION = /\.bind\(|=>|\bfunction\b|\bdefineProperty\b|(?<![\w$.])[\w$]+\([^()]*\bthis\b(?!\.)/;

const verdicts = new WeakMap<object, boolean>();

export interface Unwrapped {
  /** The methods whose getter cannot be replaced. */
  readonly unguardable: readonly Member[];
  readonly undo: () => void;
}

export function isMobxAction(value: unknown): boolean {
  return typeof value === 'function' && Reflect.get(value, 'isMobxAction') === true;
}

/** The keys of the getters of these classes or prototypes that stand for methods. */
export function methodKeysBehindGetters(holders: readonly object[]): Key[] {
  return holders.flatMap((holder) => Reflect.ownKeys(holder).filter((key) => bindsPerObject(holder, key)));
}

/** Gives the object, as plain properties, the methods behind these getters and behind its own. */
export function unwrapMethods(object: object, inherited: readonly Key[]): Unwrapped | undefined {
  const own = Reflect.ownKeys(object).filter((key) => holdsMethod(object, key));
  if (own.length === 0 && inherited.length === 0) return undefined;
  const unguardable: Member[] = [];
  const found = new Map<Key, Slot>();
  for (const key of new Set([...inherited, ...own])) {
    if (!findDescriptor(object, key)?.get) continue;
    const slot = Object.getOwnPropertyDescriptor(object, key);
    // Such a getter may throw where it cannot keep its result on the object.
    const real = attempt(() => Reflect.get(object, key) as AnyFunction) ?? (() => {});
    const plain = { value: real, writable: true, configurable: true, enumerable: slot?.enumerable ?? false };
    if (Reflect.defineProperty(object, key, plain)) found.set(key, slot);
    else unguardable.push({ holder: object, key, role: 'value', real });
  }
  return { unguardable, undo: () => found.forEach((slot, key) => putBack(object, key, slot)) };
}

/** Whether the getter makes a function for each object that asks, whatever state that object is in. */
export function bindsPerObject(holder: object, key: Key): boolean {
  const get = undeclaredGetter(holder, key);
  if (!get) return false;
  if (!verdicts.has(get)) verdicts.set(get, makesFunction(get) && handsOutCopies(holder, key, get));
  return verdicts.get(get)!;
}

function handsOutCopies(holder: object, key: Key, get: AnyFunction): boolean {
  const blanks: object[] = [Object.create(holder), Object.create(holder)];
  const [first, second] = blanks.map((blank) => attempt(() => get.call(blank)));
  if (typeof first !== 'function' || first === second) return false;
  // A class compiled to ES5 declares no getter, so there it takes more to tell a decorator's from its own.
  const isCompiled = !sourceOf(classOwning(holder) ?? (typeof holder === 'function' ? holder : get)).startsWith(
    'class',
  );
  return !isCompiled || nameOf(first).startsWith('bound ') || Object.hasOwn(blanks[0]!, key);
}

function holdsMethod(object: object, key: Key): boolean {
  const get = undeclaredGetter(object, key);
  // One that the prototype has too is a computed value, or is among the inherited keys.
  if (!get || findDescriptor(Object.getPrototypeOf(object), key)?.get) return false;
  const isObservable = Object.getOwnPropertySymbols(object).some(
    ({ description }) => description === 'mobx administration',
  );
  if (!isObservable && (typeof object === 'function' || !makesFunction(get))) return false;
  const value = attempt(() => get.call(object));
  return isMobxAction(value) || (typeof value === 'function' && value.name === `bound ${String(key)}`);
}

/** A getter that was not written as `get name() {}`. */
function undeclaredGetter(holder: object, key: Key): AnyFunction | undefined {
  const standing = functionIn(Object.getOwnPropertyDescriptor(holder, key), 'get');
  const get = memberBehind(standing)?.real ?? standing;
  return get && !nameOf(get).startsWith('get ') ? get : undefined;
}

/** Only such a getter is ever run to find out. */
function makesFunction(get: AnyFunction): boolean {
  return MAKES_FUNCTION.test(bareCodeOf(get).replace(/^[^)]*\)\s*(=>)?/, ''));
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
