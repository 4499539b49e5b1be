import { runInNewContext } from 'node:vm';
import { Module } from '../source/modules.js';
import { isFunctionValue } from '../source/syntax.js';
import { isCalling, RESULT, type Use } from './paths.js';

/** The language's own globals reach nothing outside the process, bar the clock, chance and the console. */
const LANGUAGE = new Set(Object.getOwnPropertyNames(runInNewContext('globalThis')));
const IMPURE = /^(Date$|Date\.now|Math\.random|console\.|globalThis\.)/;

/** The imports, globals and variables of its file that code calls. No guard stands before these. */
export function outsideCallsIn(uses: readonly Use[], module: Module): string[] {
  const called = uses.filter(({ root, how, keys }) => root === 'outside' && isCalling(how) && !keys.includes(RESULT));
  const staysReal = ({ keys: [name = '', ...members] }: Use): boolean => {
    if (LANGUAGE.has(name) && !module.names.includes(name)) return IMPURE.test([name, ...members].join('.'));
    const meaning = module.meaningOf({ type: 'Identifier', name });
    if (typeof meaning !== 'object') return true;
    const { node } = meaning;
    // The calls of the file's own functions are listed in their place.
    if (isFunctionValue(node) || node.type === 'FunctionDeclaration') return meaning.module.path !== module.path;
    return !/Literal$|^Array/.test(node.type);
  };
  return [...new Set(called.filter(staysReal).map(({ keys }) => keys.join('.')))];
}
