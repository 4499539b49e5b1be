import type * as t from '@babel/types';
import { Module } from '../source/modules.js';
import { annotationOf, bare, isAccess, isCall, isFunctionValue, namesOf } from '../source/syntax.js';
import { resultsOf } from './results.js';
import { kindOfType, kindOfValue, typeParametersOf } from './value-kinds.js';

type FunctionValue = t.ArrowFunctionExpression | t.FunctionExpression;

/** The code of a field that holds a function, also where a helper wraps it, as in `retrying(() => …)`. */
export function functionIn(value: t.Node | null | undefined, module: Module): FunctionValue | undefined {
  const node = value && bare(value);
  if (isFunctionValue(node)) return node;
  if (!node || !isCall(node)) return undefined;
  const isBound = isAccess(node.callee) && namesOf(node.callee.property)?.[0] === 'bind';
  const parts = isBound ? [(node.callee as t.MemberExpression).object] : node.arguments;
  const code = parts.map((part) => functionIn(part, module)).find(Boolean);
  return code && (isBound || mayGiveFunction(node.callee, module)) ? code : undefined;
}

/** A helper that cannot be read is taken for a wrapper, unless it is the platform's or a method of some value. */
function mayGiveFunction(callee: t.Node, module: Module): boolean {
  if (isCall(callee)) return true;
  const [first, ...members] = namesOf(callee) ?? [];
  if (first === 'this') return members.length === 1;
  const meaning = module.typeMeaningOf(callee);
  if (meaning === 'platform') return /^(promisify|callbackify|deprecate)$/.test(members.at(-1) ?? first!);
  if (!meaning) {
    return (
      first !== undefined &&
      module.names.includes(first) &&
      !/^(map|filter|on|subscribe|then)$/.test(members.at(-1) ?? '')
    );
  }
  const { node } = meaning;
  if (!('params' in node)) return true;
  const declared = annotationOf((node as t.Function).returnType);
  const kinds = declared
    ? [kindOfType(declared, meaning.module, typeParametersOf(node))]
    : resultsOf({ code: node as t.Function }).map((result) => result && kindOfValue(result, meaning.module));
  return kinds.some((value) => value?.kind === 'function' || value?.kind === 'unknown');
}
