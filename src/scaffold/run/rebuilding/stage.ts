import { type AnyFunction, isObject } from '../../../reflect/values.js';
import { Capture } from '../capture.js';
import {
  type Call,
  type Callback,
  FAILURE,
  isCollection,
  isThing,
  type Thing,
  takesStubs,
  type Value,
} from '../recording.js';
import type { Catalogue } from './catalogue.js';
import { Unfit } from './orders.js';
import type { Reads } from './reads.js';

/** Makes live values of things, whose recorded calls answer as they did. */
export class Stage {
  /** Knows each live value as the thing that it was made of. */
  readonly inputs = new Capture();
  readonly lives = new Map<Thing, unknown>();
  /** The calls so far, each with the arguments that it had here. */
  readonly made: { readonly call: Call; readonly args: readonly Value[] }[] = [];
  /** The code under test may catch what is thrown at it. */
  failure: Unfit | undefined;
  /** Sets the fields that a stubbed sibling changed. */
  onChanges: (changes: Thing) => void = () => {};

  constructor(
    private readonly calls: readonly Call[],
    private readonly catalogue: Catalogue,
    private readonly reads?: Reads,
  ) {}

  place(thing: Thing, live: unknown): void {
    this.lives.set(thing, live);
    this.inputs.link(live, thing);
  }

  readonly build = (value: Value): unknown => {
    if (!isThing(value)) return value;
    if (this.lives.has(value)) return this.lives.get(value);
    const cls = value.kind === 'function' && this.keysCalledOn(value).length === 0 && this.catalogue.classOf(value);
    const bare = cls || this.#bare(value);
    const isWatched = !cls && (takesStubs(value) || isCollection(value));
    this.place(value, isWatched && this.reads ? this.reads.watch(bare as object, value) : bare);
    if (isWatched) this.#fill(bare as object, value);
    return this.lives.get(value);
  };

  keysCalledOn(thing: Thing): string[] {
    return [...new Set(this.calls.flatMap(({ on, key }) => (on === thing && key !== undefined ? [key] : [])))];
  }

  answer(on: Thing, key: string | undefined, args: readonly unknown[]): unknown {
    const recorded = this.calls.filter((call) => call.on === on && call.key === key);
    const fitting = recorded.filter((call) =>
      call.args.every((arg, index) => (isObject(args[index]) ? !arg || isThing(arg) : Object.is(arg, args[index]))),
    );
    const isFresh = (call: Call): boolean => !this.made.some((each) => each.call === call);
    const call = fitting.find(isFresh) ?? recorded.find(isFresh) ?? fitting.at(-1);
    if (!call || this.made.length > 2 * this.calls.length) {
      throw (this.failure ??= new Unfit(`its replay makes a call${key ? ` of ${key}` : ''} that the run did not show`));
    }
    // Copying them would count as reading them.
    this.made.push({ call, args: this.reads ? [] : new Capture(this.inputs).takeAll(args) });
    if (call.changes) this.onChanges(call.changes);

    const callBack = ({ index, args: given }: Callback): unknown =>
      (args[index] as AnyFunction)(...given.map(this.build));
    const end = (lastResult: unknown): unknown => {
      if (call.echoes !== undefined) return call.echoes === 'callback' ? lastResult : args[call.echoes];
      if (call.outcome.isError) throw this.build(call.outcome.value);
      return this.build(call.outcome.value);
    };
    if (!call.outcome.isAsync) return end(call.callbacks.map(callBack).at(-1));
    return (async () => {
      let result: unknown;
      for (const callback of call.callbacks) result = await callBack(callback);
      return end(result);
    })();
  }

  #bare(thing: Thing): unknown {
    const { kind, text = '', parts, classes } = thing;
    const prototype: object | undefined = this.catalogue.classOf(thing)?.prototype;
    const answer = (args: unknown[]): unknown => this.answer(thing, undefined, args);
    switch (kind) {
      case 'date':
        return new Date(Number(text));
      case 'pattern':
        return new RegExp(text.slice(1, text.lastIndexOf('/')), text.slice(text.lastIndexOf('/') + 1));
      case 'bytes':
        return classes[0]?.name === 'Buffer'
          ? Buffer.from(text, 'latin1')
          : Uint8Array.from(Buffer.from(text, 'latin1'));
      case 'url':
        return new URL(text || 'about:blank');
      case 'symbol':
        return thing.hasMore ? Symbol(text) : Symbol.for(text);
      case 'string':
      case 'varying':
        return text;
      case 'promise':
        return Promise.resolve(this.build(parts.get(0)));
      case 'iterator':
        return this.#generate(thing);
      case 'async iterator':
        return (async function* (generator) {
          yield* generator;
        })(this.#generate(thing));
      case 'array':
        return [];
      case 'set':
        return new Set();
      case 'map':
        return new Map();
      case 'error':
        return Object.setPrototypeOf(new Error(), prototype ?? Error.prototype);
      case 'function':
        return (...args: unknown[]) => answer(args);
      case 'object':
        return Object.create(prototype ?? Object.prototype);
    }
  }

  *#generate({ parts }: Thing): Generator {
    for (const [key, part] of parts) {
      if (key === FAILURE) throw this.build(part);
      yield this.build(part);
    }
  }

  #fill(live: object, thing: Thing): void {
    for (const [key, part] of thing.parts) {
      const value = this.build(part);
      if (live instanceof Map) live.set(this.build(key), value);
      else if (live instanceof Set) live.add(value);
      else define(live, key as string, value, thing.kind !== 'error' || !/^(message|name|cause)$/.test(key as string));
    }
    for (const key of this.keysCalledOn(thing)) {
      define(live, key, (...args: unknown[]) => this.answer(thing, key, args), false);
    }
  }
}

export function define(object: object, key: string, value: unknown, enumerable = true): void {
  Object.defineProperty(object, key, { value, enumerable, writable: true, configurable: true });
}
