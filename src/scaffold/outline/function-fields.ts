import type * as t from '@babel/types';
import { Module } from '../source/modules.js';
import { annotationOf, bare, isAccess, isCall, isFunctionValue, nameIn, namesOf, nodesIn } from '../source/syntax.js';
import { mayBeDataMethod } from './demand.js';
import { resultsOf } from './results.js';
import { kindOfType, kindOfValue, typeParametersOf } from './value-kinds.js';

const GIVES_OTHERS = /^(on|once|addListener|subscribe|pipe|then|catch|finally)$/;
const OF_WRAPPERS = /^(bind|call|apply|cancel|flush|clear|cache|name)$/;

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

/** Whether a field's declared type, or what its class does with it, rules out a function. */
export function holdsNoFunction(field: string, cls: t.Class, module: Module): boolean {
  const declared = cls.body.body.find(
    (part) => part.type === 'ClassProperty' && nameIn(part.key, part.computed) === field,
  );
  const kind = kindOfType(annotationOf(declared), module, typeParametersOf(cls));
  if (kind.kind !== 'unknown') return kind.kind !== 'function';
  return nodesIn(cls.body).some(
    (node) =>
      isAccess(node) &&
      namesOf(node.object)?.join('.') === `this.${field}` &&
      !OF_WRAPPERS.test(nameIn(node.property, node.computed) ?? ''),
  );
}

/** A helper that cannot be read is taken for a wrapper, unless its name is known to give something else. */
function mayGiveFunction(callee: t.Node, module: Module): boolean {
  const name = isAccess(callee) ? nameIn(callee.property, callee.computed) : namesOf(callee)?.[0];
  const meaning = namesOf(callee) && module.typeMeaningOf(callee);
  if (meaning === 'platform') return /^(promisify|callbackify|deprecate)$/.test(name ?? '');
  if (!meaning) return !isAccess(callee) || !(mayBeDataMethod(name ?? '') || GIVES_OTHERS.test(name ?? ''));
  const { node } = meaning;
  if (!('params' in node)) return true;
  const declared = annotationOf((node as t.Function).returnType);
  const kinds = declared
    ? [kindOfType(declared, meaning.module, typeParametersOf(node))]
    : resultsOf({ code: node as t.Function }).map((result) => result && kindOfValue(result, meaning.module));
  return kinds.some((value) => value?.kind === 'function' || value?.kind === 'unknown');
}
