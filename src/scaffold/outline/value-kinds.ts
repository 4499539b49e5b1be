import type * as t from '@babel/types';
import { type Declaration, Module } from '../source/modules.js';
import { annotationOf, bare, isAccess, isCall, isFunctionValue, nameIn, namesOf } from '../source/syntax.js';

/** What a parameter or a field holds, as far as its type or its first value tells. */
export type ValueKind =
  | { readonly kind: 'data'; readonly example?: string; readonly item?: () => ValueKind }
  | { readonly kind: 'function'; readonly result?: () => ValueKind }
  | {
      readonly kind: 'object';
      readonly declaration?: Declaration | undefined;
      readonly parts?: readonly ValueKind[];
      readonly mapping?: Mapping;
    }
  | { readonly kind: 'unknown'; readonly isUnion?: boolean; readonly isNamed?: boolean };

/** `Partial`, `Pick` or one of their kin, over the parts of a kind. */
export interface Mapping {
  readonly name: string;
  readonly keys: t.TSType | undefined;
}

export const UNKNOWN: ValueKind = { kind: 'unknown' };
/** A type that has a name, and could not be read. */
const NAMED: ValueKind = { kind: 'unknown', isNamed: true };
const data = (example?: string): ValueKind => ({ kind: 'data', ...(example !== undefined && { example }) });

const KEYWORDS: Readonly<Record<string, string>> = {
  TSStringKeyword: "''",
  TSNumberKeyword: '0',
  TSBooleanKeyword: 'false',
  TSBigIntKeyword: 'BigInt(0)',
};
const LITERALS: Readonly<Record<string, string>> = {
  StringLiteral: "''",
  NumericLiteral: '0',
  BooleanLiteral: 'false',
  ArrayExpression: '[]',
};
const MAPPED_TYPE = /^(Partial|Required|Readonly|Pick|Omit)$/;
const DATA_TYPES: Readonly<Record<string, string>> = {
  Array: '[]',
  ReadonlyArray: '[]',
  Iterable: '[]',
  Map: 'new Map()',
  ReadonlyMap: 'new Map()',
  Set: 'new Set()',
  ReadonlySet: 'new Set()',
  Date: 'new Date(0)',
  Error: 'new Error()',
  RegExp: '/./',
  Buffer: 'Buffer.alloc(0)',
  Uint8Array: 'new Uint8Array()',
};

/** @param typeParameters The names that stand for no declaration here. */
export function kindOfType(
  type: t.TSType | undefined,
  module: Module,
  typeParameters: ReadonlySet<string>,
  depth = 0,
): ValueKind {
  if (!type || depth > 10) return UNKNOWN;
  const inner = (part: t.TSType | undefined): ValueKind => kindOfType(part, module, typeParameters, depth + 1);
  if (type.type in KEYWORDS) return data(KEYWORDS[type.type]);
  if (type.type === 'TSArrayType') return { kind: 'data', example: '[]', item: () => inner(type.elementType) };
  if (type.type === 'TSParenthesizedType' || (type.type === 'TSTypeOperator' && type.operator === 'readonly')) {
    return inner(type.typeAnnotation);
  }
  if (type.type === 'TSFunctionType') {
    return { kind: 'function', result: () => kindOfResult(annotationOf(type), module, typeParameters) };
  }
  if (type.type === 'TSTypeLiteral' && isCallable(type.members)) return UNKNOWN;
  if (type.type === 'TSTypeLiteral') return { kind: 'object', declaration: { module, node: type } };
  if (type.type === 'TSLiteralType') {
    return data(type.literal.type === 'TemplateLiteral' ? undefined : module.text.slice(type.start!, type.end!));
  }
  if (type.type === 'TSTupleType' || type.type === 'TSSymbolKeyword') return data();
  if (type.type === 'TSUnionType') {
    const kinds = type.types.filter((each) => !isNullish(each)).map(inner);
    if (kinds.length === 1 || kinds.every(({ kind }) => kind === 'data')) return kinds[0] ?? data();
    return { kind: 'unknown', isUnion: true };
  }
  if (type.type === 'TSIntersectionType') {
    // A primitive with a brand is data.
    if (type.types.some((each) => each.type in KEYWORDS)) return data();
    return { kind: 'object', parts: type.types.map(inner) };
  }
  if (type.type !== 'TSTypeReference') return UNKNOWN;

  const name = namesOf(type.typeName)?.join('.') ?? '';
  if (typeParameters.has(name)) return NAMED;
  const meaning = module.typeMeaningOf(type.typeName);
  if (typeof meaning === 'object') return kindOfDeclared(meaning, depth);
  const [first, second] = type.typeParameters?.params ?? [];
  if (name === 'Function') return { kind: 'function' };
  if (Object.hasOwn(DATA_TYPES, name)) return { kind: 'data', example: DATA_TYPES[name]!, item: () => inner(first) };
  if (name === 'Record' || (meaning === 'platform' && /^(Weak\w+|Promise|\w+Array|ArrayBuffer|URL)$/.test(name))) {
    return data();
  }
  if (!MAPPED_TYPE.test(name)) return NAMED;
  const whole = inner(first);
  return whole.kind === 'object' ? { kind: 'object', parts: [whole], mapping: { name, keys: second } } : NAMED;
}

