import { lazily } from '../host/load-module.js';
import { fileError } from './case-file.js';
import type { CasesFromOptions } from './options.js';

const loadCsv = lazily((): typeof import('csv-parse/sync') => require('csv-parse/sync'));

export interface Line {
  readonly line: number;
  readonly cells: readonly string[];
}

/** A table's text, split at one delimiter. */
export interface Grid {
  readonly delimiter: string;
  readonly titles: readonly Line[];
  readonly header: Line;
  readonly rows: readonly Line[];
  /** The first reason why this is no table. */
  readonly flaw: Error | undefined;
}

interface Split {
  readonly lines: Line[];
  readonly flaw?: Error;
}

export const isFilled = (cell: string): boolean => cell.trim() !== '';

/** `undefined` where the text has no filled line. */
export function readGrid(
  path: string,
  text: string,
  delimiter: string,
  { headerLine }: CasesFromOptions,
): Grid | undefined {
  const gridWith = (ltrim: boolean): Grid | undefined =>
    arrange(path, splitLines(path, text, { delimiter, ltrim }, headerLine ?? 1), delimiter, headerLine);
  const grid = gridWith(false);
  // In a table typed as `a, b`, the space is part of the delimiter.
  const isSpaced = ({ cells }: Line): boolean =>
    cells.length > 1 && cells.slice(1).every((cell) => cell.startsWith(' '));
  return grid?.rows[0] && isSpaced(grid.header) && isSpaced(grid.rows[0]) && delimiter !== '\t' ? gridWith(true) : grid;
}

function arrange(
  path: string,
  { lines, flaw }: Split,
  delimiter: string,
  headerLine: number | undefined,
): Grid | undefined {
  const headerAt = headerLine ? 0 : findHeader(lines);
  const header = lines[headerAt];
  if (!header) return flaw && { delimiter, titles: [], header: { line: 1, cells: [] }, rows: [], flaw };
  const rows = lines.slice(headerAt + 1);
  const ragged = rows.find(({ cells }) => cells.length < widthOf(header) || widthOf({ cells }) > header.cells.length);
  return {
    delimiter,
    titles: lines.slice(0, headerAt),
    header,
    rows,
    flaw: ragged ? raggedError(path, ragged, header) : flaw,
  };
}

/** The number of cells, less the empty ones that spreadsheets pad a line with. */
export function widthOf({ cells }: Pick<Line, 'cells'>): number {
  return cells.findLastIndex(isFilled) + 1;
}

/** The lines that are not blank, up to any that cannot be parsed. */
function splitLines(
  path: string,
  text: string,
  dialect: { delimiter: string; ltrim: boolean },
  firstLine: number,
): Split {
  const { parse } = loadCsv();
  const lines: Line[] = [];
  let line = firstLine;
  try {
    parse(
      text
        .split('\n')
        .slice(firstLine - 1)
        .join('\n'),
      {
        ...dialect,
        record_delimiter: '\n',
        relax_column_count: true,
        relax_quotes: true,
        on_record(cells: string[], context) {
          if (cells.some(isFilled)) lines.push({ line, cells });
          line = firstLine + context.lines;
          return null;
        },
      },
    );
    return { lines };
  } catch {
    return {
      lines,
      flaw: fileError(
        path,
        line,
        'A quote opens here and does not close at the end of its cell. Inside quotes, write a quote twice.',
      ),
    };
  }
}

/** A title fills one cell, or is narrower than the table and stands apart from it. */
function findHeader(lines: readonly Line[]): number {
  const isTitle = (candidate: Line, index: number): boolean => {
    const next = lines[index + 1];
    if (candidate.cells.filter(isFilled).length === 1) return true;
    return next !== undefined && next.line > candidate.line + 1 && widthOf(next) > widthOf(candidate);
  };
  return Math.max(
    0,
    lines.findIndex((line, index) => !isTitle(line, index)),
  );
}

function raggedError(path: string, { line, cells }: Line, header: Line): Error {
  return fileError(
    path,
    line,
    `This row has ${cells.length} cells, but the header on line ${header.line} has ${widthOf(header)}.\n` +
      '  Add the missing cells, or put quotes around a cell that holds the delimiter.',
  );
}
