import { suggest } from '../messages/suggest.js';
import { distinctBy } from './grouping.js';
import type { RunRecord } from './record-format.js';

/** A name in a `fulfils` option that no fake has, so that it checks nothing. */
export interface UnmatchedName {
  /** The class with that option. */
  readonly owner: string;
  readonly name: string;
  /** A sentence with the nearest names of fakes. */
  readonly hint: string;
}

const MOST_NAMES_OFFERED = 3;

export function unmatchedNamesOf(records: readonly RunRecord[]): UnmatchedName[] {
  const known = new Set(
    records.flatMap(({ assumptions, fakes = [] }) => [
      ...fakes,
      ...assumptions.flatMap(({ role }) => role?.fake ?? []),
    ]),
  );
  const unmatched = records
    .flatMap(({ fulfilments }) => fulfilments)
    .flatMap(({ owner, fakes }) =>
      fakes.filter((name) => !known.has(name)).map((name) => ({ owner: owner.name, name })),
    );
  const names = [...known].sort();
  return distinctBy(unmatched, ({ owner, name }) => `${owner} ${name}`).map((each) => ({
    ...each,
    hint: hintFor(each.name, names),
  }));
}

/** A fake inside another has a path for its name, which is far from its last part by spelling. */
function hintFor(wrong: string, names: readonly string[]): string {
  const lastPartOf = (name: string): string => name.slice(name.lastIndexOf('.') + 1).toLowerCase();
  const alike = names.filter((name) => lastPartOf(name) === lastPartOf(wrong)).slice(0, MOST_NAMES_OFFERED);
  return alike.length > 0 ? `Did you mean ${alike.map((name) => `'${name}'`).join(' or ')}?` : suggest(wrong, names);
}
