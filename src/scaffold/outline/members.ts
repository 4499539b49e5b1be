import type * as t from '@babel/types';
import type { Declaration } from '../source/modules.js';
import { annotationOf, boundBy, isHiddenMember, nameIn } from '../source/syntax.js';
import {
  isPromiseType,
  kindOfResult,
  kindOfType,
  kindOfValue,
  type Mapping,
  mayBeNullish,
  targetOf,
  typeParametersOf,
  type ValueKind,
} from './value-kinds.js';

/** What a type says of one of its members. */
export type Member = ValueKind & {
  readonly isAsync: boolean;
  readonly isHidden: boolean;
  /** Whether it may be `null` or `undefined`. */
  readonly isOptional: boolean;
  readonly mayBeLeftOut: boolean;
};

export interface Members {
  /** Each is worked out when it is asked for, since that may read further files. */
  readonly byName: ReadonlyMap<string, () => Member>;
  /** Whether the type can have no others. */
  readonly isComplete: boolean;
}

const UNREAD: Members = { byName: new Map(), isComplete: false };
const declared = new WeakMap<t.Node, Members>();

export function membersOf(value: ValueKind): Members {
  if (value.kind !== 'object') return UNREAD;
  if (!value.parts) return value.declaration ? declaredBy(value.declaration) : UNREAD;
  const whole = merged(value.parts.map(membersOf));
  return value.mapping ? mapped(whole, value.mapping) : whole;
}

export function memberIn(value: ValueKind, name: string): Member | undefined {
  return membersOf(value).byName.get(name)?.();
}

/** Those of several types, of which a later one counts first. */
function merged(parts: readonly Members[]): Members {
  return {
    byName: new Map(parts.flatMap(({ byName }) => [...byName])),
    isComplete: parts.every((part) => part.isComplete),
  };
}

/** What `Partial`, `Pick` and their kin leave of a type's members. */
function mapped({ byName, isComplete }: Members, { name, keys }: Mapping): Members {
  const named = keys?.type === 'TSUnionType' ? keys.types : [keys].filter((key) => key !== undefined);
  const listed = named.map((key) => (key.type === 'TSLiteralType' ? nameIn(key.literal, true) : undefined));
  const change = { Partial: { isOptional: true, mayBeLeftOut: true }, Required: { mayBeLeftOut: false } }[name];
  const kept = [...byName].filter(([key]) => listed.includes(key) === (name === 'Pick'));
  return {
    byName: new Map(kept.map(([key, member]) => [key, () => ({ ...member(), ...change })])),
    isComplete: isComplete && !listed.includes(undefined),
  };
}

function declaredBy(declaration: Declaration): Members {
  const { node, module } = declaration;
  if (!declared.has(node)) {
    // A type may extend itself.
    declared.set(node, UNREAD);
    const bases = basesOf(node).map((type) => membersOf(kindOfType(type, module, typeParametersOf(node))));
    const own = partsOf(node).flatMap((part): [string, () => Member][] => {
      const name = 'key' in part ? nameIn(part.key, 'computed' in part && part.computed) : boundBy(part)[0]?.[0];
      return name === undefined ? [] : [[name, () => memberOf(part, declaration)]];
    });
    // Of overloads and of an accessor's halves, the first counts.
    const first = own.filter(([name], index) => own.findIndex(([other]) => other === name) === index);
    declared.set(node, merged([...bases, { byName: new Map(first), isComplete: true }]));
  }
  return declared.get(node)!;
}

function basesOf(node: t.Node): t.TSTypeReference[] {
  const named = node.type === 'TSInterfaceDeclaration' ? (node.extends ?? []) : [];
  const bases =
    'superClass' in node && node.superClass ? [{ expression: node.superClass, typeParameters: null }] : named;
  return bases.map(({ expression, typeParameters }) => ({
    type: 'TSTypeReference',
    typeName: expression as t.TSEntityName,
    typeParameters: typeParameters ?? null,
  }));
}

function partsOf(node: t.Node): readonly t.Node[] {
  if (node.type === 'TSTypeLiteral') return node.members;
  const parts: readonly t.Node[] = /^(TSInterface|Class)/.test(node.type) ? (node as t.Class).body.body : [];
  return parts.flatMap((part): t.Node[] => {
    if (!('kind' in part) || part.kind !== 'constructor') return Reflect.get(part, 'static') ? [] : [part];
    return (part as t.ClassMethod).params.filter(({ type }) => type === 'TSParameterProperty');
  });
}

function memberOf(part: t.Node, { node, module }: Declaration): Member {
  const holder = part.type === 'TSParameterProperty' ? targetOf(part) : part;
  const type = annotationOf('returnType' in holder ? holder.returnType : holder);
  const typeParameters = typeParametersOf(node, part);
  const isMethod = /Method/.test(part.type) && !/^[gs]et$/.test(String(Reflect.get(part, 'kind')));
  const value = type ? undefined : (part as t.ClassProperty).value;
  const kind = (): ValueKind => {
    if (isMethod) return { kind: 'function', result: () => kindOfResult(type, module, typeParameters) };
    return value ? kindOfValue(value, module) : kindOfType(type, module, typeParameters);
  };
  return {
    ...kind(),
    isAsync:
      (Reflect.get(part, 'async') === true && !Reflect.get(part, 'generator')) ||
      isPromiseType(type?.type === 'TSFunctionType' ? annotationOf(type) : type),
    isHidden: isHiddenMember(part),
    isOptional: Boolean(Reflect.get(holder, 'optional')) || (!isMethod && mayBeNullish(type)),
    mayBeLeftOut: Boolean(Reflect.get(holder, 'optional')),
  };
}
