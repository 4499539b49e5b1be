import { isObject } from '../isolation/members.js';

/** A row and where it was read, as `file:line`. */
export interface LocatedRow {
  readonly value: unknown;
  readonly origin: string;
}

// By row, so that an origin survives filtering and sorting. By list, for rows that are not objects.
const byRow = new WeakMap<object, string>();
const byList = new WeakMap<object, readonly LocatedRow[]>();

/** The bare rows, whose origins `originOf` will know. */
export function rememberOrigins(located: readonly LocatedRow[]): unknown[] {
  const rows = located.map(({ value }) => value);
  for (const { value, origin } of located) if (isObject(value)) byRow.set(value, origin);
  byList.set(rows, located);
  return rows;
}

export function originOf(value: unknown, list: object, index: number): string | undefined {
  if (isObject(value)) return byRow.get(value);
  const located = byList.get(list)?.[index];
  return located?.value === value ? located?.origin : undefined;
}
