import { IN_FULL, printValue } from '../messages/print-value.js';
import type { Mode } from '../mocha/interface.js';
import { isObject } from '../reflect/values.js';
import { MarkedRow, originOf } from './row.js';
import { isTemplate, rowsOfTemplate } from './template-table.js';

export interface Row {
  readonly value: unknown;
  readonly mode: Mode;
  readonly index: number;
  readonly origin: string | undefined;
}

/** A row with the arguments that it gives to a test. */
export interface SpreadRow extends Row {
  readonly args: readonly unknown[];
}

/** What `each` was called with: the rows, or the rows of a tagged template. */
export function tableFrom(caller: string, [table, ...cells]: readonly unknown[]): unknown {
  if (isTemplate(table)) return rowsOfTemplate(caller, table, cells);
  if (cells.length > 0) {
    throw new TypeError(`${caller} takes its rows in one array, but got ${cells.length + 1} arguments.`);
  }
  return table;
}

export function readRows(caller: string, table: unknown): Row[] {
  if (!isObject(table) || !(Symbol.iterator in table)) {
    throw new TypeError(`${caller} needs an array of rows, but got ${printValue(table)}.${adviceFor(table)}`);
  }
  const rows = Array.from(table as Iterable<unknown>, (given, index): Row => {
    const { value, mode } = given instanceof MarkedRow ? given : { value: given, mode: 'normal' as const };
    return { value, mode, index, origin: originOf(value, table, index) };
  });
  if (rows.length === 0) throw new Error(`${caller} got no rows, so no test would run. Add a row, or use it.todo.`);
  return rows;
}

/** Where every row is an array it is spread. Any other row is one argument. */
export function spreadRows(caller: string, rows: readonly Row[]): SpreadRow[] {
  if (!rows.every(({ value }) => Array.isArray(value))) return rows.map((row) => ({ ...row, args: [row.value] }));
  const spread = rows.map((row) => ({ ...row, args: row.value as unknown[] }));
  const { length } = spread[0]!.args;
  const odd = spread.find(({ args }) => args.length !== length);
  if (!odd) return spread;
  throw new Error(
    `${caller} got rows of unequal length: row 1 has ${length} values, and ${nameOfRow(odd)} has ${odd.args.length}.\n` +
      '  Fill the gaps. To pass each array as one argument, wrap it: [[1, 2]], [[3]].',
  );
}

/** Such as `row 2 (prices.csv:3)`. */
export function nameOfRow({ index, origin }: Row): string {
  return `row ${index + 1}${origin ? ` (${origin})` : ''}`;
}

/** The note on the failure of a row's test. Its title may show only a part of the row. */
export function printRow(row: Row): string {
  return `In ${nameOfRow(row)}: ${printValue(row.value, IN_FULL)}`;
}

function adviceFor(table: unknown): string {
  if (typeof table === 'function') {
    return '\n  Suites are declared at load. For rows made later, use it.each inside one.';
  }
  return table instanceof Promise
    ? '\n  For rows that take time, give it.each a function that returns the promise.'
    : '';
}
