import { paragraphs } from '../../spec/writer.js';
import { isConstructor, isThing, keyOf, type Scene, type Thing, takesStubs } from '../recording.js';
import { spiesFor, stateFor, surroundingsFor } from './arrange.js';
import { type Code, call, list, type Printer } from './code.js';
import type { Dialect } from './dialects.js';
import { Expectations } from './expectations.js';
import { Inputs } from './inputs.js';
import { camelCase } from './names.js';
import { type Desk, Script } from './script.js';
import { Stubs } from './stubs.js';

/** Inside a suite, a block and a test. */
const DEPTH = 3;

/** The test of one scene: what it is given, its stubs, the call, and what is asserted. */
export class SceneTest {
  readonly #script: Script;
  readonly #inputs: Inputs;
  readonly #expectations: Expectations;

  constructor(
    private readonly scene: Scene,
    private readonly desk: Desk,
    private readonly dialect: Dialect,
  ) {
    this.#script = new Script(
      desk,
      desk.candidate.nameOf(scene),
      isConstructor(scene.member) ? [] : desk.shared.values(),
    );
    this.#inputs = new Inputs(scene, this.#script);
    this.#expectations = new Expectations(this.#inputs, this.#script, dialect);
  }

  lines(title: string, printer: Printer): string[] {
    const { scene, desk } = this;
    const state = stateFor(scene, this.#inputs, this.#script);
    const args = this.#arguments();
    const stubs = new Stubs(scene, this.#inputs, this.#expectations, this.#script, this.dialect);
    const changes = this.#changeChecks();
    const isAsync = scene.outcome.isAsync || scene.goesOn;
    const [act, checks] = this.#actAndChecks(args, changes.length > 0 || scene.calls.length > 0);
    const later = scene.goesOn ? ['await new Promise((resolve) => setImmediate(resolve))'] : [];
    const arrange = [
      ...surroundingsFor(scene, this.#script),
      ...this.#script.declarations,
      ...state,
      ...spiesFor(scene, this.#script),
      ...stubs.statements,
    ];
    const rest = [...changes, ...stubs.checks];
    const groups =
      act.length > 0 ? [arrange, [...act, ...later], [...checks, ...rest]] : [arrange, [...checks, ...later, ...rest]];
    const hasTarget = !scene.member.isStatic && !isConstructor(scene.member);
    return desk.writer.withBody(
      `it(${desk.writer.text(desk.writer.style.quote === '"' ? title.replaceAll('"', "'") : title)}, ${isAsync ? 'async ' : ''}(${hasTarget ? 'target' : ''})`,
      paragraphs(...groups.map((group) => group.map((code) => printer.statement(this.#script.statement(code), DEPTH)))),
    );
  }

  /** An object with parts reads better under the name of its parameter than in the call. */
  #arguments(): Code[] {
    const { args } = this.scene;
    return args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1).map((arg) => {
      const isBulky = isThing(arg) && arg.parts.size > 0;
      return this.#script.castable(isBulky ? this.#inputs.variableFor(arg) : this.#inputs.codeOf(arg));
    });
  }

  /** @param hasOtherChecks Whether the test proves something even if it ignores the result. */
  #actAndChecks(args: readonly Code[], hasOtherChecks: boolean): [act: Code[], checks: Code[]] {
    const { scene, desk } = this;
    const [script, expectations] = [this.#script, this.#expectations];
    const { member, outcome, isGenerator, clock } = scene;
    const { isHidden } =
      desk.candidate.methods.find(({ name, isStatic }) => name === member.name && isStatic === member.isStatic) ?? {};
    const invocation = script.withOwner((cast) => {
      const owner = cast(member.isStatic || isConstructor(member) ? desk.subject.name : 'target', true);
      return call(
        isConstructor(member) ? ['new ', owner] : [owner, desk.writer.access(member.name, isHidden)],
        ...args,
      );
    });
    if (isGenerator) return this.#drain(invocation);
    const ticking =
      clock.waited !== undefined && call('Promise.all', list([invocation, `clock.tickAsync(${clock.waited})`]));
    if (outcome.isError) return [[], [this.#errorCheck(ticking || invocation)]];

    const result: Code = ticking ? ['(await ', ticking, ')[0]'] : [outcome.isAsync ? 'await ' : '', invocation];
    const isVoid = desk.candidate.shortlisted.every(
      (each) => keyOf(each.member) !== keyOf(member) || each.outcome.isError || each.outcome.value === undefined,
    );
    if (isVoid && hasOtherChecks) return [[ticking ? ['await ', ticking] : result], []];
    if (expectations.isSingle(outcome.value) && !isConstructor(member) && !ticking) {
      return [[], expectations.checks(result, outcome.value)];
    }
    const act: Code[] = [];
    const name = isConstructor(member) ? script.names.take(camelCase(desk.subject.name) || 'instance') : 'result';
    const variable = script.declare(name, result, act);
    const checks = isConstructor(member)
      ? expectations.fieldChecks(variable, outcome.value as Thing)
      : expectations.checks(variable, outcome.value);
    return checks.length > 0 ? [act, checks] : [[result], []];
  }

  #drain(invocation: Code): [act: Code[], checks: Code[]] {
    const { outcome, turns } = this.scene;
    const act: Code[] = [];
    const generator = this.#script.declare(this.#script.names.take('generator'), invocation, act);
    act.push(`const items${this.desk.writer.style.isTyped ? ': any[]' : ''} = []`);
    const take = turns === undefined ? 'items.push(item)' : `if (items.push(item) === ${turns}) break`;
    const loop: Code = [`for ${outcome.isAsync ? 'await ' : ''}(const item of `, generator, `) ${take}`];
    if (!outcome.isError) return [[...act, loop], this.#expectations.checks('items', outcome.value)];
    return [act, [this.#errorCheck([outcome.isAsync ? 'async () => ' : '', { statements: [loop] }])]];
  }

  #errorCheck(invocation: Code): Code {
    const { value, isAsync } = this.scene.outcome;
    const [script, { dialect }] = [this.#script, this];
    const assert = (name: string, act: Code): Code =>
      call(script.writer.imported('node:assert', name), act, script.castable(this.#expectations.error(value)));
    if (isAsync) return ['await ', assert('rejects', invocation)];
    const act = ['() => ', invocation];
    if (dialect.throws && isThing(value) && value.kind === 'error') {
      if (this.#inputs.all.has(value)) return dialect.throws(act, this.#inputs.codeOf(value));
      const [[cls], message] = [value.classes, value.parts.get('message')];
      const isPlain = [...value.parts.keys()].every((key) => key === 'message' || key === 'name');
      if (isPlain && script.canName(cls) && typeof message === 'string') {
        return dialect.throws(act, script.castable(script.nameOf(cls)), { text: message });
      }
    }
    return assert('throws', act);
  }

  #changeChecks(): Code[] {
    const { scene, desk } = this;
    return [...scene.changed].flatMap(([thing, now]) => {
      const owner = (): Code => this.#inputs.variableFor(thing);
      if (!takesStubs(now)) return this.#expectations.checks(owner(), now);
      return [...now.parts].flatMap(([key, value]) => {
        const actual =
          thing === scene.self ? this.#script.field(key as string) : [owner(), desk.writer.access(key as string)];
        return this.#expectations.checks(actual, value);
      });
    });
  }
}
