import type { ClassOutline } from './class-outline.js';

/** Steps that are no member's name: what a call gives, an item of a list, and a key that the code computes. */
export const [RESULT, ITEM, ANY_KEY] = ['()', '[]', '*'];

/** A way to a value, such as `this.db.user.find`. */
export interface Path {
  /** A number is the position of a parameter. `outside` is the file's scope, where the first key is a name. */
  readonly root: 'instance' | 'class' | 'outside' | number;
  readonly keys: readonly string[];
  /** For `super`: the class above which the search for the first key starts. */
  readonly above?: ClassOutline;
  /** Whether the code casts it on the way, so that its declared type may lack the rest. */
  readonly isCast?: boolean;
}

export interface Use extends Path {
  /**
   * `tested` is in a condition, `repeats` in that of a loop, `ends` negated there, `narrowed` under `instanceof` or the like, and `defaulted`
   * has a fallback.
   */
  readonly how:
    | 'called'
    | 'awaited'
    | 'constructed'
    | 'read'
    | 'written'
    | 'tested'
    | 'repeats'
    | 'ends'
    | 'narrowed'
    | 'defaulted';
  /** What a call is given. */
  readonly args?: readonly (Path | undefined)[];
  /** Whether it is read only to be called, which is a use of its own. */
  readonly isCallee?: boolean;
  /** Whether it happens while the instance is made. */
  readonly isEarly?: boolean;
}

export function isCalling(how: Use['how']): boolean {
  return how === 'called' || how === 'awaited' || how === 'constructed';
}

export function isOwnPath(path: Path | undefined): boolean {
  return path?.root === 'instance' || path?.root === 'class';
}
