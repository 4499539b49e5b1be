import type * as t from '@babel/types';
import { isFunctionValue, nodesIn, rebindsThis } from '../source/syntax.js';
import type { MethodOutline } from './class-outline.js';

/** What its `return` statements give. */
export function resultsOf({ code }: Pick<MethodOutline, 'code'>): (t.Node | null | undefined)[] {
  if (!code?.body) return [];
  if (code.body.type !== 'BlockStatement') return [code.body];
  const own = nodesIn(code.body, (inner) => !rebindsThis(inner) && !isFunctionValue(inner));
  return own.flatMap((node) => (node.type === 'ReturnStatement' ? [node.argument] : []));
}

const chaining = new WeakMap<MethodOutline, boolean>();

export function returnsThis(method: MethodOutline): boolean {
  if (!chaining.has(method)) {
    const results = method.isAsync || method.role !== 'method' ? [] : resultsOf(method);
    chaining.set(method, results.length > 0 && results.every((result) => result?.type === 'ThisExpression'));
  }
  return chaining.get(method)!;
}