function kindOfDeclared(declaration: Declaration, depth: number): ValueKind {
  const { node, module } = declaration;
  if (node.type === 'TSEnumDeclaration') return data();
  if (node.type === 'TSTypeAliasDeclaration') {
    const kind = kindOfType(node.typeAnnotation, module, typeParametersOf(node), depth + 1);
    return kind.kind === 'unknown' ? { ...kind, isNamed: true } : kind;
  }
  if (node.type === 'TSInterfaceDeclaration' && isCallable(node.body.body)) return NAMED;
  return /^(TSInterface|Class)/.test(node.type) ? { kind: 'object', declaration } : NAMED;
}

/** What a call gives, once it is awaited. */
export function kindOfResult(
  type: t.TSType | undefined,
  module: Module,
  typeParameters: ReadonlySet<string>,
): ValueKind {
  return kindOfType(
    isPromiseType(type) ? (type as t.TSTypeReference).typeParameters?.params[0] : type,
    module,
    typeParameters,
  );
}

function isCallable(members: readonly t.TSTypeElement[]): boolean {
  return members.some(({ type }) => type === 'TSCallSignatureDeclaration');
}

export function isClassKind(value: ValueKind): value is ValueKind & { readonly declaration: Declaration } {
  return value.kind === 'object' && value.declaration?.node.type.startsWith('Class') === true;
}

export function kindOfValue(expression: t.Node, module: Module): ValueKind {
  const node = bare(expression);
  if (isFunctionValue(node)) return { kind: 'function' };
  if (node.type === 'NewExpression') {
    const meaning = module.meaningOf(node.callee);
    return meaning === 'platform' ? data() : { kind: 'object', declaration: meaning };
  }
  if (isCall(node)) {
    if (isAccess(node.callee) && nameIn(node.callee.property, node.callee.computed) === 'bind') {
      return { kind: 'function' };
    }
    return module.meaningOf(node.callee) === 'platform' ? data() : UNKNOWN;
  }
  return /^(Array|Object|Binary|Unary)Expression$|(?<!Null)Literal$/.test(node.type)
    ? data(LITERALS[node.type])
    : UNKNOWN;
}

export function isNullish({ type }: t.Node): boolean {
  return type === 'TSNullKeyword' || type === 'TSUndefinedKeyword' || type === 'TSVoidKeyword';
}

export function typeParametersOf(...nodes: readonly t.Node[]): Set<string> {
  const lists = nodes.map((node) => ('typeParameters' in node ? node.typeParameters : undefined));
  return new Set(
    lists.flatMap((list) =>
      list?.type === 'TSTypeParameterDeclaration'
        ? (list as t.TSTypeParameterDeclaration).params.map(({ name }) => name)
        : [],
    ),
  );
}

export function isPromiseType(type: t.TSType | undefined): boolean {
  return type?.type === 'TSTypeReference' && /^Promise(Like)?$/.test(namesOf(type.typeName)!.join('.'));
}

export function mayBeNullish(type: t.TSType | undefined): boolean {
  return type?.type === 'TSUnionType' && type.types.some(isNullish);
}

/** A parameter without its modifiers and its default. */
export function targetOf(parameter: t.Node): t.Node {
  if (parameter.type === 'TSParameterProperty') return targetOf(parameter.parameter);
  return parameter.type === 'AssignmentPattern' ? parameter.left : parameter;
}
