import type * as t from '@babel/types';
import type { Module } from '../../source/modules.js';
import { bare, namesOf, nodesIn } from '../../source/syntax.js';
import { branchOf, placeAt, type Turn } from '../branches.js';
import { conditionsOf } from '../conditions.js';

/** How a condition came out, in words that end a title. */
export interface Condition {
  readonly words: string;
  /** The branch of the other outcome. */
  readonly opposite: string;
}

const LONGEST = 60;
const COMPARISONS: Readonly<Record<string, readonly [held: string, failed: string]>> = {
  '===': ['is', 'is not'],
  '==': ['is', 'is not'],
  '!==': ['is not', 'is'],
  '!=': ['is not', 'is'],
  '<': ['<', '>='],
  '<=': ['<=', '>'],
  '>': ['>', '<='],
  '>=': ['>=', '<'],
  in: ['is in', 'is not in'],
  instanceof: ['is of class', 'is not of class'],
};
const known = new WeakMap<Module, Map<string, Condition>>();

/** By branch, in the order of the source. Those that are too long for a title are left out. */
export function conditionsIn(module: Module): ReadonlyMap<string, Condition> {
  if (!known.has(module)) {
    const entries = nodesIn(module.program).flatMap((node): [string, Condition][] => [
      ...conditionsOf(node).flatMap(({ operand, isDefaulted }): [string, Condition][] => {
        const [held, failed] = [branchAt(operand, 'held'), branchAt(operand, 'failed')];
        const [ifHeld, ifFailed] = wordsFor(bare(operand), isDefaulted, module);
        return [
          [held, { words: ifHeld, opposite: failed }],
          [failed, { words: ifFailed, opposite: held }],
        ];
      }),
      ...(node.type === 'SwitchStatement' ? casesOf(node, module) : []),
    ]);
    known.set(module, new Map(entries.filter(([, { words }]) => words.length <= LONGEST)));
  }
  return known.get(module)!;
}

function casesOf({ discriminant, cases }: t.SwitchStatement, module: Module): [string, Condition][] {
  return cases.flatMap(({ test, consequent: [first] }): [string, Condition][] => {
    const words = `when ${textOf(discriminant, module)} is ${test ? textOf(test, module) : 'another'}`;
    return first ? [[branchAt(first, 'reached'), { words, opposite: '' }]] : [];
  });
}

function branchAt({ loc }: t.Node, turn: Turn): string {
  return branchOf(placeAt(loc!.start.line, loc!.start.column), turn);
}

function textOf({ start, end }: t.Node, { text }: Module): string {
  return text
    .slice(start!, end!)
    .replace(/\bthis\.#?|\bawait |[?!](?=\.)/g, '')
    .replace(/\s+/g, ' ')
    .replace(/['`]/g, '"');
}

function wordsFor(node: t.Node, isDefaulted: boolean, module: Module): [held: string, failed: string] {
  const comparison = node.type === 'BinaryExpression' ? COMPARISONS[node.operator] : undefined;
  if (comparison) {
    const { left, right } = node as t.BinaryExpression;
    const [held, failed] = comparison.map((verb) => `when ${textOf(left, module)} ${verb} ${textOf(right, module)}`);
    return [held!, failed!];
  }
  const words = textOf(node, module);
  const isFlag = !namesOf(node) || /^(is|has|was|can|should)[A-Z]/.test(namesOf(node)!.at(-1)!);
  return isFlag && !isDefaulted ? [`when ${words}`, `unless ${words}`] : [`with ${words}`, `without ${words}`];
}
