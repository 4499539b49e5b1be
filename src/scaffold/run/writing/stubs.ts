import { groupBy } from '../../../contracts/grouping.js';
import { type Call, isThing, type Scene, type Thing, type Value } from '../recording.js';
import { type Code, call } from './code.js';
import type { Dialect } from './dialects.js';
import type { Expectations } from './expectations.js';
import { type Inputs, isBareFake } from './inputs.js';
import { fieldsCode, generatorOf } from './literals.js';
import { camelCase } from './names.js';
import type { Script } from './script.js';

const VERBS = { sync: { value: 'returns', error: 'throws' }, async: { value: 'resolves', error: 'rejects' } };
const ORDINALS = ['.onFirstCall()', '.onSecondCall()', '.onThirdCall()'];

/** Writes a stub for each name that a method calls. Under strict mode, each `withArgs` is an assertion too. */
export class Stubs {
  readonly statements: Code[] = [];
  /** What `withArgs` cannot say: how often each was called. */
  readonly checks: Code[] = [];
  readonly #ids = new Map<Thing, number>();

  /** @param dialect Absent for a bootstrap, which checks nothing. */
  constructor(
    private readonly scene: Scene,
    private readonly inputs: Inputs,
    private readonly expectations: Expectations,
    private readonly script: Script,
    private readonly dialect?: Dialect,
  ) {
    const byMember = groupBy(scene.calls, ({ on, key }) => `${this.#idOf(on)} ${key}`);
    for (const calls of byMember.values()) this.#write(calls);
  }

