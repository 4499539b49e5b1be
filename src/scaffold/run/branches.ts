import type * as t from '@babel/types';
import { bare } from '../source/syntax.js';

/** What a probe saw at a place: that code was reached, or how a condition came out. */
export const TURNS = ['reached', 'held', 'failed'] as const;
export type Turn = (typeof TURNS)[number];

const MOST_COLUMNS = 100_000;

/** A position in a source, as one number. */
export function placeAt(line: number, column: number): number {
  return line * MOST_COLUMNS + column;
}

export function branchOf(place: number, turn: Turn): string {
  return `${turn} at ${place}`;
}

/** Whether a behaviour is a branch inside this node. */
export function isBranchIn(behaviour: string, { loc }: t.Node): boolean {
  const place = Number(/ at (\d+)$/.exec(behaviour)?.[1]);
  return placeAt(loc!.start.line, loc!.start.column) <= place && place < placeAt(loc!.end.line, loc!.end.column);
}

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
