import type * as t from '@babel/types';
import { bare, isAccess, isCall } from '../source/syntax.js';
import { type ClassOutline, keyOf, type MethodOutline } from './class-outline.js';
import { ANY_KEY, ITEM, isOwnPath, type Path, RESULT } from './paths.js';
import { returnsThis } from './results.js';

export const SETTLING = /^(then|catch|finally)$/;

/** What the names in a scope stand for, `this` among them. `undefined` is for a value that cannot be followed. */
export type Aliases = Map<string, Path | undefined>;

/** Tells the way to the value of an expression in one method. */
export class PathFinder {
  /** What `this` is there. */
  readonly self: Path;
  readonly #owner: ClassOutline;

  constructor(
    { owner, isStatic }: MethodOutline,
    private readonly described: ClassOutline,
  ) {
    this.self = { root: isStatic ? 'class' : 'instance', keys: [] };
    this.#owner = owner;
  }

  readonly pathOf = (node: t.Node, aliases: Aliases): Path | undefined => {
    if (node.type === 'TSAsExpression' || node.type === 'TSTypeAssertion') {
      const path = this.pathOf(node.expression, aliases);
      return path && { ...path, isCast: path.keys.length > 0 || node.typeAnnotation.type === 'TSAnyKeyword' };
    }
    if (bare(node) !== node) return this.pathOf((node as t.TSNonNullExpression).expression, aliases);
    if (node.type === 'AwaitExpression') return this.pathOf(node.argument, aliases);
    if (node.type === 'LogicalExpression' && node.operator !== '&&') {
      // A field's fallback may be all that a new instance has.
      const first = this.pathOf(node.left, aliases);
      return typeof first?.root === 'number' || first?.keys.includes(RESULT) ? first : undefined;
    }
    if (node.type === 'ThisExpression') return aliases.get('this');
    if (node.type === 'Super') return { ...this.self, above: this.#owner };
    if (node.type === 'Identifier') return this.#named(node, aliases);
    if (isCall(node) || node.type === 'NewExpression') return this.#resultOf(this.pathOf(node.callee, aliases));
    return isAccess(node) ? this.#member(node, aliases) : undefined;
  };

  #named(node: t.Identifier, aliases: Aliases): Path | undefined {
    if (aliases.has(node.name)) return aliases.get(node.name);
    const isClass = this.#owner === this.described && this.#owner.isNamedBy(node);
    return isClass ? { root: 'class', keys: [] } : { root: 'outside', keys: [node.name] };
  }

  #resultOf(callee: Path | undefined): Path | undefined {
    const last = callee?.keys.at(-1) ?? '';
    if (!callee || (callee.above && callee.keys.length === 0) || last === 'bind') return undefined;
    if (SETTLING.test(last)) return last === 'then' ? undefined : { ...callee, keys: callee.keys.slice(0, -1) };
    const isOwn = isOwnPath(callee);
    const [called] = isOwn && callee.keys.length === 1 ? this.described.find(last, callee.root === 'class') : [];
    if (called && returnsThis(called)) return { root: callee.root, keys: [] };
    return isOwn && callee.keys.length === 0 ? undefined : extended(callee, [RESULT]);
  }

  #member(node: t.MemberExpression | t.OptionalMemberExpression, aliases: Aliases): Path | undefined {
    const outer = this.pathOf(node.object, aliases);
    if (!outer) return undefined;
    const key = keyOf(node.property, node.computed, this.#owner.module)?.name ?? ANY_KEY;
    return extended(outer, [/^\d+$/.test(key) ? ITEM : key]);
  }
}

export function extended(path: Path, keys: readonly string[]): Path {
  if (path.root === 'instance' && path.keys.length === 0 && keys[0] === 'constructor') {
    return { root: 'class', keys: keys.slice(1) };
  }
  return { ...path, keys: [...path.keys, ...keys] };
}