  #write(calls: readonly Call[]): void {
    const { script, inputs, dialect } = this;
    const { on, key } = calls[0]!;
    // sinon takes arguments that are deeply equal for the same.
    const groups = [...groupBy(calls, ({ args }) => args.map((arg) => this.#likenessOf(arg)).join()).values()];
    const lines = groups.flatMap((group) => {
      const { args } = group[0]!;
      const filter =
        args.length > 0 || groups.length > 1
          ? [
              this.#link(
                'withArgs',
                args.map((arg) => this.expectations.argument(arg)),
              ),
            ]
          : [];
      const isUniform = group.every((each) => this.#answersAlike(each, group[0]!));
      if (isUniform) return [[...filter, ...this.#behaviourOf(group[0]!, groups.length > 1)]];
      return group.map((each, index) => [
        ...filter,
        ORDINALS[index] ?? `.onCall(${index})`,
        ...this.#behaviourOf(each, true),
      ]);
    });
    const owner = inputs.variableFor(on);
    const declare = (value: Code): Code =>
      script.declare(script.names.take(camelCase(key!) || 'method'), value, this.statements);
    const make = (links: readonly Code[]): Code =>
      script.withOwner((cast) => ({ head: call(script.writer.use('stub'), cast(owner), { text: key! }), links }));
    let stub = owner;
    if (key !== undefined && lines.length === 1) {
      if (!dialect) return void this.statements.push(make(lines[0]!));
      stub = declare(make(lines[0]!));
    } else {
      if (key !== undefined) stub = declare(make([]));
      for (const links of lines.filter((each) => each.length > 0)) {
        this.statements.push(script.withOwner((cast) => ({ head: cast(stub, true), links })));
      }
    }
    if (dialect) this.checks.push(dialect.equal([stub, '.callCount'], String(calls.length)));
  }

  /** @param mustAnswer Whether it is one of several. Strict mode names an answer that no call reached. */
  #behaviourOf(recorded: Call, mustAnswer: boolean): Code[] {
    const { outcome, echoes, callbacks, changes, args } = recorded;
    const { isAsync, isError, value } = outcome;
    const firstFunction = args.findIndex((arg) => isThing(arg) && arg.kind === 'function');
    const isPlainCallback =
      callbacks.length === 1 && callbacks[0]!.index === firstFunction && !isAsync && echoes === undefined;
    const isOdd = isError && !(isThing(value) && value.kind === 'error');
    if (changes?.parts.size || isOdd || (callbacks.length > 0 && !isPlainCallback)) {
      return [this.#link('callsFake', [this.#functionFor(recorded)])];
    }
    const yields = callbacks.map((callback) => this.#link('yields', callback.args.map(this.inputs.codeOf)));
    if (typeof echoes === 'number') return [...yields, `.${isAsync ? 'resolvesArg' : 'returnsArg'}(${echoes})`];
    if (isThing(value) && value.kind.endsWith('iterator') && !isAsync && this.inputs.isUsedOnce(value)) {
      return [this.#link('callsFake', [generatorOf(value, this.inputs.codeOf)])];
    }
    const verb = VERBS[isAsync ? 'async' : 'sync'][isError ? 'error' : 'value'];
    if (value !== undefined) return [...yields, this.#link(verb, [this.inputs.codeOf(value)])];
    if (isAsync) return [...yields, '.resolves()'];
    return mustAnswer && yields.length === 0 ? [this.#link('returns', ['undefined'])] : yields;
  }

  #functionFor(recorded: Call): Code {
    const { script, inputs } = this;
    const { outcome, echoes, callbacks, changes } = recorded;
    const parameters = parametersFor(recorded, script.writer.style.isTyped);
    const invocations = callbacks.map(({ index, args }) =>
      call(parameterAt(index, recorded), ...args.map(inputs.codeOf)),
    );
    const result = echoes === 'callback' ? invocations.pop() : this.#resultOf(recorded);
    const statements: Code[] = [
      ...(changes?.parts.size
        ? [call('Object.assign', 'target', fieldsCode([...changes.parts], inputs.codeOf, script.writer))]
        : []),
      ...invocations.map((invocation) => [outcome.isAsync ? 'await ' : '', invocation]),
    ];
    const start = `${outcome.isAsync ? 'async ' : ''}(${parameters.join(', ')}) => `;
    if (statements.length === 0 && echoes === 'callback') return [start, result!];
    if (outcome.isError && echoes === undefined) statements.push(['throw ', result ?? 'undefined']);
    else if (result) statements.push(['return ', script.castable(result)]);
    return [start, { statements }];
  }

  #resultOf({ outcome, echoes }: Call): Code | undefined {
    if (typeof echoes === 'number') return 'given';
    return outcome.value === undefined ? undefined : this.inputs.codeOf(outcome.value);
  }

  #link(name: string, args: readonly Code[]): Code {
    return call(`.${name}`, ...args.map((arg) => this.script.castable(arg)));
  }

  #answersAlike(a: Call, b: Call): boolean {
    const isPlain = ({ callbacks, changes }: Call): boolean => callbacks.length === 0 && !changes?.parts.size;
    const isSame =
      Object.is(a.outcome.value, b.outcome.value) && a.outcome.isError === b.outcome.isError && a.echoes === b.echoes;
    return a === b || (isSame && isPlain(a) && isPlain(b));
  }

  #likenessOf(value: Value, depth = 0): string {
    if (!isThing(value)) return `${typeof value} ${String(value)}`;
    const isOnlyItself = value === this.scene.self || value === this.scene.statics;
    const isNamedFake = isBareFake(value, this.scene.calls);
    if (isOnlyItself || isNamedFake || (value.kind === 'function' && this.inputs.all.has(value))) {
      return `#${this.#idOf(value)}`;
    }
    const parts = depth > 8 ? [] : [...value.parts].flat().map((part) => this.#likenessOf(part, depth + 1));
    return `${value.kind} ${value.text} {${parts.join()}}`;
  }

  #idOf(thing: Thing): number {
    if (!this.#ids.has(thing)) this.#ids.set(thing, this.#ids.size);
    return this.#ids.get(thing)!;
  }
}

/** Those of a function that stands for the callee, up to the last that it uses. */
function parametersFor(recorded: Call, isTyped: boolean): string[] {
  const { callbacks, echoes } = recorded;
  const used = [...callbacks.map(({ index }) => index), ...(typeof echoes === 'number' ? [echoes] : [])];
  return Array.from({ length: Math.max(-1, ...used) + 1 }, (_, index) =>
    used.includes(index) ? parameterAt(index, recorded) + (isTyped ? ': any' : '') : `_${index || ''}`,
  );
}

function parameterAt(index: number, { callbacks, echoes }: Call): string {
  if (index === echoes) return 'given';
  return index === callbacks[0]!.index ? 'callback' : `callback${index}`;
}
