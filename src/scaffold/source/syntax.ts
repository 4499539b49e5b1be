import { type ParserPlugin, parse } from '@babel/parser';
import type * as t from '@babel/types';
import { shortPath } from '../../host/spec-file.js';
import { UsageError } from '../../messages/errors.js';

const PROPOSALS: ParserPlugin[] = [
  'decoratorAutoAccessors',
  'deferredImportEvaluation',
  'deprecatedImportAssert',
  'explicitResourceManagement',
  'sourcePhaseImports',
];
const NOT_CODE = new Set(['loc', 'extra', 'typeAnnotation', 'returnType', 'typeParameters', 'decorators']);

export function isTypeScript(path: string): boolean {
  return /\.[cm]?tsx?$/.test(path);
}

export function isDeclarationFile(path: string): boolean {
  return /\.d\.[cm]?ts$/.test(path);
}

export function parseProgram(path: string, text: string): t.Program {
  const language: ParserPlugin[] = isTypeScript(path) ? [['typescript', { dts: isDeclarationFile(path) }]] : [];
  // In a .ts file, `<T>value` is a cast.
  if (!/\.[cm]?ts$/.test(path)) language.push('jsx');
  const attempt = (decorators: ParserPlugin): t.Program => {
    const { program, errors } = parse(text, {
      sourceType: 'unambiguous',
      allowReturnOutsideFunction: true,
      allowUndeclaredExports: true,
      attachComment: false,
      errorRecovery: true,
      plugins: [...language, decorators, ...PROPOSALS],
    });
    // TypeScript takes the standard's place for a class's decorator together with decorators on parameters.
    const fault = errors?.find(({ reasonCode }) => reasonCode !== 'UnsupportedParameterDecorator');
    if (fault) throw fault;
    return program;
  };
  try {
    return attempt('decorators-legacy');
  } catch {
    try {
      return attempt('decorators');
    } catch (error) {
      const { message, loc } = error as Error & { loc?: { line: number; column: number } };
      const place = loc ? `:${loc.line}:${loc.column + 1}` : '';
      throw new UsageError(
        `${shortPath(path)}${place}: This is a syntax error: ${message.replace(/\.? \(\d+:\d+\)$/, '')}.`,
      );
    }
  }
}

export function childrenOf(node: t.Node): t.Node[] {
  const children: t.Node[] = [];
  for (const [key, value] of Object.entries(node)) {
    if (typeof value !== 'object' || !value || NOT_CODE.has(key)) continue;
    for (const child of Array.isArray(value) ? value : [value]) {
      if (typeof child?.type === 'string') children.push(child);
    }
  }
  return children;
}

/** The node and those inside it, short of any for which `enters` is false. */
export function nodesIn(node: t.Node, enters: (inner: t.Node) => boolean = () => true, found: t.Node[] = []): t.Node[] {
  found.push(node);
  for (const child of childrenOf(node)) if (enters(child)) nodesIn(child, enters, found);
  return found;
}

/** The expression without its parentheses and TypeScript's assertions. */
export function bare(node: t.Node): t.Node {
  const isWrapper = /^(TS(As|Satisfies|NonNull|Instantiation)Expression|TSTypeAssertion|ParenthesizedExpression)$/.test(
    node.type,
  );
  return isWrapper ? bare((node as t.TSAsExpression).expression) : node;
}

export function isAccess(node: t.Node): node is t.MemberExpression | t.OptionalMemberExpression {
  return node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression';
}

export function isCall(node: t.Node): node is t.CallExpression | t.OptionalCallExpression {
  return node.type === 'CallExpression' || node.type === 'OptionalCallExpression';
}

export function isFunctionValue(
  node: t.Node | null | undefined,
): node is t.ArrowFunctionExpression | t.FunctionExpression {
  return node?.type === 'ArrowFunctionExpression' || node?.type === 'FunctionExpression';
}

/** Whether the node has a `this` of its own. */
export function rebindsThis({ type }: t.Node): boolean {
  return /^(Function(Expression|Declaration)|ObjectMethod|Class(Expression|Declaration))$/.test(type);
}

/** The name in a key's place, with `#` for a private one. `undefined` where it is computed from anything but a text. */
export function nameIn(key: t.Node, computed: boolean | undefined): string | undefined {
  if (key.type === 'PrivateName') return `#${key.id.name}`;
  if (key.type === 'StringLiteral' || key.type === 'NumericLiteral') return String(key.value);
  if (key.type === 'TemplateLiteral' && key.expressions.length === 0) return key.quasis[0]!.value.cooked;
  return key.type === 'Identifier' && !computed ? key.name : undefined;
}

/** `a.b.c` as its names, with `this` and `super` as words. */
export function namesOf(expression: t.Node): string[] | undefined {
  const node = bare(expression);
  if (node.type === 'Identifier') return [node.name];
  if (node.type === 'ThisExpression') return ['this'];
  if (node.type === 'Super') return ['super'];
  if (node.type === 'TSQualifiedName') return [...(namesOf(node.left) ?? []), node.right.name];
  const [outer, name] = isAccess(node) ? [namesOf(node.object), nameIn(node.property, node.computed)] : [];
  return outer && name !== undefined ? [...outer, name] : undefined;
}

export function annotationOf(node: t.Node | null | undefined): t.TSType | undefined {
  if (node?.type === 'TSTypeAnnotation') return node.typeAnnotation;
  return node && 'typeAnnotation' in node ? annotationOf(node.typeAnnotation) : undefined;
}

/** The names that a pattern binds, each with the keys that lead to it. */
export function boundBy(
  pattern: t.Node,
  keys: readonly (string | undefined)[] = [],
): [string, readonly (string | undefined)[]][] {
  if (pattern.type === 'Identifier') return [[pattern.name, keys]];
  if (pattern.type === 'AssignmentPattern') return boundBy(pattern.left, keys);
  if (pattern.type === 'TSParameterProperty') return boundBy(pattern.parameter, keys);
  if (pattern.type === 'RestElement') return boundBy(pattern.argument, [...keys, undefined]);
  if (pattern.type === 'ArrayPattern') {
    return pattern.elements.flatMap((item) => (item ? boundBy(item, [...keys, undefined]) : []));
  }
  if (pattern.type !== 'ObjectPattern') return [];
  return pattern.properties.flatMap((part) =>
    part.type === 'RestElement' ? boundBy(part, keys) : boundBy(part.value, [...keys, nameIn(part.key, part.computed)]),
  );
}

export function isHiddenMember(member: t.Node | undefined): boolean {
  return member !== undefined && 'accessibility' in member && (member.accessibility ?? 'public') !== 'public';
}

/** The names of all variables, parameters and functions, in whatever scope. */
export function namesBoundIn(node: t.Node): string[] {
  return nodesIn(node).flatMap((inner) => {
    const patterns = [...('id' in inner && inner.id ? [inner.id] : []), ...('params' in inner ? inner.params : [])];
    return patterns.flatMap((pattern) => boundBy(pattern).map(([name]) => name));
  });
}
