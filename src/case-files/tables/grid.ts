import { fileError } from '../case-file.js';
import type { CasesFromOptions } from '../options.js';
import { findHeader, kindOfColumn, looksLikeOneColumn } from './header.js';
import { type Grid, type Line, type Split, splitLines, widthOf } from './lines.js';

/** `undefined` where the text has no filled line. */
export function readGrid(path: string, text: string, delimiter: string, options: CasesFromOptions): Grid | undefined {
  const quote = options.quotes === false ? false : '"';
  const gridWith = (ltrim: boolean): Grid | undefined =>
    arrange(path, splitLines(path, text, { delimiter, ltrim, quote }, options.headerLine ?? 1), delimiter, options);
  const grid = gridWith(false);
  // In a table typed as `a, b`, the space is part of the delimiter.
  const isSpaced = ({ cells }: Line): boolean =>
    cells.length > 1 && cells.slice(1).every((cell) => cell.startsWith(' '));
  const hasSpaces = grid?.rows[0] && (options.header || isSpaced(grid.header)) && isSpaced(grid.rows[0]);
  return hasSpaces && delimiter !== '\t' && !looksLikeOneColumn(grid) ? gridWith(true) : grid;
}

/** Throws where a quoted cell may be rows that a stray quote swallowed. */
export function rejectDoubtfulQuotes(path: string, text: string, { delimiter, header, rows }: Grid): void {
  const merged = rows.find(({ cells }) => cells.some((cell) => cell.includes('\n') && cell.includes(delimiter)));
  if (!merged) return;
  const plain = splitLines(path, text, { delimiter, ltrim: false, quote: false }, header.lastLine + 1).lines;
  if (plain.some(({ cells }) => cells.length !== header.cells.length)) return;
  // Between tabs, quotes are as often plain text as not. Elsewhere it takes a column that those rows fit.
  if (delimiter !== '\t' && header.cells.every((_, column) => kindOfColumn(plain, column) === 'text')) return;
  throw fileError(
    path,
    merged.line,
    `A quote here either opens a cell that runs to line ${merged.lastLine}, or is plain text. Set the quotes option to true or false.`,
  );
}

function arrange(path: string, { lines, flaw }: Split, delimiter: string, options: CasesFromOptions): Grid | undefined {
  const given = options.header && { line: 0, lastLine: 0, cells: options.header };
  const headerAt = headerIndexOf(lines, options);
  const header = given ?? lines[headerAt];
  if (!header) return flaw && { delimiter, titles: [], header: { line: 1, lastLine: 1, cells: [] }, rows: [], flaw };
  const rows = lines.slice(headerAt + 1);
  const ragged = rows.find(({ cells }) => cells.length < widthOf(header) || widthOf({ cells }) > header.cells.length);
  return {
    delimiter,
    titles: lines.slice(0, Math.max(0, headerAt)),
    header,
    rows,
    flaw: ragged ? raggedError(path, ragged, header) : flaw,
  };
}

/** The lines start at `headerLine`, and the `header` option stands above them all. */
function headerIndexOf(lines: readonly Line[], { header, headerLine }: CasesFromOptions): number {
  if (header) return -1;
  return headerLine ? 0 : findHeader(lines);
}

function raggedError(path: string, { line, cells }: Line, header: Line): Error {
  return fileError(
    path,
    line,
    `This row has ${cells.length} cells, but the header ${header.line ? `on line ${header.line}` : 'option'} has ${widthOf(header)}.\n` +
      '  Add the missing cells, or put quotes around a cell that holds the delimiter.',
  );
}
