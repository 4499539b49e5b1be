import { fakeName } from '../../fakes/known-fakes.js';
import { classOwning, nameOf } from '../../reflect/classes.js';
import { isErrorObject, platformClassOf } from '../../reflect/contents.js';
import { chainOf, findDescriptor } from '../../reflect/members.js';
import { isUniversal } from '../../reflect/platform.js';
import { isProxy } from '../../reflect/proxies.js';
import { isObject } from '../../reflect/values.js';
import { isName, looksGenerated } from '../generated-text.js';
import type { Failure, Shape } from '../record-format.js';

const LEVELS = 3;
const MOST_VALUES = 10_000;
const MOST_KEYS = 200;
const PLATFORM_KINDS = new Set(['Date', 'RegExp', 'Map', 'Set', 'URL', 'Promise']);
const GENERATOR_KINDS = new Map([
  ['Generator', 'generator'],
  ['AsyncGenerator', 'async generator'],
]);
/** Stands for a key or a code that looks like data. */
const MASK = '*';

const inheritedNames = new WeakMap<object, string[]>();

/**
 * The shape of a value as it is now. No getter or other code of the user's runs: what only that could tell is `any`.
 *
 * @param claimedFor For what a stub gave: the object that it stands on. An instance of that one's class is a chain going
 *   on, whose state says nothing of the method. Nor does a stub claim the members that an instance inherits.
 */
export function shapeOf(value: unknown, claimedFor?: object): Shape {
  const shape: Record<string, string[]> = {};
  let valuesLeft = MOST_VALUES;
  const note = (path: string, kind: string): void => {
    if (!(shape[path] ??= []).includes(kind)) shape[path].push(kind);
  };

  function visit(item: unknown, path: string, levels: number, lists: number): void {
    const kind = valuesLeft-- > 0 ? kindOf(item) : 'any';
    note(path, kind);
    if (kind === 'list' && lists > 0) {
      const list = item as unknown[];
      for (let index = 0; index < list.length && valuesLeft >= 0; index++) {
        visitSlot(list, index, `${path}[]`, levels, lists - 1);
      }
    }
    if ((kind !== 'object' && kind !== 'Error') || levels === 0 || isLike(item as object, claimedFor)) return;
    const keys = Object.getOwnPropertyNames(item).filter((key) => kind === 'object' || key !== 'stack');
    if (keys.length > MOST_KEYS) return note(path, 'any');
    for (const key of keys) visitSlot(item as object, key, `${path}.${isName(key) ? key : MASK}`, levels - 1, lists);
    if (!claimedFor) for (const name of namesInheritedBy(item as object)) note(`${path}.${name}`, 'any');
  }

  function visitSlot(holder: object, key: string | number, path: string, levels: number, lists: number): void {
    const slot = Object.getOwnPropertyDescriptor(holder, key);
    if (!slot || 'value' in slot) visit(slot?.value, path, levels, lists);
    else note(path, 'any');
  }

  visit(value, '', LEVELS, LEVELS);
  return shape;
}

export function failureOf(error: unknown): Failure {
  if (!isObject(error) || hasProxy(error)) return { classes: [kindOf(error)] };
  const classes = chainOf(Object.getPrototypeOf(error))
    .flatMap((link) => classOwning(link) ?? [])
    .map(nameOf);
  const code: unknown = findDescriptor(error, 'code')?.value;
  if (typeof code !== 'string' && typeof code !== 'number') return { classes };
  return { classes, code: looksGenerated(String(code)) ? MASK : String(code) };
}

export function kindOf(value: unknown): string {
  if (!isObject(value)) return value === null ? 'null' : typeof value;
  if (hasProxy(value) || fakeName(value) !== undefined) return 'any';
  if (typeof value === 'function') {
    return Object.hasOwn(value, 'isSinonProxy') || Object.hasOwn(value, 'mock') ? 'any' : 'function';
  }
  if (Array.isArray(value)) return 'list';
  if (Object.getPrototypeOf(value) === Object.prototype) return 'object';
  if (ArrayBuffer.isView(value)) return 'bytes';
  if (isErrorObject(value)) return 'Error';
  const generator = GENERATOR_KINDS.get(findDescriptor(value, Symbol.toStringTag)?.value);
  if (generator) return generator;
  const kind = platformClassOf(value);
  return kind && PLATFORM_KINDS.has(kind) ? kind : 'object';
}

function isLike(object: object, other: object | undefined): boolean {
  const prototype: object | null = Object.getPrototypeOf(object);
  return (
    other !== undefined &&
    (object === other || (prototype !== Object.prototype && prototype === Object.getPrototypeOf(other)))
  );
}

/** Any look at a proxy, or through one, runs its traps. */
function hasProxy(object: object): boolean {
  for (let link: object | null = object; link; link = Object.getPrototypeOf(link)) if (isProxy(link)) return true;
  return false;
}

function namesInheritedBy(object: object): string[] {
  const prototype: object | null = Object.getPrototypeOf(object);
  if (!prototype || isUniversal(prototype)) return [];
  if (!inheritedNames.has(prototype)) {
    const names = chainOf(prototype)
      .filter((link) => !isUniversal(link))
      .flatMap(Object.getOwnPropertyNames);
    inheritedNames.set(
      prototype,
      names.filter((name) => name !== 'constructor' && isName(name)),
    );
  }
  return inheritedNames.get(prototype)!;
}
