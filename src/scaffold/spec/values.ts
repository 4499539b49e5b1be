import type * as t from '@babel/types';
import { isDataMethod, isTextMethod, mayBeDataMethod, targetOf, type ValueKind } from '../outline/value-kinds.js';
import { boundBy, isAccess, isCall, namesOf, nodesIn } from '../source/syntax.js';
import { Writer } from './writer.js';

/** The parameters that a caller must give. */
export function requiredOf(parameters: readonly t.Node[]): t.Node[] {
  const given = parameters.filter((parameter) => boundBy(parameter)[0]?.[0] !== 'this');
  return given.slice(0, given.findLastIndex((parameter) => !isOptional(parameter)) + 1);
}

function isOptional(parameter: t.Node): boolean {
  if (parameter.type === 'TSParameterProperty') return isOptional(parameter.parameter);
  if (parameter.type === 'RestElement') return true;
  return parameter.type === 'AssignmentPattern' || Reflect.get(parameter, 'optional') === true;
}

export function nameOfParameter(parameter: t.Node): string | undefined {
  const target = targetOf(parameter);
  return target.type === 'Identifier' ? target.name : undefined;
}

/** Code for a value that a person is to replace. */
export function placeholderFor(parameter: t.Node, value: ValueKind, code: t.Node | undefined, writer: Writer): string {
  const name = nameOfParameter(parameter);
  const example = value.kind === 'data' ? value.example : undefined;
  if (example !== undefined) return example === "''" ? writer.text(name ?? '') : example;
  const label = name ? `/* ${name} */ ` : '';
  if (writer.style.isTyped) return label + writer.use('TODO');
  const guess =
    name && code
      ? exampleByUse(code, (names) => names[0] === name && names.slice(1))
      : targetOf(parameter).type === 'ArrayPattern'
        ? '[]'
        : '{}';
  return guess === "''" ? writer.text(name!) : label + (guess ?? 'undefined');
}

/**
 * What an untyped value seems to be, from what the code does with it.
 *
 * @param keysBelow For a path such as `this.items.push`: the keys that follow the value, if it starts with that.
 */
export function exampleByUse(
  code: t.Node,
  keysBelow: (names: readonly string[]) => readonly string[] | false,
): string | undefined {
  const nodes = nodesIn(code);
  const below = (node: t.Node): readonly string[] | false => keysBelow(namesOf(node) ?? []);
  const called = nodes.flatMap((node) => (isCall(node) ? [below(node.callee)] : [])).filter((keys) => keys !== false);
  const methods = called.flatMap((keys) => (keys.length === 1 ? keys : []));
  if (called.some((keys) => keys.length === 0)) return '() => {}';
  if (methods.length > 0 && methods.every(mayBeDataMethod) && methods.some(isDataMethod)) {
    return methods.some(isTextMethod) ? "''" : '[]';
  }
  const iterated = nodes.flatMap((node) =>
    node.type === 'ForOfStatement'
      ? [node.right]
      : node.type === 'ArrayExpression'
        ? node.elements.flatMap((item) => (item?.type === 'SpreadElement' ? [item.argument] : []))
        : [],
  );
  if (iterated.some((node) => (below(node) || undefined)?.length === 0)) return '[]';
  const read = nodes.flatMap((node) => (isAccess(node) && below(node)) || []);
  return read.length === 0 ? undefined : read.every((key) => key === 'length') ? '[]' : '{}';
}
