import type * as t from '@babel/types';
import { bare, childrenOf, isAccess, isCall, isFunctionValue, nameIn, namesOf, rebindsThis } from '../source/syntax.js';
import { ClassOutline, isClassNode, keyOf, type MethodOutline } from './class-outline.js';
import { givenOf } from './parameters.js';
import { ANY_KEY, ITEM, isOwnPath, type Path, RESULT, type Use } from './paths.js';
import { returnsThis } from './results.js';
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
const SETTLING = /^(then|catch|finally)$/;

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

/** All that a method does with what it can name, in order: itself, or through the functions of its file. */
export function usesIn(method: MethodOutline, described: ClassOutline): Use[] {
  const { owner, code, isStatic } = method;
  const uses: Use[] = [];
  const followed = new Set<t.Node>();
  const isConstructor = method.name === 'constructor';
  const self: Path = { root: isStatic ? 'class' : 'instance', keys: [] };

  function pathOf(node: t.Node, aliases: Aliases): Path | undefined {
    if (node.type === 'TSAsExpression' || node.type === 'TSTypeAssertion') {
      const path = pathOf(node.expression, aliases);
      return path && { ...path, isCast: path.keys.length > 0 || node.typeAnnotation.type === 'TSAnyKeyword' };
    }
    if (bare(node) !== node) return pathOf((node as t.TSNonNullExpression).expression, aliases);
    if (node.type === 'AwaitExpression') return pathOf(node.argument, aliases);
    if (node.type === 'LogicalExpression' && node.operator !== '&&') {
      // A field's fallback may be all that a new instance has.
      const first = pathOf(node.left, aliases);
      return typeof first?.root === 'number' || first?.keys.includes(RESULT) ? first : undefined;
    }
    if (node.type === 'ThisExpression') return aliases.get('this');
    if (node.type === 'Super') return { ...self, above: owner };
    if (node.type === 'Identifier') {
      if (aliases.has(node.name)) return aliases.get(node.name);
      return owner === described && owner.isNamedBy(node)
        ? { root: 'class', keys: [] }
        : { root: 'outside', keys: [node.name] };
    }
    if (isCall(node) || node.type === 'NewExpression') {
      const callee = pathOf(node.callee, aliases);
      const last = callee?.keys.at(-1) ?? '';
      if (!callee || (callee.above && callee.keys.length === 0) || last === 'bind') return undefined;
      if (SETTLING.test(last)) return last === 'then' ? undefined : { ...callee, keys: callee.keys.slice(0, -1) };
      const isOwn = isOwnPath(callee);
      const called = isOwn && callee.keys.length === 1 ? described.find(last, callee.root === 'class')[0] : undefined;
      if (called && returnsThis(called)) return { root: callee.root, keys: [] };
      return isOwn && callee.keys.length === 0 ? undefined : extended(callee, [RESULT]);
    }
    const outer = isAccess(node) ? pathOf(node.object, aliases) : undefined;
    const key = outer && isAccess(node) ? (keyOf(node.property, node.computed, owner.module)?.name ?? ANY_KEY) : '';
    return outer && extended(outer, [/^\d+$/.test(key) ? ITEM : key]);
  }

  function extended(path: Path, keys: readonly string[]): Path {
    if (path.root === 'instance' && path.keys.length === 0 && keys[0] === 'constructor') {
      return { root: 'class', keys: keys.slice(1) };
    }
    return { ...path, keys: [...path.keys, ...keys] };
  }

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
    if (bare(node) !== node) visit(bare(node), aliases, how);
    else if (isAccess(node)) {
      visit(
        node.object,
        aliases,
        node.type === 'OptionalMemberExpression' || node.object.type === 'TSNonNullExpression' ? 'tested' : 'read',
      );
      if (node.computed) visit(node.property, aliases);
    } else if ('params' in node && 'body' in node) {
      // What a constructor only hands on runs later, if at all.
      if (!isConstructor) visitFunction(node as t.Function, aliases, !rebindsThis(node));
    } else if (node.type === 'ForOfStatement' || node.type === 'CatchClause') {
      const inner = new Map(aliases);
      if (node.type === 'ForOfStatement') {
        const item = iterate(node.right, aliases);
        visit(node.right, aliases);
        bind(node.left.type === 'VariableDeclaration' ? node.left.declarations[0]!.id : node.left, item, inner);
      } else if (node.param) bind(node.param, undefined, inner);
      visit(node.body, inner);
    } else if (isClassNode(node)) visit(node.body, new Map(aliases).set('this', undefined));
    else if (
      node.type === 'VariableDeclarator' ||
      (node.type === 'AssignmentExpression' && !isAccess(bare(node.left)))
    ) {
      const [pattern, value] = node.type === 'VariableDeclarator' ? [node.id, node.init] : [node.left, node.right];
      if (value) visit(value, aliases);
      bind(pattern, value ? pathOf(value, aliases) : undefined, aliases);
    } else {
      for (const part of iteratedBy(node)) iterate(part, aliases);
      for (const part of enumeratedBy(node)) note(pathOf(part, aliases), [ANY_KEY]);
      const inner = node.type === 'BlockStatement' && node.body.some(declaresBlockScoped) ? new Map(aliases) : aliases;
      for (const statement of node.type === 'BlockStatement' ? node.body : []) {
        if (/^(Function|Class)Declaration$/.test(statement.type)) bind((statement as t.Class).id!, undefined, inner);
      }
      for (const child of childrenOf(node)) {
        if (child !== Reflect.get(node, 'key') || Reflect.get(node, 'computed')) {
          visit(child, inner, roleOf(child, node, how));
        }
      }
    }
    if (path) uses.push({ ...path, how: how === 'awaited' ? 'read' : how });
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
    for (const part of iteratedBy(node)) iterate(part, aliases);
    for (const part of enumeratedBy(node)) note(pathOf(part, aliases), [ANY_KEY]);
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
