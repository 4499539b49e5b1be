import { typeOf } from '../rebuilding/variance.js';
import { isCollection, isOfKind, isThing, type Thing, thingsIn, type Value } from '../recording.js';
import { type Code, call } from './code.js';
import type { Dialect } from './dialects.js';
import type { Inputs } from './inputs.js';
import { fieldsCode, literalOf } from './literals.js';
import type { Script } from './script.js';

/** More would bury what the test is about. */
const MOST_CHECKS = 16;
const MOST_OBJECTS = 60;
const MATCHERS: Readonly<Record<string, string>> = {
  function: 'func',
  boolean: 'bool',
  string: 'string',
  number: 'number',
  array: 'array',
  date: 'date',
  map: 'map',
  set: 'set',
  symbol: 'symbol',
  object: 'object',
};

/** Writes what a method made, as assertions or as the arguments of a stub. */
export class Expectations {
  constructor(
    private readonly inputs: Inputs,
    private readonly script: Script,
    private readonly dialect: Dialect,
  ) {}

  /** For `withArgs`. What cannot be written is matched by its type. */
  argument(value: Value, around: readonly Thing[] = []): Code {
    const { writer } = this.script;
    const thing = value as Thing;
    const match = (): string => writer.imported('sinon', 'match');
    if (this.#isGiven(value)) {
      const isAmbiguous = isThing(value) && !value.isUntouched && this.inputs.hasLookalike(value);
      return isAmbiguous ? call(`${match()}.same`, this.inputs.codeOf(value)) : this.inputs.codeOf(value);
    }
    const inside = (part: Value): Code => this.argument(part, [...around, thing]);
    const isSmall = !around.includes(thing) && (around.length < 2 || this.#isSmall(thing));
    if (isSmall && hasLiteral(thing) && (!isOfKind(thing, 'map', 'set') || this.#isWritable(thing))) {
      if (thing.kind !== 'object' || thing.classes.length === 0) return literalOf(thing, inside, writer);
      // sinon tells an instance from a plain object.
      if (this.script.canName(thing.classes[0])) return this.script.instanceOf(thing.classes[0], thing, inside);
      return call(match(), literalOf(thing, inside, writer));
    }
    const [cls] = thing.classes;
    const message = thing.kind === 'error' ? thing.parts.get('message') : undefined;
    const byClass =
      thing.kind !== 'function' && this.script.canName(cls) && `${match()}.instanceOf(${this.script.nameOf(cls)})`;
    if (typeof message !== 'string') return byClass || `${match()}.${matcherFor(thing)}`;
    const byMessage = call(`${match()}.has`, { text: 'message' }, { text: message });
    return byClass ? call(`${byClass}.and`, byMessage) : byMessage;
  }

  /** Whether one assertion says all that is known of a value. */
  isSingle(value: Value): boolean {
    return this.#isGiven(value) || (this.#isWritable(value) && this.#instancesIn('', value).length === 0);
  }

  checks(actual: Code, value: Value): Code[] {
    const checks = this.#checks(actual, value, []);
    if (checks.length === 0 && typeOf(value) === 'object') {
      return [this.dialect.equal(['typeof ', actual], { text: 'object' })];
    }
    return checks.slice(0, MOST_CHECKS).map((check) => check());
  }

  /** For an object of which only these fields matter. */
  fieldChecks(actual: Code, thing: Thing): Code[] {
    return this.#fieldChecks(actual, thing, [thing])
      .slice(0, MOST_CHECKS)
      .map((check) => check());
  }

  /** What `throws` and `rejects` of Node compare an error with. */
  error(value: Value): Code {
    if (!isThing(value)) return ['(thrown) => thrown === ', this.inputs.codeOf(value)];
    if (this.inputs.all.has(value)) return this.inputs.codeOf(value);
    const [cls] = value.classes;
    const className = this.script.canName(cls) ? this.script.nameOf(cls) : undefined;
    const fields = [...value.parts].filter(
      ([key, part]) => part !== undefined && !(className && key === 'name') && this.isSingle(part),
    );
    return fieldsCode(fields, this.#expected, this.script.writer, className ? [`constructor: ${className}`] : []);
  }

  /** Each is written only if it is used, since writing declares variables and imports. */
  #checks(actual: Code, value: Value, around: readonly Thing[]): (() => Code)[] {
    const { dialect, script } = this;
    if (this.#isGiven(value)) return [() => dialect.equal(actual, script.castable(this.inputs.codeOf(value)))];
    const thing = value as Thing;
    const byClass =
      ([code, { classes }]: [Code, Thing]) =>
      () =>
        dialect.instanceOf(code, script.nameOf(classes[0]!));
    if (this.#isWritable(thing)) {
      const instances = dialect.comparesClasses ? [] : this.#instancesIn(actual, thing);
      return [() => dialect.deepEqual(actual, this.#expected(thing)), ...instances.map(byClass)];
    }
    const type = typeOf(thing);
    const isNamed = thing.kind !== 'function' && script.canName(thing.classes[0]);
    const isTypeTelling = type !== undefined && !thing.hasMore && (type !== 'object' || around.length === 0);
    const byType = isTypeTelling ? [() => dialect.type(actual, type)] : [];
    const byKind = isNamed ? [byClass([actual, thing])] : byType;
    // What lies inside an instance inside an instance is the business of their classes.
    const isRemote =
      thing.classes.length > 0 && around.some(({ classes }) => classes.length > 0) && (!isNamed || around.length > 1);
    if (around.includes(thing) || around.length > 3 || thing.cut || isRemote) return byKind;
    if (thing.kind === 'array') {
      const items = [...thing.parts].flatMap(([index, part]) =>
        this.#checks([actual, `[${index as number}]`], part, [...around, thing]),
      );
      return [() => dialect.length(actual, thing.parts.size), ...items];
    }
    const fields =
      thing.kind === 'object' || thing.kind === 'error' ? this.#fieldChecks(actual, thing, [...around, thing]) : [];
    return fields.length > 0 && !isNamed ? fields : [...byKind, ...fields];
  }

  #fieldChecks(actual: Code, thing: Thing, around: readonly Thing[]): (() => Code)[] {
    const { dialect, script } = this;
    const isMethod = (part: Value): boolean => !this.#isGiven(part) && typeOf(part) === 'function';
    const fields = [...thing.parts].filter(([, part]) => part !== undefined && !isMethod(part));
    const simple = dialect.include ? fields.filter(([, part]) => this.isSingle(part)) : [];
    const together = simple.length > 1 ? simple : [];
    const apart = fields.filter((field) => !together.includes(field));
    return [
      ...(together.length > 0
        ? [() => dialect.include!(actual, fieldsCode(together, this.#expected, script.writer))]
        : []),
      ...apart.flatMap(([key, part]) => this.#checks([actual, script.writer.access(key as string)], part, around)),
    ];
  }

  readonly #expected = (value: Value): Code => {
    if (this.#isGiven(value)) return this.inputs.codeOf(value);
    const thing = value as Thing;
    const cls = thing.kind === 'object' ? thing.classes[0] : undefined;
    const isInstance = this.script.canName(cls) && (this.dialect.comparesClasses || this.script.fieldsTakenBy(cls));
    return isInstance
      ? this.script.instanceOf(cls, thing, this.#expected)
      : literalOf(thing, this.#expected, this.script.writer);
  };

  #isGiven(value: Value): boolean {
    return !isThing(value) || this.inputs.all.has(value);
  }

  #isSmall(thing: Thing): boolean {
    return [...thingsIn([thing])].filter((each) => !this.inputs.all.has(each)).length <= MOST_OBJECTS;
  }

  #isWritable(value: Value, around: readonly Thing[] = []): boolean {
    if (this.#isGiven(value)) return true;
    const thing = value as Thing;
    if (around.includes(thing) || !hasLiteral(thing) || (around.length === 0 && !this.#isSmall(thing))) return false;
    const isInstance = thing.kind === 'object' && thing.classes.length > 0;
    if (isInstance && this.dialect.comparesClasses && !this.script.canName(thing.classes[0])) return false;
    return [...thing.parts].flat().every((part) => this.#isWritable(part, [...around, thing]));
  }

  /** Those in a writable value whose class can be named, each with the code that leads to it. */
  #instancesIn(actual: Code, value: Value): [Code, Thing][] {
    if (this.#isGiven(value) || !isOfKind(value as Thing, 'object', 'array')) return [];
    const thing = value as Thing;
    const below = [...thing.parts].flatMap(([key, part]) =>
      this.#instancesIn(
        [actual, typeof key === 'string' ? this.script.writer.access(key) : `[${key as number}]`],
        part,
      ),
    );
    return this.script.canName(thing.classes[0]) ? [[actual, thing], ...below] : below;
  }
}

function matcherFor(thing: Thing): string {
  const type = typeOf(thing) ?? '';
  // sinon goes by an object's tag, so that an `AbortSignal` is no object to it.
  return type === 'object' && thing.hasMore ? 'truthy' : (MATCHERS[type] ?? 'any');
}

/** Whether a literal of its parts would be deeply equal to it. */
function hasLiteral(thing: Thing): boolean {
  const { kind, cut, hasMore, classes, parts } = thing;
  const isHidden = kind === 'object' && classes.length > 0 && parts.size === 0;
  const isData = isCollection(thing) || isOfKind(thing, 'object', 'date', 'pattern', 'bytes', 'url', 'symbol');
  return isData && !cut && !hasMore && !isHidden;
}
