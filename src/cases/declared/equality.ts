import { fakeName } from '../../fakes/known-fakes.js';
import { lazily } from '../../host/load-module.js';
import { type Contents, classNameOf, hasPrivateState, hiddenContentsOf, tagOf } from '../../reflect/contents.js';
import { findDescriptor, functionIn, type Key } from '../../reflect/members.js';
import { enumerableKeysOf } from '../../snapshots/values/fields.js';
import { isPlatformSymbol } from '../../snapshots/values/platform-symbols.js';

type Comparator = (a: unknown, b: unknown) => boolean | null;

const loadDeepEqual = lazily((): ((a: unknown, b: unknown, options: { comparator: Comparator }) => boolean) =>
  require('deep-eql'),
);

/** chai's deep equality, except that it also compares what an object holds beside its enumerable fields. */
export function isDeeplyEqual(actual: unknown, expected: unknown): boolean {
  const open: [object, object][] = [];
  const equal = (a: unknown, b: unknown): boolean => loadDeepEqual()(a, b, { comparator });

  function comparator(a: unknown, b: unknown): boolean | null {
    if (a === b || typeof a !== 'object' || typeof b !== 'object' || !a || !b) return null;
    if (open.some(([left, right]) => left === a && right === b)) return true;
    const [left, right] = [comparedFormOf(a), comparedFormOf(b)];
    if (!left && !right) return null;
    if (left?.kind === 'sealed' || classNameOf(a) !== classNameOf(b)) return false;
    open.push([a, b]);
    const isEqual = equal(left, right);
    open.pop();
    return isEqual;
  }

  return equal(actual, expected);
}

/** `undefined` where chai's own rule sees all that there is. */
function comparedFormOf(object: object): (Contents & { own?: object }) | undefined {
  if (fakeName(object) !== undefined) return undefined;
  const own = ownFieldsOf(object);
  const hidden = hiddenContentsOf(object);
  // chai runs through a generator.
  if (hidden) return tagOf(object) === 'Generator' ? undefined : { ...hidden, own };
  const bare = Reflect.ownKeys(own).length > 0 ? withoutFields(object) : undefined;
  if (bare) return { kind: 'value', value: bare, own };
  const toJSON = hasPrivateState(object) ? functionIn(findDescriptor(object, 'toJSON'), 'value') : undefined;
  return toJSON && { kind: 'value', value: toJSON.call(object), own };
}

/** The enumerable fields that are no items, and that the platform has not put there. */
function ownFieldsOf(object: object): object {
  if (ArrayBuffer.isView(object)) return {};
  const isField = (key: Key): boolean =>
    typeof key === 'symbol' ? !isPlatformSymbol(object, key) : !(Array.isArray(object) && /^\d+$/.test(key));
  const keys = enumerableKeysOf(object).filter(isField);
  return Object.fromEntries(keys.map((key) => [key, Reflect.get(object, key)]));
}

/** A bare copy of one of the values whose fields chai passes over. */
function withoutFields(object: object): object | undefined {
  if (Array.isArray(object)) return [...object];
  if (object instanceof Map) return new Map(object);
  if (object instanceof Set) return new Set(object);
  if (object instanceof Date) return new Date(object);
  return object instanceof RegExp ? new RegExp(object) : undefined;
}
