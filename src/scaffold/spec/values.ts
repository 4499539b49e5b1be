import { isIdentifier } from '../../messages/print-value.js';
import { isAbstractIn } from '../outline/class-outline.js';
import { importedClassOf } from '../outline/exported-classes.js';
import { memberIn, membersOf } from '../outline/members.js';
import { ITEM } from '../outline/paths.js';
import { UNKNOWN } from '../outline/value-kinds.js';
import { inside, isCollaborator, isLeftToStubs, mayBeAbsent, memberOf, resultOf, type Wanted } from './wanted.js';
import { Writer } from './writer.js';

const URL_NAME = /ur[li](For)?(Result)?$/i;
/** No host has this name, so code that stays real reaches nobody. */
const EXAMPLE_URL = 'https://example.test/';
const EXAMPLES = { text: "''", list: '[]', date: 'new Date(0)', number: '0', record: '{}' };
/** Below this, a type may be leading back to itself. */
const DEEPEST = 4;

/**
 * Writes values for a person to replace: data as data, and what has methods as a fake. The methods of a result get stubs,
 * and those of an argument get answers. A bootstrap answers only the constructor, and leaves the rest to the tests.
 */
export class Values {
  /** The variables of the fakes that take stubs. */
  readonly declarations: string[] = [];
  readonly stubs: string[] = [];
  readonly #variables = new Set(['fake', 'stub']);

  constructor(
    private readonly writer: Writer,
    private readonly purpose: 'bootstrap' | 'argument' | 'result',
  ) {}

  codeFor(wanted: Wanted): string {
    const { kind, demand, isChecked } = wanted;
    if (demand.is('ends') && !demand.isEntered && !demand.isCalled) return cast('true', isChecked);
    if (kind.kind === 'data') return kind.example ? this.#example(kind.example, wanted) : this.#placeholder(wanted);
    if (kind.kind === 'function' || demand.isCalled) return this.#callable(wanted);
    const isUrl = URL_NAME.test(wanted.name) && demand.isEntered && demand.names.every((name) => name in URL.prototype);
    if (isUrl && kind.kind === 'unknown') return cast(`new URL(${this.writer.text(EXAMPLE_URL)})`, isChecked);
    if (isCollaborator(wanted)) return this.#fake(wanted);
    if (kind.kind === 'object') return this.#record(wanted);
    if (kind.isNamed && this.purpose === 'bootstrap' && !demand.data && !wanted.isTakenApart) return this.#fake(wanted);
    if (demand.data) return cast(this.#example(EXAMPLES[demand.data], { ...wanted, isChecked: false }), isChecked);
    return demand.isEntered || wanted.isTakenApart ? this.#record(wanted) : this.#placeholder(wanted);
  }

  /** Adds a stub, with as much of a result as the code goes on to use. */
  stub(holder: string, key: string, method: Wanted, gives?: 'a promise' | 'itself'): void {
    const { writer, stubs } = this;
    const at = stubs.push('') - 1;
    const stub = `${writer.use('stub')}(${holder}, ${key})`;
    const result = { ...resultOf(method), lead: `${stub}.resolves(`.length };
    const value = gives !== 'itself' && result.demand.isNeeded ? [this.codeFor(result)] : [];
    let code = stub;
    if (gives === 'itself') code += '.returnsThis()';
    else if (gives === 'a promise' || method.demand.is('awaited')) code += `.resolves(${value.join('')})`;
    else if (value.length > 0) code += `.returns(${value.join('')})`;
    stubs[at] = writer.statement(new Values(writer, 'argument').#withMembers(code, { ...method, isChecked: false }));
  }

  #example(example: string, wanted: Wanted): string {
    const { name, kind, demand } = wanted;
    if (example === "''") return this.#text(name);
    // An item makes a loop run, and so reach its stubs. In a bootstrap, no test could stub one.
    if (example !== '[]' || this.purpose === 'bootstrap' || demand.at(ITEM).uses.length === 0) return example;
    const item = (kind.kind === 'data' && kind.item?.()) || UNKNOWN;
    return this.#list([this.codeFor(inside(wanted, `${name}Item`, item, demand.at(ITEM)))], '[]', wanted);
  }

  #text(name: string): string {
    return this.writer.text(URL_NAME.test(name) ? EXAMPLE_URL : name);
  }

