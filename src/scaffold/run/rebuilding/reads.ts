import { findDescriptor } from '../../../reflect/members.js';
import {
  type Call,
  inputsOf,
  isCollection,
  isThing,
  type Recording,
  type Thing,
  takesStubs,
  thingOf,
  thingsIn,
  type Value,
  withValues,
} from '../recording.js';
import { Unfit } from './orders.js';

/** The language and its printers ask every object for these. */
const PROBED = new Set<unknown>(['then', 'toJSON', 'constructor']);
const BY_KEY = /^(get|has|set|add|delete)$/;

interface Use {
  readonly read: Set<Value>;
  readonly written: Set<Value>;
  isWhole?: boolean;
  isReal?: boolean;
}

/** Finds out what a method reads of its inputs, by giving it proxies of them. */
export class Reads {
  readonly #uses = new Map<Thing, Use>();

  note(thing: Thing, key: Value): void {
    const { read, written } = this.#useOf(thing);
    if (!written.has(key)) read.add(key);
  }

  watch(live: object, thing: Thing): object {
    if (thing.kind === 'map' || thing.kind === 'set') return this.#watchCollection(live, thing);
    const note = (key: PropertyKey): void => {
      if (typeof key !== 'string' || (PROBED.has(key) && !thing.parts.has(key))) return;
      if (thing.kind === 'array') this.#useOf(thing).isWhole = true;
      else if (Object.hasOwn(live, key) ? thing.parts.has(key) : !(key in live)) this.note(thing, key);
    };
    return new Proxy(live, {
      get: (_, key, receiver) => {
        note(key);
        const isInherited = !Object.hasOwn(live, key) && key !== 'constructor' && key in live;
        const isOfClass = isInherited && findDescriptor(live, key)?.value !== Reflect.get(Object.prototype, key);
        const isGetter = isInherited && !('value' in findDescriptor(live, key)!);
        if (thing.kind === 'object' && (isOfClass || isGetter)) this.#useOf(thing).isReal = true;
        else if (isInherited) this.#useOf(thing);
        return Reflect.get(live, key, receiver);
      },
      has: (_, key) => {
        note(key);
        return key in live;
      },
      getOwnPropertyDescriptor: (_, key) => {
        note(key);
        return Reflect.getOwnPropertyDescriptor(live, key);
      },
      getPrototypeOf: () => {
        this.#useOf(thing);
        return Reflect.getPrototypeOf(live);
      },
      ownKeys: () => {
        this.#useOf(thing).isWhole = true;
        return Reflect.ownKeys(live);
      },
      set: (_, key, value) => {
        this.#useOf(thing).written.add(String(key));
        return Reflect.set(live, key, value);
      },
      deleteProperty: (_, key) => {
        note(key);
        return Reflect.deleteProperty(live, key);
      },
    });
  }

  /** A copy of the recording with these calls alone, and with only what was read of its inputs. */
  trim(recording: Recording, calls: readonly Call[]): Recording {
    const called = new Set(calls.map(({ on }) => on));
    const copies = new Map<Thing, Thing>();
    const trim = (value: Value): Value => {
      if (!isThing(value)) return value;
      const known = copies.get(value);
      if (known) return known;
      const use = this.#uses.get(value);
      const isUntouched = !use && !called.has(value);
      const copy: Thing = { ...value, parts: new Map(), isUntouched, isReal: use?.isReal === true };
      copies.set(value, copy);
      // A fake has every name, so it must be told of those that are absent.
      const isFake = value === recording.self || called.has(value) || value.classes.length > 0;
      const isStubbed = (key: Value): boolean => calls.some((call) => call.on === value && call.key === key);
      for (const key of this.#keysToKeep(value, isFake)) {
        const isNoise = value.kind === 'object' && !isFake && !use?.isWhole && value.parts.get(key) === undefined;
        if (!isStubbed(key) && !isNoise) copy.parts.set(trim(key), trim(value.parts.get(key)));
      }
      // Two empty lists could be swapped unnoticed.
      if (value.kind === 'array' && isUntouched && copy.parts.size === 0) {
        copy.parts.set(0, thingOf('object', { isUntouched }));
      }
      delete copy.cut;
      return copy;
    };
    const plain = calls.map((call) => ({ ...call, args: call.args.map((arg) => (isThing(arg) ? undefined : arg)) }));
    const trimmed = withValues(
      { ...recording, calls: plain, outcome: { ...recording.outcome, value: undefined } },
      trim,
    );
    for (const thing of thingsIn(inputsOf(trimmed))) {
      if (thing !== trimmed.self && holdsItself(thing, trimmed.self)) throw new Unfit('it reads a cyclic value');
    }
    return { ...trimmed, outcome: recording.outcome };
  }

  #keysToKeep(thing: Thing, isFake: boolean): Value[] {
    const use = this.#uses.get(thing);
    const all = [...thing.parts.keys()];
    const absent = [...(use?.read ?? [])].filter((key) => !thing.parts.has(key));
    const isSelective = takesStubs(thing) || isCollection(thing);
    if (thing.cut && (!isSelective || use?.isWhole || absent.length > 0)) throw new Unfit(`it needs ${thing.cut}`);
    if (!isSelective || use?.isWhole) return all;
    // A list that is handed on stays a list, and one item tells it from another.
    if (thing.kind === 'array') {
      return all.slice(0, all.length <= 3 && !all.some((key) => isThing(thing.parts.get(key))) ? 3 : 1);
    }
    if (thing.kind === 'set') return all.filter((key) => use?.read.has(thing.parts.get(key)));
    const kept = all.filter(
      (key) => use?.read.has(key) || (thing.kind === 'error' && (key === 'message' || key === 'code')),
    );
    return isFake && thing.kind !== 'error' && thing.kind !== 'map' ? [...kept, ...absent] : kept;
  }

  #watchCollection(live: object, thing: Thing): object {
    const proxy: object = new Proxy(live, {
      get: (_, name) => {
        const value: unknown = Reflect.get(live, name);
        if (PROBED.has(name)) return value;
        const use = this.#useOf(thing);
        if (!BY_KEY.test(String(name))) use.isWhole = true;
        if (typeof value !== 'function') return value;
        return (...args: unknown[]) => {
          if (Object(args[0]) === args[0]) use.isWhole = true;
          else use.read.add(args[0] as Value);
          const result: unknown = Reflect.apply(value, live, args);
          return result === live ? proxy : result;
        };
      },
    });
    return proxy;
  }

  #useOf(thing: Thing): Use {
    if (!this.#uses.has(thing)) this.#uses.set(thing, { read: new Set(), written: new Set() });
    return this.#uses.get(thing)!;
  }
}

/** The target has a name in every test, so a way through it is no cycle. */
function holdsItself(thing: Thing, self: Thing): boolean {
  const inside = new Set([...thing.parts].flat().filter(isThing));
  for (const each of inside) {
    for (const part of each === self ? [] : [...each.parts].flat()) if (isThing(part)) inside.add(part);
  }
  return inside.has(thing);
}
