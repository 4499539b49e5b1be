import { userChainOf } from '../../../reflect/platform.js';
import type { AnyFunction } from '../../../reflect/values.js';
import { Capture, fieldsOf } from '../capture.js';
import { isThing, type Recording, type Scene, type Thing, thingOf } from '../recording.js';
import { collaboratorsOf } from './bootstrap.js';
import type { Catalogue } from './catalogue.js';
import type { Reads } from './reads.js';
import { define, Stage } from './stage.js';

/** The instance of a replay: made as the spec's bootstrap will make it, and then put in the recorded state. */
export class Target {
  readonly instance: object;
  readonly lacks: readonly string[];
  readonly #stubbed: readonly string[];
  readonly #before: Map<string, unknown>;

  constructor(
    cls: AnyFunction,
    bootstrap: Scene | undefined,
    { self, given }: Recording,
    private readonly stage: Stage,
    catalogue: Catalogue,
    private readonly reads: Reads | undefined,
  ) {
    const own = new Stage(bootstrap?.calls ?? [], catalogue);
    for (const [index, [thing]] of collaboratorsOf(bootstrap).entries()) {
      if (isThing(given[index])) own.place(thing, stage.build(given[index]));
    }
    this.instance = bootstrap ? Reflect.construct(cls, bootstrap.args.map(own.build)) : Object.create(cls.prototype);
    stage.place(self, this.instance);
    this.#stubbed = stage.keysCalledOn(self);
    this.lacks = this.#stubbed.filter((key) => typeof Reflect.get(this.instance, key) !== 'function');
    this.#before = fieldsOf(this.instance);
    const isMethod = (key: string): boolean =>
      this.#stubbed.includes(key) ||
      (typeof this.#before.get(key) === 'function' && ![...own.lives.values()].includes(this.#before.get(key)));
    const keys = new Set([...(reads ? this.#before.keys() : []), ...(self.parts.keys() as Iterable<string>)]);
    for (const key of keys) if (!isMethod(key)) this.#set(key, self);
    stage.onChanges = (changes) => {
      for (const key of changes.parts.keys()) this.#set(key as string, changes);
    };
  }

  /** The fields that the method has set. */
  changes(): Thing {
    const now = fieldsOf(this.instance);
    const keys = [...new Set([...this.#before.keys(), ...now.keys()])].filter(
      (key) => !Object.is(now.get(key), this.#before.get(key)) && !this.#stubbed.includes(key),
    );
    const values = new Capture(this.stage.inputs).takeAll(keys.map((key) => now.get(key)));
    return thingOf('object', { parts: new Map(keys.map((key, index) => [key, values[index]])) });
  }

  /** A proxy could not stand for an instance with `#private` fields, so each field tells when it is read. */
  #set(key: string, from: Thing): void {
    const { instance, reads, stage } = this;
    const get = (): unknown => {
      reads?.note(from, key);
      return stage.build(from.parts.get(key));
    };
    if (reads) {
      const set = (value: unknown): void => {
        // A change shows only if the field does not start with its new value.
        if (Object.is(value, this.#before.get(key))) reads.note(from, key);
        define(instance, key, value);
      };
      Object.defineProperty(instance, key, { get, set, enumerable: true, configurable: true });
    } else define(instance, key, this.#before.set(key, get()).get(key));
  }
}

/** Has the recorded calls on an instance or a class answered, also through `super`. Returns what undoes that. */
export function stubSiblings(subject: object, thing: Thing, stage: Stage): () => void {
  const undos = stage.keysCalledOn(thing).flatMap((key) =>
    userChainOf(subject)
      .filter((holder) => holder === subject || Object.hasOwn(holder, key))
      .map((holder) => {
        const slot = Object.getOwnPropertyDescriptor(holder, key);
        function answer(this: unknown, ...args: unknown[]): unknown {
          const isOnOther = holder !== subject && this !== subject;
          return isOnOther ? Reflect.apply(slot!.value, this, args) : stage.answer(thing, key, args);
        }
        define(holder, key, answer, false);
        return () => (slot ? Reflect.defineProperty(holder, key, slot) : Reflect.deleteProperty(holder, key));
      }),
  );
  return () => undos.forEach((undo) => undo());
}
