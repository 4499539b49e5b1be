import { bareCodeOf, patternFor } from '../../reflect/bare-code.js';
import { chainOf, type Key, ownMemberKeys } from '../../reflect/members.js';
import { userChainOf, userClassesOf } from '../../reflect/platform.js';
import { isProxy } from '../../reflect/proxies.js';
import { sourceOf } from '../../reflect/values.js';
import { isName } from '../generated-text.js';
import { refTo } from './method-refs.js';

const verdicts = new WeakMap<object, Map<string, boolean>>();

/** Whether no instance with this prototype can have a member of that name. In doubt, it can. */
export function lacksMember(prototype: object, key: Key): boolean {
  if (typeof key !== 'string' || key in prototype) return false;
  if (!verdicts.has(prototype)) verdicts.set(prototype, new Map());
  const known = verdicts.get(prototype)!;
  if (!known.has(key)) {
    // Nothing is left at run time of a class whose methods are all abstract.
    const hasMethods = userChainOf(prototype).some((link) => ownMemberKeys(link).length > 0);
    known.set(key, hasMethods && !userClassesOf(prototype).some((cls) => mayGive(cls, key)));
  }
  return known.get(key)!;
}

/** The ids that a holder's method would have in those of its bases that lack it. */
export function abstractIdsOf(holder: object, key: Key): string[] {
  return userChainOf(holder)
    .filter((link) => !(key in link))
    .map((link) => refTo(link, key).id);
}

/** `undefined` for a proxy, which may answer to any name. */
export function memberNamesOf(target: object): string[] | undefined {
  const chain = chainOf(target);
  return chain.some(isProxy) ? undefined : chain.flatMap(Object.getOwnPropertyNames).filter(isName);
}

/** A fake's constructor never runs, so only the text of its class shows the fields that it would give. */
function mayGive(cls: object, key: string): boolean {
  const name = `${patternFor(key)}(?![\\w$])`;
  const asOwn = new RegExp(`(this\\??\\.|(?<![.\\w$]))${name}|\\.${name}\\s*=[^=]`);
  // As in `Object.assign(this, given)` and `this[key] = …`, or a compiler's `define(this, 'name')`.
  const byOtherMeans = new RegExp(
    `(assign|defineProperties)\\(this\\b|this\\[[^\\]]*\\]\\s*=[^=]|this,\\s*["']${name}`,
  );
  return asOwn.test(bareCodeOf(cls)) || byOtherMeans.test(sourceOf(cls));
}
