import { EventEmitter } from 'node:events';
import { types } from 'node:util';
import { classOwning, nameOf } from '../../reflect/classes.js';
import { chainOf, findDescriptor } from '../../reflect/members.js';
import { isObject } from '../../reflect/values.js';
import { type ClassName, type Thing, thingOf, type Value } from './recording.js';

export const LIMITS = { depth: 10, objects: 1000, items: 200, characters: 10_000, calls: 100 } as const;

/** The source files of the project's classes. */
export const classFiles = new WeakMap<object, string>();

const STATELESS_SYMBOLS = [Symbol.toStringTag, ...Object.getOwnPropertySymbols(new EventEmitter())];
const EMITTER_FIELDS = new Set(['_events', '_eventsCount', '_maxListeners']);
const COLLECTIONS = { array: Array.prototype, set: Set.prototype, map: Map.prototype };
const chains = new WeakMap<object, ClassName[]>();
const [RealURL, { getTime }] = [URL, Date.prototype];

/** Copies values into things. It runs none of the program's code: no getter, and no trap of a proxy. */
export class Capture {
  /** How much it has looked at. */
  cost = 0;
  readonly #things = new Map<unknown, Thing>();

  /** @param base Has the things that are referred to, and not copied again. */
  constructor(private readonly base?: Capture) {}

  find(live: unknown): Thing | undefined {
    return this.#things.get(live) ?? this.base?.find(live);
  }

  link(live: unknown, thing: Thing): void {
    this.#things.set(live, thing);
  }

  take(live: unknown): Value {
    return this.takeAll([live])[0];
  }

  /** Breadth first, so that what is cut is what lies farthest away. */
  takeAll(lives: readonly unknown[]): Value[] {
    const queue: [live: object, thing: Thing, depth: number][] = [];
    const meet = (live: unknown, depth: number): Value => {
      this.cost += typeof live === 'string' ? 1 + Math.min(live.length, LIMITS.characters) / 50 : 1;
      if (typeof live === 'string' && live.length > LIMITS.characters) return textOf('string', live);
      if (!isObject(live) && typeof live !== 'symbol') return live as Value;
      const known = this.find(live);
      if (known) return known;
      const thing = outsideOf(live);
      this.link(live, thing);
      if (isObject(live)) queue.push([live, thing, depth]);
      return thing;
    };
    const values = lives.map((live) => meet(live, 1));
    for (const [index, [live, thing, depth]] of queue.entries()) {
      const entries = entriesOf(live, thing);
      this.cost += entries.length / 10;
      if (entries.length === 0) continue;
      if (depth > LIMITS.depth) thing.cut = `a value that is more than ${LIMITS.depth} levels deep`;
      else if (index >= LIMITS.objects) thing.cut = `a value of more than ${LIMITS.objects} objects`;
      else if (entries.length > LIMITS.items) thing.cut = `a value of more than ${LIMITS.items} items`;
      else for (const [key, value] of entries) thing.parts.set(meet(key, depth + 1), meet(value, depth + 1));
    }
    return values;
  }

  /** An object that is known already, as it is now. */
  retake(live: object): Thing {
    const thing = outsideOf(live);
    const entries = entriesOf(live, thing);
    const values = this.takeAll(entries.flat());
    return { ...thing, parts: new Map(entries.map((_, index) => [values[2 * index], values[2 * index + 1]])) };
  }
}

