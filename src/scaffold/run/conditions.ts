import type * as t from '@babel/types';
import { bare } from '../source/syntax.js';

interface SimpleCondition {
  readonly operand: t.Node;
  readonly isDefaulted: boolean;
}

/** The simple conditions that a node decides by: `a` and `b` for `if (a && !b)`, and `a` for `a ?? b`. */
export function conditionsOf(node: t.Node): SimpleCondition[] {
  if (node.type === 'LogicalExpression' && node.operator === '??') return [{ operand: node.left, isDefaulted: true }];
  const simple = (condition: t.Node): SimpleCondition[] =>
    operandsOf(condition).map((operand) => ({ operand, isDefaulted: false }));
  if (node.type === 'IfStatement' || node.type === 'ConditionalExpression') return simple(node.test);
  return node.type === 'LogicalExpression' ? simple(node.left) : [];
}

function operandsOf(condition: t.Node): t.Node[] {
  const node = bare(condition);
  if (node.type === 'UnaryExpression' && node.operator === '!') return operandsOf(node.argument);
  const isCompound = node.type === 'LogicalExpression' && node.operator !== '??';
  return isCompound ? [...operandsOf(node.left), ...operandsOf(node.right)] : [condition];
}
