import type * as t from '@babel/types';
import { bare } from '../source/syntax.js';

/** The simple conditions that a node decides by: `a` and `b` for `if (a && !b)`, and `a` for `a ?? b`. */
export function conditionsOf(node: t.Node): { operand: t.Node; isDefaulted: boolean }[] {
  if (node.type === 'LogicalExpression' && node.operator === '??') return [{ operand: node.left, isDefaulted: true }];
  const isChoice = node.type === 'IfStatement' || node.type === 'ConditionalExpression';
  const condition = isChoice ? node.test : node.type === 'LogicalExpression' ? node.left : undefined;
  return (condition ? operandsOf(condition) : []).map((operand) => ({ operand, isDefaulted: false }));
}

function operandsOf(condition: t.Node): t.Node[] {
  const node = bare(condition);
  if (node.type === 'UnaryExpression' && node.operator === '!') return operandsOf(node.argument);
  const isCompound = node.type === 'LogicalExpression' && node.operator !== '??';
  return isCompound ? [...operandsOf(node.left), ...operandsOf(node.right)] : [condition];
}
