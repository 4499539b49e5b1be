import type * as t from '@babel/types';
import { isCall, namesOf } from '../source/syntax.js';
import type { Use } from './paths.js';

/** How a node is used, by its place in its parent and by how that is used. */
export function roleOf(child: t.Node, parent: t.Node, outer: Use['how']): Use['how'] {
  if (parent.type === 'AwaitExpression') return 'awaited';
  if (parent.type === 'UpdateExpression' || (parent.type === 'AssignmentExpression' && child === parent.left)) {
    return 'written';
  }
  if ('operator' in parent && /^(instanceof|in|typeof)$/.test(parent.operator ?? '')) return 'narrowed';
  if (child === Reflect.get(parent, 'test')) return isOpenLoop(parent) ? 'repeats' : 'tested';
  if (outer === 'repeats' && parent.type === 'UnaryExpression') return 'ends';
  if ((outer === 'tested' || outer === 'repeats') && /^(Logical|Unary|Binary)Expression$/.test(parent.type)) {
    return outer;
  }
  if (parent.type !== 'LogicalExpression' || child !== parent.left) return 'read';
  return parent.operator === '&&' ? 'tested' : 'defaulted';
}

/** Whether it is a loop that only its condition or a jump ends. */
export function isOpenLoop(node: t.Node): boolean {
  return /While/.test(node.type) || (node.type === 'ForStatement' && node.test?.type !== 'BinaryExpression');
}

/** The expressions that a spread or a `yield*` iterates. */
export function iteratedBy(node: t.Node): t.Node[] {
  if (node.type === 'YieldExpression') return node.delegate ? [node.argument!] : [];
  if (node.type === 'ArrayExpression') return spreadIn(node.elements);
  return 'arguments' in node ? spreadIn(node.arguments) : [];
}

/** The expressions whose keys it goes through or asks for. */
export function enumeratedBy(node: t.Node): t.Node[] {
  if (node.type === 'ObjectExpression') return spreadIn(node.properties);
  if (node.type === 'ForInStatement' || (node.type === 'BinaryExpression' && node.operator === 'in')) {
    return [node.right];
  }
  return isCall(node) && namesOf(node.callee)?.[0] === 'Object' ? node.arguments : [];
}

export function declaresBlockScoped(statement: t.Node): boolean {
  return statement.type === 'VariableDeclaration' && statement.kind !== 'var';
}

function spreadIn(parts: readonly (t.Node | null)[]): t.Node[] {
  return parts.flatMap((part) => (part?.type === 'SpreadElement' ? [part.argument] : []));
}
