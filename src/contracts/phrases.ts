// The parts of a shape in words. A baseline knows a finding by its words, so other words here outdate its entries.
import type { Failure } from './record-format.js';

const MOST_LISTED = 8;

export function printKinds(kinds: readonly string[]): string {
  const withArticle = (kind: string): string =>
    ['null', 'undefined', 'bytes'].includes(kind) ? kind : `${/^[aoE]/.test(kind) ? 'an' : 'a'} ${kind}`;
  return kinds.toSorted().map(withArticle).join(' or ');
}

export function printKeys(keys: readonly string[]): string {
  if (keys.length === 0) return 'no keys';
  return `the ${keys.length > 1 ? 'keys' : 'key'} ${printSome(keys, ', ')}`;
}

export function printFailure({ classes, code }: Failure): string {
  return `${classes[0] ?? 'Object'}${code === undefined ? '' : ` (code ${code})`}`;
}

export function printSome(items: readonly string[], separator: string): string {
  return [...items.slice(0, MOST_LISTED), ...(items.length > MOST_LISTED ? ['…'] : [])].join(separator);
}
