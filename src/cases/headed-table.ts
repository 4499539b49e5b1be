import { printValue } from '../messages/print-value.js';
import { MarkedRow } from './row.js';

const RULE_LINE = /^[\s|:+-]*-[\s|:+-]*$/;

/**
 * Rows from a table whose first row names its columns: as arrays, or as text with `|` between the cells.
 *
 * @example
 * it.each(table([['net', 'tax'], [10, 2], [5, 1]]))('taxes $net', ({ net, tax }) => {});
 * it.each(table(`
 *   net | tax
 *   10  | 2
 * `))('taxes $net', ({ net, tax }) => {});
 */
export function table<const Names extends readonly string[], Values extends readonly unknown[] | []>(
  rows: readonly [Names, ...Values[]],
): {
  [Index in keyof Names & `${number}` as Names[Index] & string]: Index extends keyof Values
    ? Values[Index]
    : Values[number];
}[];
export function table<Row = Record<string, unknown>>(rows: string | readonly (readonly unknown[])[]): Row[];
export function table(given: unknown): unknown[] {
  const lines = typeof given === 'string' ? cellsOf(given) : given;
  const [header, ...rows]: unknown[] = Array.isArray(lines) ? lines : [];
  if (
    !Array.isArray(header) ||
    header.some((name) => typeof name !== 'string' || !name) ||
    new Set(header).size < header.length
  ) {
    throw new TypeError(`table needs a first row of distinct column names, but got ${printValue(header ?? given)}.`);
  }
  return rows.map((row, index) => {
    const values = row instanceof MarkedRow ? row.value : row;
    if (!Array.isArray(values) || values.length !== header.length) {
      throw new TypeError(
        `Row ${index + 1} of the table must have ${header.length} cells, but is ${printValue(values)}.`,
      );
    }
    const named = Object.fromEntries(header.map((name, column) => [name, values[column]]));
    return row instanceof MarkedRow ? new MarkedRow(named, row.mode) : named;
  });
}

function cellsOf(text: string): unknown[][] {
  const lines = text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  const isFramed = lines.every((line) => /^\|.*\|$/.test(line));
  const [header = [], ...rows] = lines
    .filter((line, index) => index !== 1 || !(RULE_LINE.test(line) && line.includes('--')))
    .map((line) =>
      (isFramed ? line.slice(1, -1) : line).split(/(?<!\\)\|/).map((cell) => cell.trim().replaceAll('\\|', '|')),
    );
  // As in a case file, a column has one kind: a code such as 01234 makes text of its neighbours too.
  const isLiteral = header.map((_, column) =>
    rows.every((row) => !row[column] || literalIn(row[column]) !== undefined),
  );
  return [header, ...rows.map((row) => row.map((cell, column) => (isLiteral[column] ? literalIn(cell) : cell)))];
}

/** What the cell is as JSON, unless a number would lose digits. */
function literalIn(cell: string): unknown {
  try {
    const value: unknown = JSON.parse(cell);
    const isLossy =
      typeof value === 'number' && (/^-?\d+$/.test(cell) ? !Number.isSafeInteger(value) : !Number.isFinite(value));
    return isLossy ? undefined : value;
  } catch {
    return undefined;
  }
}
