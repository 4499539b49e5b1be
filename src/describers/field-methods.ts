import { bareCodeOf } from '../reflect/bare-code.js';

const TOKEN = /[{}()]|\bconstructor(?=\s*\()|(?<![\w$.#]|static\s+)(this\.)?([\w$]+)\s*=(?![=>])/g;
/** `helper(`, `(0, module.helper)(` or `helper(3)(`, and any plain arguments. */
const WRAPPER = String.raw`(?:\(0,\s*[\w$.]+\)|[\w$.]+)(?:\([^()]*\))?\(\s*(?:[^()]*,\s*)?`;
const FUNCTION = new RegExp(
  String.raw`\s*(?:${WRAPPER}){0,4}(?:async\s*)?(?:function\b|(?:\([^)]*\)|[\w$]+)\s*=>)`,
  'y',
);

/**
 * The fields that a class fills with code of its own, bare or inside a call, as in `publish = retrying(() => …)`. An
 * instance cannot tell these from the functions that it was given.
 */
export function fieldsWithCodeIn(cls: object): string[] {
  const code = bareCodeOf(cls);
  const names: string[] = [];
  let open = '';
  let isConstructorNext = false;
  for (const { 0: token, 1: self, 2: name, index } of code.matchAll(TOKEN)) {
    if (token === 'constructor') isConstructorNext = open === '{';
    else if (token === '}' || token === ')') open = open.slice(0, -1);
    else if (token === '{' && open === '{' && isConstructorNext) [open, isConstructorNext] = ['{C', false];
    else if (!name) open += token;
    else if (open === (self ? '{C' : '{')) {
      FUNCTION.lastIndex = index + token.length;
      if (FUNCTION.test(code)) names.push(name);
    }
  }
  return names;
}
