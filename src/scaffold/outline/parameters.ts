import type * as t from '@babel/types';
import { annotationOf, boundBy } from '../source/syntax.js';
import { ClassOutline } from './class-outline.js';
import { kindOfType, targetOf, typeParametersOf, type ValueKind } from './value-kinds.js';

/** All that a caller may give: a `this` parameter is none. */
export function givenOf(parameters: readonly t.Node[]): t.Node[] {
  return parameters.filter((parameter) => boundBy(parameter)[0]?.[0] !== 'this');
}

/** The parameters that a caller must give. */
export function requiredOf(parameters: readonly t.Node[]): t.Node[] {
  const given = givenOf(parameters);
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

export function kindOfParameter(parameter: t.Node, signature: t.Node, owner: ClassOutline): ValueKind {
  return kindOfType(annotationOf(targetOf(parameter)), owner.module, typeParametersOf(owner.node, signature));
}
