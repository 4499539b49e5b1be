import type * as t from '@babel/types';
import { isClassNode } from '../outline/class-outline.js';
import type { ExportedClass } from '../outline/exported-classes.js';
import { nameOfParameter } from '../outline/parameters.js';
import { Module } from '../source/modules.js';
import { isCall, isFunctionValue, namesOf, nodesIn } from '../source/syntax.js';

/** A `describeClass` or one of its kin, as it stands in a spec. */
export interface Suite {
  readonly call: t.CallExpression;
  readonly body: t.ArrowFunctionExpression | t.FunctionExpression;
  readonly className: string;
  readonly describer: string | undefined;
  readonly isStaticOnly: boolean;
}

/** The suites of a spec that describe a class, whatever the spec calls it. */
export function suitesAbout(exported: ExportedClass, spec: Module): Suite[] {
  const ours = (name: string): string[] => [name, spec.nameOf('mocha-solitary', name) ?? name];
  const [statics, instances] = [ours('describeStaticClass'), [...ours('describeClass'), 'describe.class']];
  return nodesIn(spec.program).flatMap((call) => {
    if (call.type !== 'CallExpression') return [];
    const callee = `.${namesOf(isCall(call.callee) ? call.callee.callee : call.callee)?.join('.')}.`;
    const isAmong = (names: readonly string[]): boolean => names.some((name) => callee.includes(`.${name}.`));
    const [first, body] = [call.arguments[0], call.arguments.at(-1)];
    if (!isAmong([...statics, ...instances]) || !first || !isFunctionValue(body) || !isNamedBy(first, exported, spec)) {
      return [];
    }
    const describer = body.params[0] && nameOfParameter(body.params[0]);
    const className = spec.text.slice(first.start!, first.end!);
    return [{ call, body, className, describer, isStaticOnly: isAmong(statics) }];
  });
}

/** By what the spec's name stands for, or by the name itself where that cannot be followed. */
export function isNamedBy(expression: t.Node, { outline, name }: ExportedClass, spec: Module): boolean {
  const meaning = spec.meaningOf(expression);
  if (typeof meaning === 'object' && isClassNode(meaning.node)) return meaning.node === outline.node;
  return namesOf(expression)?.at(-1) === name.split('.').at(-1);
}
