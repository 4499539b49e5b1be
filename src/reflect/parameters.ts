import { bareCodeOf } from './bare-code.js';
import { classOwning } from './classes.js';
import { parameterTypesOf } from './metadata.js';
import { belongsToPlatform } from './platform.js';
import type { AnyFunction } from './values.js';

export interface Parameter {
  /** Absent for a pattern such as `{ mailer }`. */
  readonly name: string | undefined;
  /** Whether its default is a number, a text or the like, and so no collaborator. */
  readonly hasPlainDefault: boolean;
  /** From `design:paramtypes`. */
  readonly type: unknown;
}

const PLAIN_DEFAULT =
  /^[\w$]+\s*=\s*(-?[\d.][\w.]*(\s*[*+]\s*[\d.][\w.]*)*|''|!?[01]|true|false|null|undefined|void 0)$/;

/** The parameters of the class's constructor, or of the one that it inherits. */
export function parametersOf(cls: AnyFunction): Parameter[] {
  const types = parameterTypesOf(cls);
  const code = bareCodeOf(cls);
  const written = splitParameters(code).filter((text) => !text.startsWith('...'));
  const count = Math.max(written.length, cls.length, types?.length ?? 0);
  const base = classOwning(Object.getPrototypeOf(cls.prototype) ?? {});
  const passesAllOn =
    constructorAt(code) < 0 || /super\(\.\.\.|\.apply\(this, ?arguments\)|this, ?[\w$]+, ?arguments/.test(code);
  if (count === 0 && passesAllOn && base && !belongsToPlatform(base)) return parametersOf(base);
  return Array.from({ length: count }, (_, index) => {
    const text = written[index] ?? '';
    return { name: /^[\w$]+/.exec(text)?.[0], hasPlainDefault: PLAIN_DEFAULT.test(text), type: types?.[index] };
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

function splitParameters(code: string): string[] {
  const start = constructorAt(code);
  const texts = [''];
  let depth = 0;
  for (const character of start < 0 ? '' : code.slice(start + 1)) {
    if ('([{'.includes(character)) depth++;
    if (')]}'.includes(character) && --depth < 0) break;
    if (character === ',' && depth === 0) texts.push('');
    else texts[texts.length - 1] += character;
  }
  return texts.map((text) => text.trim()).filter(Boolean);
}