  #placeholder({ name, isChecked, depth }: Wanted): string {
    if (!isChecked) return this.#text(name);
    return (depth ? '' : `/* ${name} */ `) + this.writer.use('TODO');
  }

  #callable(wanted: Wanted): string {
    const { writer } = this;
    const { kind, demand, name, depth, isChecked } = wanted;
    // A guard stands before a function that the target holds, but not before one further in, nor before its members.
    if (this.purpose === 'bootstrap' && (depth || demand.methods.length > 0) && isLeftToStubs(wanted)) {
      return `${writer.use('fake')}.callable${writer.style.isTyped ? '<any>' : ''}(${writer.text(name)})`;
    }
    return kind.kind === 'function'
      ? this.#function(wanted)
      : cast(this.#function({ ...wanted, isChecked: false }), isChecked);
  }

  #function(wanted: Wanted): string {
    const { demand, isChecked } = wanted;
    const result = resultOf(wanted);
    let value: string | undefined;
    if (result.demand.isNeeded) value = this.codeFor(result);
    else if (isChecked) value = this.writer.use('TODO');
    const body = value?.startsWith('{') ? `(${value})` : (value ?? '{}');
    const code = demand.is('constructed')
      ? `function () {${value ? ` return ${value}; ` : ''}}`
      : `${demand.is('awaited') && !isChecked ? 'async ' : ''}() => ${body}`;
    return this.#withMembers(code, wanted);
  }

  #withMembers(code: string, fn: Wanted): string {
    const members = fn.demand.names
      .filter((name) => !(name in Function.prototype))
      .map((name) => this.#entry(memberOf(fn, name)));
    return members.length > 0 ? `Object.assign(${code}, ${this.#list(members, '{}', fn)})` : code;
  }

  #record(wanted: Wanted): string {
    const { kind, demand, isChecked, depth = 0 } = wanted;
    if (depth > DEEPEST && !demand.isEntered) return this.#placeholder(wanted);
    const { byName, isComplete } = membersOf(kind);
    const required = [...byName].flatMap(([name, member]) => (member().mayBeLeftOut ? [] : [name]));
    const used = demand.names.filter(
      (name) => !(name in Object.prototype) && !mayBeAbsent(memberOf(wanted, name), this.purpose === 'bootstrap'),
    );
    const names = [...new Set([...required, ...used])];
    const isExact = isComplete && names.every((name) => byName.has(name));
    const entries = names.map((name) =>
      this.#entry({ ...memberOf(wanted, name), isChecked: isChecked && (isExact || byName.has(name)) }),
    );
    return cast(this.#list(entries, '{}', wanted), isChecked && !isExact);
  }

  #fake(wanted: Wanted): string {
    const { writer } = this;
    const { name, kind, demand } = wanted;
    const used = demand.names.map((key) => memberOf(wanted, key));
    const stubbed =
      this.purpose === 'result' ? used.filter(isLeftToStubs).filter((member) => member.demand.leadsToCalls) : [];
    // Strict mode would take a stub of an abstract method for a misspelt one, as nothing is left of it at run time.
    const cls = demand.methods.some((key) => isAbstractIn(kind, key)) ? undefined : importedClassOf(kind);
    // The compiler infers a fake's type only from a class, or from a constructor that plainly wants an object.
    const isTyped =
      stubbed.length === 0 &&
      (cls !== undefined ||
        (this.purpose === 'bootstrap' && wanted.isChecked && kind.kind === 'object' && !wanted.isOptional));
    const given = used.filter((member) =>
      this.purpose === 'argument' ? !(member.name in Object.prototype) : !isLeftToStubs(member),
    );
    const absent = given.filter((member) => mayBeAbsent(member, this.purpose === 'bootstrap'));
    const members = given.map((member) =>
      absent.includes(member)
        ? `${writer.key(member.name)}: undefined`
        : this.#entry({ ...member, isChecked: writer.style.isTyped && (isTyped || member.kind.kind === 'data') }),
    );
    // Under exactOptionalPropertyTypes, not even an optional member takes `undefined`.
    const isDeclared = absent.length === 0 && given.every((member) => memberIn(kind, member.name)?.isHidden === false);
    const code = `${writer.use('fake')}${writer.style.isTyped && !(isTyped && isDeclared) ? '<any>' : ''}(${[
      cls ? writer.classNamed(cls) : writer.text(name),
      ...(members.length > 0 ? [this.#list(members, '{}', wanted)] : []),
    ].join(', ')})`;
    if (stubbed.length === 0) return code;
    const variable = this.#variableFor(wanted);
    this.declarations.push(writer.statement(`const ${variable} = ${code}`));
    for (const member of stubbed) this.#stubBelow(variable, member);
    return variable;
  }

  #stubBelow(holder: string, member: Wanted): void {
    const { name, demand } = member;
    if (demand.isCalled) return this.stub(holder, this.writer.text(name), { ...member, isChecked: false });
    for (const key of demand.names) this.#stubBelow(holder + this.writer.access(name), memberOf(member, key));
  }

  #entry(member: Wanted): string {
    return `${this.writer.key(member.name)}: ${this.codeFor(member)}`;
  }

  #list(parts: readonly string[], brackets: '{}' | '[]', { depth = 0, name, lead = name.length + 30 }: Wanted): string {
    const code = this.writer.call('', parts, depth + 4 + lead / 2, brackets);
    return brackets === '{}' && parts.length > 0 && !code.includes('\n') ? `{ ${parts.join(', ')} }` : code;
  }

  /** The name of a member may be a keyword, so none is taken as it is. */
  #variableFor({ name }: Wanted): string {
    const suffix = /(Result|Item)$/.test(name) ? '' : 'Fake';
    const stem = isIdentifier(name) ? name + suffix : 'value';
    let variable = stem;
    for (let count = 2; this.#variables.has(variable) || this.writer.isTaken(variable); count++) {
      variable = stem + count;
    }
    this.#variables.add(variable);
    return variable;
  }
}

function cast(code: string, isNeeded: boolean): string {
  if (!isNeeded) return code;
  return /^(async |\(|function)/.test(code) ? `(${code}) as never` : `${code} as never`;
}
