import {
  type Call,
  inputsOf,
  isThing,
  outputsOf,
  type Scene,
  type Thing,
  takesStubs,
  thingsIn,
  type Value,
} from '../recording.js';
import { type Code, call } from './code.js';
import { fieldsCode, literalOf, primitiveCode } from './literals.js';
import { hintsFor } from './names.js';
import type { Script } from './script.js';

const LONG_TEXT = 60;

/** Whether it is written as a fake without members. */
export function isBareFake(thing: Thing, calls: readonly Call[]): boolean {
  const isOpaque = thing.isUntouched === true || calls.some(({ on }) => on === thing);
  return thing.kind === 'object' && thing.parts.size === 0 && !thing.isReal && isOpaque;
}

/** Writes what a test supplies. A thing that is needed in several places gets a variable. */
export class Inputs {
  readonly all: ReadonlySet<Thing>;
  readonly #hints: Map<Value, string>;
  readonly #uses = new Map<Value, number>();
  readonly #written = new Map<Value, Code>();
  readonly #names = new Map<Thing, string>();

  constructor(
    private readonly scene: Scene,
    private readonly script: Script,
  ) {
    this.all = thingsIn(inputsOf(scene));
    this.#hints = hintsFor(scene);
    const roots = [...inputsOf(scene), ...outputsOf(scene), ...[...scene.changed].flat()];
    for (const value of [...roots, ...[...thingsIn(roots)].flatMap(({ parts }) => [...parts].flat())]) {
      this.#uses.set(value, (this.#uses.get(value) ?? 0) + 1);
    }
    this.place(scene.self, 'target', 'target');
    this.place(scene.statics, script.desk.subject.name, script.desk.subject.name);
  }

  /** Says that a thing is there already. */
  place(thing: Thing, code: Code, name = this.#hints.get(thing)!): void {
    this.#written.set(thing, code);
    this.#names.set(thing, name);
  }

  isPlaced(thing: Thing): boolean {
    return this.#written.has(thing);
  }

  isUsedOnce(thing: Thing): boolean {
    return this.#uses.get(thing) === 1;
  }

  hintFor(thing: Thing): string {
    return this.#hints.get(thing) ?? 'value';
  }

  /** Whether it is a fake of a class that would be deeply equal to another input. */
  hasLookalike(thing: Thing): boolean {
    const isFakeOfClass = (each: Thing): boolean => isBareFake(each, this.scene.calls) && each.classes.length > 0;
    return (
      isFakeOfClass(thing) &&
      [...this.all].some(
        (other) => other !== thing && isFakeOfClass(other) && other.classes[0]!.name === thing.classes[0]!.name,
      )
    );
  }

  readonly codeOf = (value: Value): Code => {
    if (!isThing(value)) return this.#longText(value) ?? primitiveCode(value);
    const known = this.#written.get(value);
    if (known) return known;
    return this.isUsedOnce(value) ? this.create(value, false) : this.variableFor(value);
  };

  variableFor(thing: Thing): Code {
    if (!this.#written.has(thing)) {
      this.#written.set(thing, this.script.declare(this.#nameOf(thing), this.create(thing, true)));
    }
    return this.#written.get(thing)!;
  }

  /** @param isDeclared Whether it stands alone, where nothing tells the compiler the type of a fake. */
  create(thing: Thing, isDeclared: boolean): Code {
    const { script, scene } = this;
    const { writer } = script;
    const fields = (): Code => fieldsCode([...thing.parts], this.codeOf, writer);
    if (!takesStubs(thing)) return literalOf(thing, this.codeOf, writer);
    if (thing.kind === 'error') return this.#error(thing);
    const cls = thing.classes.find((each) => script.canName(each));
    const keys = scene.calls.flatMap(({ on, key }) => (on === thing ? [key] : []));
    const fake = (first: Code, type = ''): Code =>
      thing.parts.size === 0
        ? call(writer.use('fake') + type, first)
        : script.withOwner((cast) => call(writer.use('fake') + type, first, cast(fields())));
    const any = writer.style.isTyped ? '<any>' : '';

    if (thing.kind === 'function' && !keys.some((key) => key !== undefined)) {
      const uncalled = (): Code => (cls ? script.nameOf(cls) : '() => {}');
      const bare = keys.length > 0 ? script.callbackStub(this.#nameOf(thing)) : uncalled();
      return thing.parts.size > 0 && !cls ? call('Object.assign', bare, fields()) : bare;
    }
    if (thing.isReal && cls) return script.instanceOf(cls, thing, this.codeOf);
    // Only its name tells one fake from another, and so shows that they were swapped.
    if (cls && thing.kind === 'object' && !(thing.isUntouched && this.hasLookalike(thing))) {
      return fake(script.nameOf(cls));
    }
    if (keys.length === 0 && !thing.isUntouched) {
      return fieldsCode(
        [...thing.parts].filter(([, part]) => part !== undefined || thing.classes.length === 0),
        this.codeOf,
        writer,
      );
    }
    return fake({ text: this.#nameOf(thing) }, isDeclared ? any : '');
  }

  /** One that is an argument, or stands in several places, reads better under a name. */
  #longText(value: Value): Code | undefined {
    const isWanted =
      typeof value === 'string' &&
      value.length > LONG_TEXT &&
      (this.#uses.get(value)! > 1 || this.scene.args.includes(value));
    if (isWanted && !this.#written.has(value)) {
      this.#written.set(
        value,
        this.script.declare(this.script.names.take(this.#hints.get(value) ?? 'text'), { text: value }),
      );
    }
    return this.#written.get(value);
  }

  #error(thing: Thing): Code {
    const { script } = this;
    const cls = thing.classes.find((each) => script.canName(each)) ?? { name: 'Error' };
    if (!script.fieldsTakenBy(cls)) return script.instanceOf(cls, thing, this.codeOf);
    const message = this.codeOf(thing.parts.get('message') ?? '');
    const made = script.withOwner((cast) => call(['new ', cast(script.nameOf(cls), true)], message));
    const rest = [...thing.parts].filter(([key]) => key !== 'message');
    return rest.length > 0 ? call('Object.assign', made, fieldsCode(rest, this.codeOf, script.writer)) : made;
  }

  #nameOf(thing: Thing): string {
    if (!this.#names.has(thing)) this.#names.set(thing, this.script.names.take(this.hintFor(thing)));
    return this.#names.get(thing)!;
  }
}
