import type { Mode } from '../mocha/interface.js';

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
