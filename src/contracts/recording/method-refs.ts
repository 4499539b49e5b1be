import { wrappedBy } from '../../doubles/doubles.js';
import { memberBehind } from '../../guards/guard.js';
import { SharedGuards } from '../../guards/shared-guards.js';
import { labelOf } from '../../isolation/plan.js';
import { patternFor } from '../../reflect/bare-code.js';
import { classOwning, nameOf } from '../../reflect/classes.js';
import type { Slot } from '../../reflect/descriptors.js';
import { functionIn, holdsFunction, type Key } from '../../reflect/members.js';
import { belongsToPlatform, userChainOf } from '../../reflect/platform.js';
import { sourceOf } from '../../reflect/values.js';
import type { MethodRef } from '../record-format.js';

const fingerprints = new WeakMap<object, string>();
const structNames = new WeakMap<object, string>();
const refs = new WeakMap<object, Map<Key, MethodRef | undefined>>();

export function nameStruct(struct: object, title: string): void {
  if (typeof struct !== 'function') structNames.set(struct, title);
}

/**
 * The method that `object[key]` stands for while nothing mocks it, under the class that declares it.
 * `undefined` where there is none, as for a function that a constructor was given.
 */
export function methodOf(object: object, key: Key, isInstance: boolean): MethodRef | undefined {
  const start: object = isInstance ? (Object.getPrototypeOf(object) ?? {}) : object;
  if (!refs.has(start)) refs.set(start, new Map());
  const known = refs.get(start)!;
  if (!known.has(key)) known.set(key, findMethod(start, key));
  return known.get(key);
}

export function refTo(holder: object, key: Key): MethodRef {
  const cls = typeof holder === 'function' ? holder : classOwning(holder);
  const side = cls && cls !== holder ? 'instance' : 'static';
  const subjectName = cls ? nameOf(cls) : (structNames.get(holder) ?? 'object');
  return { id: `${fingerprintOf(cls ?? holder)}:${side}:${String(key)}`, name: labelOf({ subjectName, key, side }) };
}

/** The member as it is when nothing mocks it. */
export function realSlotOf(object: object, key: Key): Slot {
  return userChainOf(object)
    .map((link) => ownRealSlot(link, key))
    .find(Boolean);
}

export function hashOf(text: string): string {
  // FNV-1a in two lanes, which spares each process the loading of node:crypto.
  let [low, high] = [0x811c9dc5, 0x9e3779b9];
  for (let index = 0; index < text.length; index++) {
    low = Math.imul(low ^ text.charCodeAt(index), 0x01000193);
    high = Math.imul(high ^ text.charCodeAt(index), 0x85ebca6b) ^ (high >>> 15);
  }
  return [low, high].map((lane) => (lane >>> 0).toString(36)).join('-');
}

function findMethod(start: object, key: Key): MethodRef | undefined {
  const chain = userChainOf(start);
  const holder = chain.find((link) => holdsFunction(ownRealSlot(link, key)));
  if (holder) return refTo(holder, key);
  if (typeof key !== 'string') return undefined;
  // A function in a field, as the language or a compiler writes it.
  const field = new RegExp(
    `(?<![\\w$])${patternFor(key)}(\\s*=|["'],)\\s*(__name\\()?(async\\b|function\\b|\\(|[\\w$]+\\s*(=>|\\())`,
  );
  const declarer = chain.find((link) => field.test(sourceOf(classOwning(link) ?? Object)));
  return declarer && refTo(declarer, key);
}

function ownRealSlot(holder: object, key: Key): Slot {
  const shared = SharedGuards.find(holder);
  return shared ? shared.restingSlot(key) : Object.getOwnPropertyDescriptor(holder, key);
}

/** From its text, since nothing else of a class is the same in two processes. */
function fingerprintOf(owner: object): string {
  if (!fingerprints.has(owner)) {
    const isFunction = typeof owner === 'function';
    const source = isFunction ? nameOf(owner) + sourceOf(owner) : '';
    const isWhole = isFunction && sourceOf(owner).startsWith('class');
    const holder: object = isFunction ? owner.prototype : owner;
    const base = isFunction ? classOwning(Object.getPrototypeOf(holder) ?? {}) : undefined;
    const members = isWhole ? [] : Reflect.ownKeys(holder).map((key) => memberText(holder, key));
    const text = [source, base && !belongsToPlatform(base) ? fingerprintOf(base) : '', ...members.sort()].join('');
    fingerprints.set(owner, hashOf(text.replace(/\s+/g, '')));
  }
  return fingerprints.get(owner)!;
}

function memberText(holder: object, key: Key): string {
  const standing = functionIn(ownRealSlot(holder, key), 'value');
  const unwrapped = wrappedBy(standing) ?? standing;
  return typeof unwrapped === 'function' ? String(key) + sourceOf(memberBehind(unwrapped)?.real ?? unwrapped) : '';
}
