import type * as t from '@babel/types';
import { bare, childrenOf, isAccess, isCall, isFunctionValue, nameIn, namesOf, rebindsThis } from '../source/syntax.js';
import { type ClassOutline, isClassNode, type MethodOutline } from './class-outline.js';
import { givenOf } from './parameters.js';
import { type Aliases, extended, PathFinder, SETTLING } from './path-finder.js';
import { ANY_KEY, ITEM, isOwnPath, type Path, RESULT, type Use } from './paths.js';
import { declaresBlockScoped, enumeratedBy, iteratedBy, roleOf } from './roles.js';

/** The methods of a list that call back at once, and the position at which they pass an item. */
const ITEM_AT: Readonly<Record<string, number>> = {
  forEach: 0,
  map: 0,
  flatMap: 0,
  filter: 0,
  find: 0,
  findIndex: 0,
  some: 0,
  every: 0,
  reduce: 1,
};

/** What the platform calls on an object that it is given. */
const IMPLIED: Readonly<Record<string, string>> = {
  'Array.from': 'Symbol.iterator',
  'Object.fromEntries': 'Symbol.iterator',
  Set: 'Symbol.iterator',
  Map: 'Symbol.iterator',
  'JSON.stringify': 'toJSON',
  String: 'toString',
};

/** All that a method does with what it can name, in order: itself, or through the functions of its file. */
export function usesIn(method: MethodOutline, described: ClassOutline): Use[] {
  const { owner, code } = method;
  const uses: Use[] = [];
  const followed = new Set<t.Node>();
  const isConstructor = method.name === 'constructor';
  const { self, pathOf } = new PathFinder(method, described);

  function bind(pattern: t.Node, value: Path | undefined, aliases: Aliases): void {
    if (pattern.type === 'Identifier') aliases.set(pattern.name, value);
    else if (pattern.type === 'TSParameterProperty') bind(pattern.parameter, value, aliases);
    else if (pattern.type === 'RestElement') bind(pattern.argument, undefined, aliases);
    else if (pattern.type === 'AssignmentPattern') {
      note(value, [], 'defaulted');
      visit(pattern.right, aliases);
      bind(pattern.left, value, aliases);
    } else if (pattern.type === 'ArrayPattern') {
      for (const item of pattern.elements) if (item) bind(item, note(value, [ITEM]), aliases);
    } else if (pattern.type === 'ObjectPattern') {
      for (const part of pattern.properties) {
        const key = (part.type === 'ObjectProperty' && nameIn(part.key, part.computed)) || ANY_KEY;
        bind(part.type === 'ObjectProperty' ? part.value : part, note(value, [key]), aliases);
      }
    }
  }

  /** Adds a use of what lies beyond a path, and gives the way there. */
  function note(path: Path | undefined, keys: readonly string[], how: Use['how'] = 'read'): Path | undefined {
    const whole = path && extended(path, keys);
    if (whole) uses.push({ ...whole, how });
    return whole;
  }

  function visit(node: t.Node, aliases: Aliases, how: Use['how'] = 'read'): void {
    if (isCall(node) || node.type === 'NewExpression' || node.type === 'TaggedTemplateExpression') {
      return visitCall(node, aliases, how);
    }
    if (node.type === 'TemplateLiteral') for (const part of node.expressions) imply('toString', part, aliases);
    const path = pathOf(node, aliases);
    visitParts(node, aliases, how);
    if (path) uses.push({ ...path, how: how === 'awaited' ? 'read' : how });
  }

  function visitParts(node: t.Node, aliases: Aliases, how: Use['how']): void {
    if (bare(node) !== node) return visit(bare(node), aliases, how);
    if (isAccess(node)) return visitAccess(node, aliases);
    if ('params' in node && 'body' in node) {
      // What a constructor only hands on runs later, if at all.
      return isConstructor ? undefined : visitFunction(node as t.Function, aliases, !rebindsThis(node));
    }
    if (isClassNode(node)) return visit(node.body, new Map(aliases).set('this', undefined));
    if (node.type === 'ForOfStatement') return visitLoop(node, aliases);
    if (node.type === 'CatchClause') return visitBound(node.body, node.param, undefined, aliases);
    if (node.type === 'VariableDeclarator') return visitAssignment(node.id, node.init, aliases);
    const isToVariable = node.type === 'AssignmentExpression' && !isAccess(bare(node.left));
    return isToVariable ? visitAssignment(node.left, node.right, aliases) : visitChildren(node, aliases, how);
  }

  function visitAccess(node: t.MemberExpression | t.OptionalMemberExpression, aliases: Aliases): void {
    const mayBeAbsent = node.type === 'OptionalMemberExpression' || node.object.type === 'TSNonNullExpression';
    visit(node.object, aliases, mayBeAbsent ? 'tested' : 'read');
    if (node.computed) visit(node.property, aliases);
  }

  function visitLoop({ left, right, body }: t.ForOfStatement, aliases: Aliases): void {
    const item = iterate(right, aliases);
    visit(right, aliases);
    visitBound(body, left.type === 'VariableDeclaration' ? left.declarations[0]!.id : left, item, aliases);
  }

  /** Visits a body in which the names of a pattern stand for a value. */
  function visitBound(body: t.Node, pattern: t.Node | null | undefined, value: Path | undefined, outer: Aliases): void {
    const aliases = new Map(outer);
    if (pattern) bind(pattern, value, aliases);
    visit(body, aliases);
  }

  function visitAssignment(pattern: t.Node, value: t.Node | null | undefined, aliases: Aliases): void {
    if (value) visit(value, aliases);
    bind(pattern, value ? pathOf(value, aliases) : undefined, aliases);
  }

  function visitChildren(node: t.Node, aliases: Aliases, how: Use['how']): void {
    noteSpreads(node, aliases);
    const statements = node.type === 'BlockStatement' ? node.body : [];
    const inner = statements.some(declaresBlockScoped) ? new Map(aliases) : aliases;
    for (const statement of statements) {
      if (/^(Function|Class)Declaration$/.test(statement.type)) bind((statement as t.Class).id!, undefined, inner);
    }
    for (const child of childrenOf(node)) {
      const isName = child === Reflect.get(node, 'key') && !Reflect.get(node, 'computed');
      if (!isName) visit(child, inner, roleOf(child, node, how));
    }
  }

  /** Notes the values whose items or keys the node goes through. */
  function noteSpreads(node: t.Node, aliases: Aliases): void {
    for (const part of iteratedBy(node)) iterate(part, aliases);
    for (const part of enumeratedBy(node)) note(pathOf(part, aliases), [ANY_KEY]);
  }

  function visitCall(
    node: t.CallExpression | t.OptionalCallExpression | t.NewExpression | t.TaggedTemplateExpression,
    aliases: Aliases,
    how: Use['how'],
  ): void {
    const [callee, args]: [t.Node, t.Node[]] =
      'callee' in node ? [node.callee, node.arguments] : [node.tag, [node.quasi]];
    const last = (isAccess(callee) && nameIn(callee.property, callee.computed)) || '';
    const holder = isAccess(callee) ? pathOf(callee.object, aliases) : undefined;
    const isSelf = (arg: t.Node | undefined): boolean => {
      const path = arg && pathOf(arg, aliases);
      return isOwnPath(path) && path!.keys.length === 0;
    };
    const isIndirect =
      /^(call|apply|bind)$/.test(last) &&
      args[0] !== undefined &&
      (last === 'bind' || isOwnPath(pathOf(args[0], aliases)));
    const isSettling = SETTLING.test(last) && holder?.keys.at(-1) === RESULT;
    const called = isIndirect || isSettling ? (callee as t.MemberExpression).object : callee;
    // `function () {}.bind(this)`, and `list.forEach(function () {}, this)`.
    const sharesThis = args.some(isSelf);
    const isLater = isConstructor && last === 'bind';
    if (!isFunctionValue(bare(called))) visit(called, aliases);
    else if (!isLater) visitFunction(bare(called) as t.Function, aliases, sharesThis || !rebindsThis(bare(called)));
    const path = isSettling ? undefined : pathOf(called, aliases);
    if (path && !isLater) uses[uses.length - 1] = { ...uses.at(-1)!, isCallee: true };
    if (isSettling) note({ ...holder, keys: holder.keys.slice(0, -1) }, [], 'awaited');

    const isOverList = Object.hasOwn(ITEM_AT, last);
    for (const arg of args) {
      if (!isFunctionValue(arg)) visit(arg, aliases, how === 'tested' ? 'narrowed' : 'read');
      else if (isOverList || !isConstructor) {
        const settled = last === 'then' && arg === args[0] ? [holder] : [];
        const given = isOverList ? [...Array(ITEM_AT[last]), note(holder, [ITEM])] : settled;
        visitFunction(arg, aliases, sharesThis || !rebindsThis(arg), given);
      }
    }
    noteSpreads(node, aliases);
    if ('callee' in node) follow(node, aliases);
    if (!path || isLater) return;
    const ifCalled = how === 'awaited' ? how : 'called';
    const way = node.type === 'NewExpression' ? 'constructed' : ifCalled;
    uses.push({ ...path, how: way, args: args.map((arg) => pathOf(arg, aliases)) });
    if (how === 'ends') note(path, [RESULT], how);
  }

  /** Gives the way to an item. */
  function iterate(list: t.Node, aliases: Aliases): Path | undefined {
    imply('Symbol.iterator', list, aliases);
    return note(pathOf(list, aliases), [ITEM]);
  }

  function imply(key: string, object: t.Node | undefined, aliases: Aliases): void {
    const path = object && pathOf(object, aliases);
    if (isOwnPath(path) && path!.keys.length === 0) note(path, [key]);
  }

  /** The file's own functions stay real, and so does the constructor of another instance. */
  function follow(
    { callee, arguments: args }: t.CallExpression | t.OptionalCallExpression | t.NewExpression,
    aliases: Aliases,
  ): void {
    const name = namesOf(callee)?.join('.') ?? '';
    if (Object.hasOwn(IMPLIED, name)) return imply(IMPLIED[name]!, args[0], aliases);
    const meaning = callee.type === 'Identifier' && !aliases.has(name) ? owner.module.meaningOf(callee) : undefined;
    if (typeof meaning !== 'object' || meaning.module.file !== owner.module.file) return;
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
    for (const [index, parameter] of givenOf(fn.params).entries()) bind(parameter, args[index], aliases);
    visit(fn.body, aliases);
  }

  const start: Aliases = new Map([['this', self]]);
  for (const part of isConstructor ? owner.node.body.body : []) {
    if ('value' in part && part.value && !part.static) visit(part.value, start);
  }
  if (code) {
    visitFunction(
      code,
      start,
      true,
      code.params.map((_, root) => ({ root, keys: [] })),
    );
  }
  return uses;
}
