import type * as t from '@babel/types';
import {
  annotationOf,
  bare,
  boundBy,
  isCall,
  isFunctionValue,
  nameIn,
  namesOf,
  nodesIn,
  rebindsThis,
} from '../source/syntax.js';
import { ClassOutline } from './class-outline.js';
import { memberIn } from './members.js';
import { RESULT } from './paths.js';
import { kindOfType, kindOfValue, targetOf, typeParametersOf, type ValueKind } from './value-kinds.js';

export interface FieldOutline {
  readonly value: ValueKind;
  readonly isHidden: boolean;
  readonly isOptional: boolean;
  /** Whether a new instance has it. */
  readonly isSet: boolean;
  /** The constructor's parameter that it comes from, and the way from that. */
  readonly from?: { readonly index: number; readonly keys: readonly string[] } | undefined;
}

export type Origin = NonNullable<FieldOutline['from']>;

const known = new WeakMap<ClassOutline, Map<string, FieldOutline>>();

/** The instance fields of a class and of its bases. */
export function fieldOutlinesOf(outline: ClassOutline): ReadonlyMap<string, FieldOutline> {
  if (!known.has(outline)) known.set(outline, readFields(outline));
  return known.get(outline)!;
}

/** The class whose constructor `new` runs. */
export function constructorOwnerOf(outline: ClassOutline): ClassOutline | undefined {
  return outline.chain.find(({ constructors }) => constructors.length > 0);
}

function readFields(outline: ClassOutline): Map<string, FieldOutline> {
  const { node, module, base } = outline;
  const fields = new Map(base instanceof ClassOutline ? fieldOutlinesOf(base) : []);
  const typeParameters = typeParametersOf(node);
  const constructor = outline.constructors.at(-1);
  const origins = new Map<string, Origin>();
  constructor?.params.forEach((parameter, index) => {
    for (const [name, keys] of boundBy(parameter)) {
      if (!keys.includes(undefined)) origins.set(name, { index, keys: keys as string[] });
    }
  });
  const originOf = (expression: t.Node | undefined): Origin | undefined => {
    const value = expression && bare(expression);
    if (value?.type === 'LogicalExpression') return originOf(value.left);
    if (value && isCall(value)) {
      const maker = namesOf(value.callee)?.at(-1) === 'bind' ? undefined : originOf(value.callee);
      return maker && { index: maker.index, keys: [...maker.keys, RESULT] };
    }
    const [first = '', ...keys] = (value && namesOf(value)) || [];
    const origin = first === 'this' ? fields.get(keys.shift() ?? '')?.from : origins.get(first);
    return origin && { index: origin.index, keys: [...origin.keys, ...keys] };
  };
  const kindAt = ({ index, keys }: Origin): ValueKind => {
    const parameter = constructor!.params[index]!;
    const type = annotationOf(targetOf(parameter));
    const fallback = nodesIn(parameter).find(
      (part) => part.type === 'AssignmentPattern' && part.left === targetOf(parameter),
    ) as t.AssignmentPattern | undefined;
    const whole =
      type || !fallback || keys.length > 0
        ? kindOfType(type, module, typeParameters)
        : kindOfValue(fallback.right, module);
    return keys.reduce<ValueKind>((outer, key) => memberIn(outer, key) ?? { kind: 'unknown' }, whole);
  };
  const assign = (name: string, value: t.Node, from = originOf(value)): void => {
    const field = fields.get(name) ?? {
      value: { kind: 'unknown' },
      isHidden: false,
      isOptional: false,
      from: undefined,
    };
    const isEmpty = bare(value).type === 'NullLiteral' || namesOf(value)?.join() === 'undefined';
    const given = from && !from.keys.includes(RESULT) ? kindAt(from) : kindOfValue(value, module);
    fields.set(name, {
      ...field,
      value: field.value.kind === 'unknown' ? given : field.value,
      isSet: !isEmpty || field.from !== undefined,
      from: from ?? field.from,
    });
  };

  const body =
    constructor?.type === 'ClassMethod'
      ? nodesIn(constructor.body, (inner) => !rebindsThis(inner) && !isFunctionValue(inner))
      : [];
  const passedOn = body.find(
    (inner): inner is t.CallExpression => isCall(inner) && inner.callee.type === 'Super',
  )?.arguments;
  for (const [name, field] of constructor ? fields : []) {
    const origin = field.from && originOf(passedOn?.[field.from.index]);
    fields.set(name, {
      ...field,
      from: origin && { index: origin.index, keys: [...origin.keys, ...field.from!.keys] },
    });
  }
  for (const part of [...node.body.body, ...(constructor?.params ?? [])]) {
    const name = instanceFieldNameOf(part);
    const facts = name === undefined ? undefined : memberIn({ kind: 'object', declaration: outline }, name);
    if (!facts || name === undefined) continue;
    fields.set(name, {
      isSet: false,
      ...fields.get(name),
      value: facts,
      isHidden: facts.isHidden,
      isOptional: facts.isOptional,
    });
    if (part.type === 'TSParameterProperty') assign(name, targetOf(part));
    else if ('value' in part && part.value) assign(name, part.value);
  }
  for (const inner of body) {
    if (inner.type === 'VariableDeclarator' && inner.init) {
      const origin = originOf(inner.init);
      for (const [name, keys] of origin ? boundBy(inner.id) : []) {
        origins.set(name, { index: origin!.index, keys: [...origin!.keys, ...(keys as string[])] });
      }
    } else if (inner.type === 'AssignmentExpression') {
      const [first, name, deeper] = namesOf(inner.left) ?? [];
      if (first === 'this' && name !== undefined && deeper === undefined) assign(name, inner.right);
    } else if (
      isCall(inner) &&
      namesOf(inner.callee)?.join('.') === 'Object.assign' &&
      inner.arguments[0]?.type === 'ThisExpression'
    ) {
      for (const part of inner.arguments.flatMap((each) => (each.type === 'ObjectExpression' ? each.properties : []))) {
        if (part.type === 'ObjectProperty') assign(nameIn(part.key, part.computed) ?? '', part.value);
      }
    }
  }
  return fields;
}

function instanceFieldNameOf(part: t.Node): string | undefined {
  if (part.type === 'TSParameterProperty') return boundBy(part)[0]![0];
  const property = /^Class\w*Property$/.test(part.type) ? (part as t.ClassProperty) : undefined;
  return property && !property.static ? nameIn(property.key, property.computed) : undefined;
}
