import { sourceOf } from './values.js';

const OPENER = /\/\/.*|\/\*[^]*?\*\/|'(?:[^'\\\n]|\\[^])*'|"(?:[^"\\\n]|\\[^])*"|[`{}/]/g;
const TEMPLATE_TEXT = /(?:[^`\\$]|\\[^]|\$(?!\{))*(`|\$\{)/y;
const PATTERN_TEXT = /(?:[^\\/[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//y;
const EXPECTS_VALUE = /(?:[(,=:[!&|?{};+*%<>~^-]|\b(?:return|typeof|case|in|of|void|yield|await))\s*$/;

/** A function's text without its comments, and with its strings and patterns left empty. */
export function bareCodeOf(fn: object): string {
  const source = sourceOf(fn);
  const braces: ('block' | 'template')[] = [];
  let code = '';
  let offset = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = offset;
    const match = pattern.exec(source);
    if (match) offset = pattern.lastIndex;
    return match;
  };
  for (let from = 0, match = take(OPENER); match; from = offset, match = take(OPENER)) {
    const [token] = match;
    code += source.slice(from, match.index);
    if (token === '`' || (token === '}' && braces.pop() === 'template')) {
      const goesOn = take(TEMPLATE_TEXT)?.[1] === '${';
      if (goesOn) braces.push('template');
      code += (token === '`' ? "''" : ')') + (goesOn ? '+(' : '');
    } else if (token === '/') code += EXPECTS_VALUE.test(code.slice(-40)) && take(PATTERN_TEXT) ? "''" : token;
    else if (token.length > 1) code += token.startsWith('/') ? ' ' : "''";
    else code += token;
    if (token === '{') braces.push('block');
  }
  return code + source.slice(offset);
}

/** The source of a pattern that finds this name in code. */
export function patternFor(name: string): string {
  return name.replace(/\W/g, '\\$&');
}
