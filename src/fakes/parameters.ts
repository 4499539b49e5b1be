import { bareCodeOf, patternFor } from '../reflect/bare-code.js';
import { classOwning } from '../reflect/classes.js';
import { parameterTypesOf } from '../reflect/metadata.js';
import { belongsToPlatform } from '../reflect/platform.js';
import type { AnyFunction } from '../reflect/values.js';

export interface Parameter {
  /** A pattern such as `{ mailer }` has none. */
  readonly name: string | undefined;
  /** Whether its default is a number, a text or the like, and so no collaborator. */
  readonly hasPlainDefault: boolean;
  /** It comes from `design:paramtypes`. */
  readonly type: unknown;
}

const PLAIN_VALUE = /^([-+]?[\d.][\w.]*(\s*[-+*/]\s*[\d.][\w.]*)*|''|!?[01]|true|false|null|undefined|void 0)$/;

const BABEL_PARAMETER = /([\w$]+) = arguments\.length > (\d+)[^?;]*\? arguments\[\2\] : ([^;]*);/g;

/** The parameters of the class's constructor, or of the one that it inherits. */
export function parametersOf(cls: AnyFunction): Parameter[] {
  const types = parameterTypesOf(cls);
  const code = bareCodeOf(cls);
  const written = splitAt(',', code.slice(constructorAt(code) + 1 || Infinity)).filter((text) => /^[^.]/.test(text));
  // Babel takes a parameter out of the list from the first default on.
  for (const [, name, index, given] of code.startsWith('class') ? [] : code.matchAll(BABEL_PARAMETER)) {
    written[Number(index)] ??= given === 'undefined' ? name! : `${name} = ${given}`;
  }
  const count = Math.max(written.length, cls.length, types?.length ?? 0);
  const base = classOwning(Object.getPrototypeOf(cls.prototype) ?? {});
  const passesAllOn =
    constructorAt(code) < 0 || /super\(\.\.\.|\.apply\(this, ?arguments\)|this, ?[\w$]+, ?arguments/.test(code);
  if (count === 0 && passesAllOn && base && !belongsToPlatform(base)) return parametersOf(base);
  return Array.from({ length: count }, (_, index) => {
    const [, name, given] = /^([\w$]+)\s*(?:=([^]*))?/.exec(written[index] ?? '') ?? [];
    return { name, hasPlainDefault: isPlain(given ?? compiledDefault(code, name)), type: types?.[index] };
  });
}

/** Where the constructor's parameters open. */
function constructorAt(code: string): number {
  if (!code.startsWith('class')) return code.indexOf('(');
  let depth = 0;
  for (const { 0: token, index } of code.matchAll(/[{}]|(?<![\w$.#])constructor\s*\(/g)) {
    if (token.length > 1 && depth === 1) return index + token.length - 1;
    if (token.length === 1) depth += token === '{' ? 1 : -1;
  }
  return -1;
}

/** ES5 has no defaults, so a compiler assigns them in the body. */
function compiledDefault(code: string, name: string | undefined): string {
  const word = `(?<![\\w$.])${patternFor(name ?? '?')}`;
  const assignment = new RegExp(`(?:${word}\\s*===\\s*void 0|void 0\\s*===\\s*${word})[^}]*?${word}\\s*=(?!=)([^;}]*)`);
  return assignment.exec(code)?.[1] ?? '';
}

/** Whether every value that the expression can have is plain. Instrumenters put theirs after a comma, or in a branch. */
function isPlain(expression: string): boolean {
  const value = splitAt(',', expression).at(-1)!;
  const branches = splitAt(':', value).map((part) => splitAt('?', part).at(-1)!);
  if (branches.length > 1) return branches.every(isPlain);
  return value.startsWith('(') && value.endsWith(')') ? isPlain(value.slice(1)) : PLAIN_VALUE.test(value);
}

/** The parts of the code between the separators that no bracket holds, up to the first bracket that it did not open. */
function splitAt(separator: string, code: string): string[] {
  const texts = [''];
  let depth = 0;
  for (const character of code) {
    if ('([{'.includes(character)) depth++;
    if (')]}'.includes(character) && --depth < 0) break;
    if (character === separator && depth === 0) texts.push('');
    else texts[texts.length - 1] += character;
  }
  return texts.map((text) => text.trim());
}
