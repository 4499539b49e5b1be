import type * as t from '@babel/types';
import {
  bare,
  boundBy,
  childrenOf,
  isAccess,
  isCall,
  isFunctionValue,
  nameIn,
  namesOf,
  rebindsThis,
} from '../source/syntax.js';
import { ClassOutline, isClassNode, keyOf, type MethodOutline } from './class-outline.js';
import { returnsThis } from './results.js';

/** A way from an instance or its class to one of their members, such as `this.db.user.find`. */
export interface Path {
  readonly root: 'instance' | 'class';
  readonly keys: readonly string[];
  /** For `super`: the class above which the search for the first key starts. */
  readonly above?: ClassOutline;
  /** Whether the code casts it on the way, so that its declared type may lack the rest. */
  readonly isCast?: boolean;
}

export interface Use extends Path {
  /** `tested` is in a condition, and `narrowed` under `instanceof` or the like. */
  readonly how: 'called' | 'awaited' | 'read' | 'written' | 'tested' | 'narrowed';
}

type Aliases = Map<string, Path | undefined>;

/** What the platform calls on an object that it is given. */
const IMPLIED: Readonly<Record<string, string>> = {
  'Array.from': 'Symbol.iterator',
  'Object.fromEntries': 'Symbol.iterator',
  Set: 'Symbol.iterator',
  Map: 'Symbol.iterator',
  'JSON.stringify': 'toJSON',
  String: 'toString',
};

