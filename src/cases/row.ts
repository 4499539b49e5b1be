import type { Mode } from '../mocha/interface.js';
import { isObject } from '../reflect/values.js';

export class MarkedRow {
  constructor(
    readonly value: unknown,
    readonly mode: Mode,
  ) {}
}

/** Typed as the row itself, so that a table's type is inferred as if it were unmarked. */
interface Mark {
  <Row extends readonly unknown[] | []>(row: Row): Row;
  <Row>(row: Row): Row;
}

/**
 * Marks one row of a table: `row.only` focuses on it, and `row.skip` leaves it pending.
 *
 * @example
 * it.each([[1, 1], row.skip([2, 4])])('squares %d', (n, square) => expect(n * n).to.equal(square));
 */
export const row: { readonly only: Mark; readonly skip: Mark } = {
  only: (value: unknown) => new MarkedRow(value, 'only'),
  skip: (value: unknown) => new MarkedRow(value, 'skip'),
};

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
