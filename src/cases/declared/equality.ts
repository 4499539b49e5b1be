import { fakeName } from '../../fakes/known-fakes.js';
import { lazily } from '../../host/load-module.js';
import { type Contents, classNameOf, hasPrivateState, hiddenContentsOf, tagOf } from '../../reflect/contents.js';
import { findDescriptor, functionIn } from '../../reflect/members.js';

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

function comparedFormOf(object: object): (Contents & { own?: object }) | undefined {
  if (fakeName(object) !== undefined) return undefined;
  const own = Object.fromEntries(Object.entries(Array.isArray(object) || ArrayBuffer.isView(object) ? {} : object));
  const hidden = hiddenContentsOf(object);
  // chai runs through a generator.
  if (hidden) return tagOf(object) === 'Generator' ? undefined : { ...hidden, own };
  if (object instanceof Map) {
    return Object.keys(own).length > 0 ? { kind: 'value', value: new Map(object), own } : undefined;
  }
  if (Array.isArray(object)) {
    const extras = Object.entries(object).filter(([key]) => !/^\d+$/.test(key));
    return extras.length > 0 ? { kind: 'items', items: [...object], own: Object.fromEntries(extras) } : undefined;
  }
  const toJSON = hasPrivateState(object) ? functionIn(findDescriptor(object, 'toJSON'), 'value') : undefined;
  return toJSON && { kind: 'value', value: toJSON.call(object), own };
}
