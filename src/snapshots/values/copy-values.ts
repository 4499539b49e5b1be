import { classOwning } from '../../reflect/classes.js';
import { hasPrivateState, isErrorObject, platformClassOf } from '../../reflect/contents.js';
import { findDescriptor } from '../../reflect/members.js';
import { isProxy } from '../../reflect/proxies.js';
import type { State } from './format-3.js';
import { stateOf } from './state-of.js';

/** So that a call with a huge argument stays quick. What lies beyond is held as it is. */
const MOST_OBJECTS = 10_000;
/** How many more may be reached through what cannot be copied, such as a socket. */
const MOST_BEYOND = 1000;

export interface Copies {
  /** Format 2 prints these alone, so what is copied must stay as it is. */
  readonly values: readonly unknown[];
  /** What those objects among them held that could not be copied in full. */
  readonly states?: ReadonlyMap<object, State>;
}

/** The values as they are now, for printing later. No code of the user's runs, so what only that could read is held as it is. */
export function copyValues(values: readonly unknown[]): Copies {
  const copies = new Map<object, object>();
  const unfinished = new Set<object>();
  let most = MOST_OBJECTS;

  function copy(value: unknown): unknown {
    if (typeof value !== 'object' || value === null || copies.size > most || isProxy(value)) return value;
    if (copies.has(value)) return copies.get(value);
    const blank = hasPrivateState(value) ? undefined : blankLike(value);
    if (!blank || losesFields(value)) unfinished.add(value);
    if (!blank) return value;
    copies.set(value, Object.setPrototypeOf(blank, Object.getPrototypeOf(value)));
    if (value instanceof Map) {
      Map.prototype.forEach.call(value, (item, key) => Map.prototype.set.call(blank, copy(key), copy(item)));
    }
    if (value instanceof Set) Set.prototype.forEach.call(value, (item) => Set.prototype.add.call(blank, copy(item)));
    if (ArrayBuffer.isView(value)) return blank;
    for (const key of Reflect.ownKeys(value)) {
      if (key === 'stack' || (typeof key === 'symbol' && Object.hasOwn(blank, key))) continue;
      const slot = Object.getOwnPropertyDescriptor(value, key)!;
      Reflect.defineProperty(
        blank,
        key,
        'value' in slot ? { ...slot, value: copy(slot.value) } : { ...slot, get: slot.get?.bind(value) },
      );
    }
    return blank;
  }

  const copied = values.map((value) => attempt(() => copy(value)) ?? value);
  most = copies.size + MOST_BEYOND;
  const mostStates = unfinished.size + MOST_BEYOND;
  const states = new Map<object, State>();
  for (const original of unfinished) {
    const state = states.size < mostStates && attempt(() => stateOf(original, copies.has(original), copy));
    if (state) states.set(copies.get(original) ?? original, state);
  }
  return { values: copied, states };
}

function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    // It nests deeper than the stack, or only poses as one of the platform's values.
    return undefined;
  }
}

/** Whether its copy would lack a field, or share one with it through a prototype. */
function losesFields(value: object): boolean {
  const prototype: object | null = Object.getPrototypeOf(value);
  const isStackData = Object.hasOwn(value, 'stack') && !isErrorObject(value);
  return ArrayBuffer.isView(value) || isStackData || (prototype !== null && !classOwning(prototype));
}

function blankLike(value: object): object | undefined {
  if (Array.isArray(value)) return [];
  if (ArrayBuffer.isView(value)) return value instanceof DataView ? undefined : structuredClone(value);
  const kind = platformClassOf(value);
  // A toJSON, or a getter, may keep its state by the object's identity.
  if (!kind) return findDescriptor(value, 'toJSON') && Object.keys(value).length === 0 ? undefined : {};
  if (kind === 'Map') return new Map();
  if (kind === 'Set') return new Set();
  if (kind === 'Date' || kind === 'ArrayBuffer') return structuredClone(value);
  if (kind === 'URL') return new URL(value as URL);
  if (kind === 'URLSearchParams') return new URLSearchParams(value as URLSearchParams);
  if (kind === 'Headers') return new Headers(value as Headers);
  return isErrorObject(value) && kind !== 'DOMException' ? {} : undefined;
}