/** All but its parts. */
export function outsideOf(live: object | symbol): Thing {
  if (typeof live === 'symbol') {
    return thingOf('symbol', { text: live.description ?? '', hasMore: Symbol.keyFor(live) === undefined });
  }
  if (typeof live === 'function') {
    const isClass = classFiles.has(live);
    return thingOf('function', { classes: isClass ? classesOf(live.prototype).slice(0, 1) : [] });
  }
  if (types.isProxy(live) || types.isModuleNamespaceObject(live)) return thingOf('object', { hasMore: true });
  if (Array.isArray(live)) return thingOf('array');
  const prototype: object | null = Object.getPrototypeOf(live);
  if (prototype === Object.prototype) return thingOf('object');
  const classes = prototype ? classesOf(prototype) : [];
  if (types.isDate(live)) return textOf('date', String(getTime.call(live)));
  if (types.isRegExp(live)) return textOf('pattern', `/${live.source}/${live.flags}`);
  if (types.isUint8Array(live)) {
    const bytes = Buffer.from(live.buffer, live.byteOffset, Math.min(live.length, LIMITS.characters + 1));
    return { ...textOf('bytes', bytes.toString('latin1')), classes };
  }
  const href = prototype === RealURL.prototype && hrefOf(live as URL);
  if (href) return textOf('url', href);
  if (types.isPromise(live)) return thingOf('promise');
  if (types.isGeneratorObject(live)) return thingOf(Symbol.asyncIterator in live ? 'async iterator' : 'iterator');
  if (prototype === Map.prototype && types.isMap(live)) return thingOf('map');
  if (prototype === Set.prototype && types.isSet(live)) return thingOf('set');
  const isError = types.isNativeError(live) || classes.at(-1)?.name === 'Error';
  return thingOf(isError ? 'error' : 'object', { classes, hasMore: !prototype || showsInComparisons(prototype) });
}

/** Its parts as they are, and one more than the limit at most where it is a collection. */
export function entriesOf(live: object, thing: Thing): [unknown, unknown][] {
  const { kind } = thing;
  if (kind === 'array' || kind === 'set' || kind === 'map') {
    const entries: [unknown, unknown][] = [];
    for (const [key, value] of (COLLECTIONS[kind] as Set<unknown>).entries.call(live)) {
      if (entries.push([kind === 'set' ? entries.length : key, value]) > LIMITS.items) break;
    }
    return entries;
  }
  if ((kind !== 'object' && kind !== 'error') || types.isProxy(live) || types.isModuleNamespaceObject(live)) return [];
  if (ArrayBuffer.isView(live)) return [];
  if (hasSymbolState(live)) thing.hasSymbols = true;
  const entries: [unknown, unknown][] = [];
  for (const key of kind === 'error'
    ? new Set(['message', 'name', 'cause', ...Object.keys(live)])
    : Object.keys(live)) {
    const slot = findDescriptor(live, key);
    if (kind === 'error' && key === 'name' && slot?.value === 'Error') continue;
    if (slot && 'value' in slot && !EMITTER_FIELDS.has(key)) entries.push([key, slot.value]);
    else if (slot) thing.hasMore = true;
  }
  return entries;
}

export function hasSymbolState(live: object): boolean {
  return !types.isProxy(live) && Object.getOwnPropertySymbols(live).some((key) => !STATELESS_SYMBOLS.includes(key));
}

/** The data that an instance holds, whatever it extends. */
export function fieldsOf(instance: object): Map<string, unknown> {
  return new Map(entriesOf(instance, thingOf('object')) as [string, unknown][]);
}

/** A stub may have the prototype of a URL without being one. */
function hrefOf(url: URL): string | undefined {
  try {
    return url.href;
  } catch {
    return undefined;
  }
}

function textOf(kind: Thing['kind'], text: string): Thing {
  const isLong = text.length > LIMITS.characters;
  return thingOf(kind, isLong ? { text: '', cut: `a text of more than ${LIMITS.characters} characters` } : { text });
}

function classesOf(prototype: object): ClassName[] {
  let classes = chains.get(prototype);
  if (!classes) {
    classes = chainOf(prototype).flatMap((link): ClassName[] => {
      const cls = link === Object.prototype ? undefined : classOwning(link);
      return cls ? [{ name: nameOf(cls), ...(classFiles.has(cls) && { file: classFiles.get(cls)! }) }] : [];
    });
    chains.set(prototype, classes);
  }
  return classes;
}

function showsInComparisons(prototype: object): boolean {
  return Symbol.toStringTag in prototype || chainOf(prototype).some((link) => Object.keys(link).length > 0);
}