/** All that a method does with its instance and its class, in order: itself, or through the functions of its file. */
export function usesIn(method: MethodOutline, described: ClassOutline): Use[] {
  const { owner, code, isStatic } = method;
  const uses: Use[] = [];
  const followed = new Set<t.Node>();
  const self: Path = { root: isStatic ? 'class' : 'instance', keys: [] };

  function pathOf(node: t.Node, aliases: Aliases): Path | undefined {
    if (node.type === 'TSAsExpression' || node.type === 'TSTypeAssertion') {
      const path = pathOf(node.expression, aliases);
      return path && { ...path, isCast: path.keys.length > 0 || node.typeAnnotation.type === 'TSAnyKeyword' };
    }
    if (bare(node) !== node) return pathOf((node as t.TSNonNullExpression).expression, aliases);
    if (node.type === 'ThisExpression') return aliases.get('this');
    if (node.type === 'Super') return { ...self, above: owner };
    if (node.type === 'Identifier') {
      if (aliases.has(node.name)) return aliases.get(node.name);
      return owner === described && owner.isNamedBy(node) ? { root: 'class', keys: [] } : undefined;
    }
    if (isCall(node)) {
      const callee = pathOf(node.callee, aliases);
      const called =
        callee?.keys.length === 1 ? described.find(callee.keys[0]!, callee.root === 'class')[0] : undefined;
      return called && returnsThis(called) ? { root: callee!.root, keys: [] } : undefined;
    }
    const [outer, key] = isAccess(node)
      ? [pathOf(node.object, aliases), keyOf(node.property, node.computed, owner.module)?.name]
      : [];
    return outer && key !== undefined ? extended(outer, [key]) : undefined;
  }

  function extended(path: Path, keys: readonly string[]): Path {
    if (path.root === 'instance' && path.keys.length === 0 && keys[0] === 'constructor') {
      return { root: 'class', keys: keys.slice(1) };
    }
    return { ...path, keys: [...path.keys, ...keys] };
  }

  function bind(pattern: t.Node, value: Path | undefined, aliases: Aliases): void {
    for (const [name, keys] of boundBy(pattern)) {
      const path = value && !keys.includes(undefined) ? extended(value, keys as string[]) : undefined;
      aliases.set(name, path);
      if (path && keys.length > 0) uses.push({ ...path, how: 'read' });
    }
  }

  function visit(node: t.Node, aliases: Aliases, how: Use['how'] = 'read'): void {
    if (isCall(node) || node.type === 'TaggedTemplateExpression') return visitCall(node, aliases, how);
    if (node.type === 'NewExpression') follow(node, aliases);
    if (node.type === 'TemplateLiteral') for (const part of node.expressions) imply('toString', part, aliases);
    const path = pathOf(node, aliases);
    if (bare(node) !== node) visit(bare(node), aliases, how);
    else if (isAccess(node)) {
      visit(
        node.object,
        aliases,
        node.type === 'OptionalMemberExpression' || node.object.type === 'TSNonNullExpression' ? 'tested' : 'read',
      );
      if (node.computed) visit(node.property, aliases);
    } else if ('params' in node && 'body' in node) visitFunction(node as t.Function, aliases, !rebindsThis(node));
    else if (isClassNode(node)) visit(node.body, new Map(aliases).set('this', undefined));
    else if (
      node.type === 'VariableDeclarator' ||
      (node.type === 'AssignmentExpression' && !isAccess(bare(node.left)))
    ) {
      const [pattern, value] = node.type === 'VariableDeclarator' ? [node.id, node.init] : [node.left, node.right];
      if (value) visit(value, aliases);
      bind(pattern, value ? pathOf(value, aliases) : undefined, aliases);
    } else {
      const iterated =
        node.type === 'ForOfStatement' ? node.right : node.type === 'SpreadElement' ? node.argument : undefined;
      if (iterated) imply('Symbol.iterator', iterated, aliases);
      const inner = node.type === 'BlockStatement' && node.body.some(declaresBlockScoped) ? new Map(aliases) : aliases;
      for (const child of childrenOf(node)) {
        if (child !== Reflect.get(node, 'key') || Reflect.get(node, 'computed')) {
          visit(child, inner, roleOf(child, node, how));
        }
      }
    }
    if (path) uses.push({ ...path, how: how === 'awaited' ? 'read' : how });
  }

  function visitCall(
    node: t.CallExpression | t.OptionalCallExpression | t.TaggedTemplateExpression,
    aliases: Aliases,
    how: Use['how'],
  ): void {
    const [callee, args]: [t.Node, t.Node[]] = isCall(node) ? [node.callee, node.arguments] : [node.tag, [node.quasi]];
    const last = isAccess(callee) ? nameIn(callee.property, callee.computed) : undefined;
    const isIndirect =
      /^(call|apply|bind)$/.test(last ?? '') &&
      args[0] !== undefined &&
      (last === 'bind' || pathOf(args[0], aliases) !== undefined);
    const called = isIndirect ? (callee as t.MemberExpression).object : callee;
    // `function () {}.bind(this)`, and `list.forEach(function () {}, this)`.
    const sharesThis = args.some((arg) => pathOf(arg, aliases)?.keys.length === 0);
    if (isFunctionValue(bare(called))) {
      visitFunction(bare(called) as t.Function, aliases, sharesThis || !rebindsThis(bare(called)));
    } else visit(called, aliases);
    if (isAccess(called) && /^(then|catch|finally)$/.test(last ?? '') && isCall(called.object)) {
      const promised = pathOf(called.object.callee, aliases);
      if (promised) uses.push({ ...promised, how: 'awaited' });
    }
    for (const arg of args) {
      if (arg.type === 'FunctionExpression') visitFunction(arg, aliases, sharesThis);
      else visit(arg, aliases, how === 'tested' ? 'narrowed' : 'read');
    }
    if (isCall(node)) follow(node, aliases);
    const path = pathOf(called, aliases);
    if (path) uses.push({ ...path, how: how === 'awaited' ? how : 'called' });
  }

  function imply(key: string, object: t.Node | undefined, aliases: Aliases): void {
    const path = object && pathOf(object, aliases);
    if (path?.keys.length === 0) uses.push({ ...path, keys: [key], how: 'read' });
  }

  /** The file's own functions stay real, and so does the constructor of another instance. */
  function follow(
    { callee, arguments: args }: t.CallExpression | t.OptionalCallExpression | t.NewExpression,
    aliases: Aliases,
  ): void {
    const name = namesOf(callee)?.join('.') ?? '';
    if (Object.hasOwn(IMPLIED, name)) return imply(IMPLIED[name]!, args[0], aliases);
    const meaning = callee.type === 'Identifier' && !aliases.has(name) ? owner.module.meaningOf(callee) : undefined;
    if (typeof meaning !== 'object' || meaning.module !== owner.module) return;
    const fn = meaning.node === owner.node ? owner.constructors.at(-1) : meaning.node;
    if (
      !fn ||
      followed.has(fn) ||
      !(isFunctionValue(fn) || fn.type === 'FunctionDeclaration' || fn.type === 'ClassMethod')
    ) {
      return;
    }
    followed.add(fn);
    visitFunction(
      fn,
      new Map(),
      false,
      args.map((arg) => pathOf(arg, aliases)),
    );
  }

  function visitFunction(
    fn: t.Function,
    outer: Aliases,
    keepsThis: boolean,
    args: readonly (Path | undefined)[] = [],
  ): void {
    const aliases = keepsThis ? new Map(outer) : new Map(outer).set('this', undefined);
    for (const [index, parameter] of fn.params.entries()) {
      bind(parameter, args[index], aliases);
      if (parameter.type === 'AssignmentPattern') visit(parameter.right, aliases);
    }
    visit(fn.body, aliases);
  }

  if (code) visitFunction(code, new Map([['this', self]]), true);
  return uses;
}

function roleOf(child: t.Node, parent: t.Node, outer: Use['how']): Use['how'] {
  if (parent.type === 'AwaitExpression') return 'awaited';
  if (parent.type === 'UpdateExpression' || (parent.type === 'AssignmentExpression' && child === parent.left)) {
    return 'written';
  }
  if ('operator' in parent && /^(instanceof|in|typeof)$/.test(parent.operator ?? '')) return 'narrowed';
  if (child === Reflect.get(parent, 'test') || (parent.type === 'LogicalExpression' && child === parent.left)) {
    return 'tested';
  }
  return outer === 'tested' && /^(Logical|Unary|Binary)Expression$/.test(parent.type) ? outer : 'read';
}

function declaresBlockScoped(statement: t.Node): boolean {
  return statement.type === 'VariableDeclaration' && statement.kind !== 'var';
}
