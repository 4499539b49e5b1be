import type * as t from '@babel/types';
import { type Meaning, Module } from '../source/modules.js';
import {
  annotationOf,
  bare,
  boundBy,
  isAccess,
  isCall,
  isFunctionValue,
  isHiddenMember,
  nameIn,
  namesOf,
} from '../source/syntax.js';

/** What a parameter or a field holds, as far as its type or its first value tells. */
export type ValueKind =
  | { readonly kind: 'data'; readonly example?: string }
  | { readonly kind: 'function' }
  | { readonly kind: 'object'; readonly declaration?: Exclude<Meaning, 'platform'> }
  | { readonly kind: 'unknown'; readonly isUnion?: boolean };

const UNKNOWN: ValueKind = { kind: 'unknown' };
const data = (example?: string): ValueKind => ({ kind: 'data', ...(example !== undefined && { example }) });

const KEYWORDS: Readonly<Record<string, string>> = {
  TSStringKeyword: "''",
  TSNumberKeyword: '0',
  TSBooleanKeyword: 'false',
  TSBigIntKeyword: 'BigInt(0)',
  TSArrayType: '[]',
};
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
};
const LIST_METHODS =
  'push pop shift unshift splice slice map flatMap flat filter forEach reduce reduceRight some every includes indexOf lastIndexOf findIndex findLast join concat reverse fill at';
const TEXT_METHODS =
  'trim trimStart trimEnd split replace replaceAll startsWith endsWith toLowerCase toUpperCase charAt charCodeAt codePointAt substring substr padStart padEnd repeat localeCompare match';
const OTHER_METHODS = 'toFixed toString valueOf getTime toISOString hasOwnProperty then catch finally';
const SHARED_METHODS = 'find get set has add delete clear keys values entries sort test exec';

const among = (...lists: string[]): ((name: string) => boolean) => {
  const names = new Set(lists.join(' ').split(' '));
  return (name) => names.has(name);
};
export const isTextMethod = among(TEXT_METHODS);
/** Names that only plain data has, as a rule. */
export const isDataMethod = among(LIST_METHODS, TEXT_METHODS, OTHER_METHODS);
/** Those, and the names that collections share with repositories and caches. */
export const mayBeDataMethod = among(LIST_METHODS, TEXT_METHODS, OTHER_METHODS, SHARED_METHODS);

/** @param typeParameters The names that stand for no declaration here. */
export function kindOfType(
  type: t.TSType | undefined,
  module: Module,
  typeParameters: ReadonlySet<string>,
  depth = 0,
): ValueKind {
  if (!type || depth > 10) return UNKNOWN;
  if (type.type in KEYWORDS) return data(KEYWORDS[type.type]);
  if (type.type === 'TSParenthesizedType' || (type.type === 'TSTypeOperator' && type.operator === 'readonly')) {
    return kindOfType(type.typeAnnotation, module, typeParameters, depth + 1);
  }
  if (type.type === 'TSFunctionType') return { kind: 'function' };
  if (type.type === 'TSTypeLiteral') return { kind: 'object', declaration: { module, node: type } };
  if (type.type === 'TSLiteralType') {
    return data(type.literal.type === 'TemplateLiteral' ? undefined : module.text.slice(type.start!, type.end!));
  }
  if (type.type === 'TSTupleType' || type.type === 'TSSymbolKeyword') return data();
  if (type.type === 'TSUnionType') {
    const kinds = type.types
      .filter((each) => !isNullish(each))
      .map((each) => kindOfType(each, module, typeParameters, depth + 1));
    return kinds.length === 1
      ? kinds[0]!
      : kinds.every(({ kind }) => kind === 'data')
        ? (kinds[0] ?? data())
        : { kind: 'unknown', isUnion: true };
  }
  if (type.type === 'TSIntersectionType') {
    // A primitive with a brand is data.
    return type.types.some((each) => each.type in KEYWORDS) ? data() : { kind: 'object' };
  }
  if (type.type !== 'TSTypeReference') return UNKNOWN;

  const name = namesOf(type.typeName)!.join('.');
  if (typeParameters.has(name)) return UNKNOWN;
  const meaning = module.meaningOf(type.typeName);
  if (typeof meaning !== 'object') {
    if (name === 'Function') return { kind: 'function' };
    const isOwnMap =
      name === 'Record' ||
      (meaning === 'platform' && /^(Weak\w+|Promise|RegExp|\w+Array|ArrayBuffer|Buffer|URL)$/.test(name));
    return Object.hasOwn(DATA_TYPES, name) ? data(DATA_TYPES[name]) : isOwnMap ? data() : UNKNOWN;
  }
  const { node } = meaning;
  if (node.type === 'TSEnumDeclaration') return data();
  if (node.type === 'TSTypeAliasDeclaration') {
    return kindOfType(node.typeAnnotation, meaning.module, typeParametersOf(node), depth + 1);
  }
  if (
    node.type === 'TSInterfaceDeclaration' &&
    node.body.body.some((part) => part.type === 'TSCallSignatureDeclaration')
  ) {
    return UNKNOWN;
  }
  return /^(TSInterface|Class)/.test(node.type) ? { kind: 'object', declaration: meaning } : UNKNOWN;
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
  return /^(Array|Object|Binary|Unary)Expression$|(?<!Null)Literal$/.test(node.type) ? data() : UNKNOWN;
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

/** What the declaration of an object says of one of its members. */
export function memberIn(
  value: ValueKind,
  name: string,
): (ValueKind & { isAsync: boolean; isHidden: boolean; isOptional: boolean }) | undefined {
  const { module, node } = (value.kind === 'object' && value.declaration) || {};
  if (!node || !module) return undefined;
  const parts: readonly t.Node[] =
    node.type === 'TSTypeLiteral'
      ? node.members
      : /^(TSInterface|Class)/.test(node.type)
        ? (node as t.ClassDeclaration).body.body
        : [];
  const properties = parts.flatMap((part) =>
    'kind' in part && part.kind === 'constructor' ? (part as t.ClassMethod).params : [],
  );
  const part = [...parts, ...properties.filter(({ type }) => type === 'TSParameterProperty')].find((each) =>
    'key' in each ? nameIn(each.key, 'computed' in each && each.computed) === name : boundBy(each)[0]?.[0] === name,
  ) as t.ClassProperty | t.ClassMethod | t.TSMethodSignature | t.TSParameterProperty | undefined;
  if (!part) return undefined;
  const type = annotationOf(
    'returnType' in part ? part.returnType : 'parameter' in part ? targetOf(part.parameter) : part,
  );
  const isMethod = /Method/.test(part.type) && (!('kind' in part) || part.kind !== 'get');
  const kind = isMethod ? ({ kind: 'function' } as const) : kindOfType(type, module, typeParametersOf(node));
  return {
    ...(kind.kind === 'unknown' && !type && 'value' in part && part.value ? kindOfValue(part.value, module) : kind),
    isAsync:
      ('async' in part && part.async === true) ||
      isPromiseType(type?.type === 'TSFunctionType' ? annotationOf(type) : type),
    isHidden: isHiddenMember(part),
    isOptional:
      Boolean(Reflect.get('parameter' in part ? part.parameter : part, 'optional')) ||
      (!isMethod && mayBeNullish(type)),
  };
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
