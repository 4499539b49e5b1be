import { fileError } from '../case-file.js';
import { type Grid, isFilled, type Line, widthOf } from './lines.js';
import { readNumber } from './numbers.js';

// Which line of a table is its header is a guess. It is made only on evidence, and refused where that points two ways.

const MOST_TITLE_LINES = 10;
/** How many lines tell the kind of a column. */
const SAMPLE_LINES = 1000;
const ASK_FOR_LINE = 'Say which line is the header with the headerLine option.';

/** The index of the header among the lines that are not blank. */
export function findHeader(lines: readonly Line[]): number {
  const isTitle = (candidate: Line, index: number): boolean => {
    const next = lines[index + 1];
    if (candidate.cells.length < 2) return true;
    const below = lines.slice(index + 1, index + 2 + SAMPLE_LINES);
    if (filledCells(candidate).length <= 1) return !isHeaderWithGaps(candidate, below);
    if (!next) return false;
    if (standsApart(candidate, next) && widthOf(next) > widthOf(candidate)) return true;
    // A sentence with a comma in it can be as wide as the table.
    if (headsTypedColumn(candidate, below)) return false;
    const isSentence = isProse(candidate) && !isProse(next);
    const nextIsHeader = headsTypedColumn(next, below.slice(1));
    if (standsApart(candidate, next)) return isSentence || (nextIsHeader && !candidate.cells.every(isName));
    return isSentence && nextIsHeader;
  };
  return Math.max(
    0,
    lines.findIndex((line, index) => !isTitle(line, index)),
  );
}

/** Whether the lines above this grid's header are the start of one column, whose later cells hold its delimiter. */
export function looksLikeOneColumn({ titles, header, rows }: Grid): 'surely' | 'perhaps' | undefined {
  const [first] = titles;
  if (!first || titles.some(({ cells }) => cells.length > 1) || standsApart(titles.at(-1)!, header)) return undefined;
  if (headsTypedColumn(header, rows)) return undefined;
  const name = first.cells[0]!.trim();
  const recurs = header.cells.some((cell, column) => rows.some(({ cells }) => cells[column] === cell));
  const signs = [isName(name), titles.length > 1, isProse(header), recurs].filter(Boolean).length;
  if (/\s/.test(name)) return recurs ? 'perhaps' : undefined;
  if (signs === 0) return undefined;
  return signs > 1 ? 'surely' : 'perhaps';
}

export function rejectDoubtfulHeader(path: string, grid: Grid): void {
  const { titles, header, rows } = grid;
  const reject = (problem: string, line = header.line): never => {
    throw fileError(path, line, problem);
  };
  // A one-column table with a ragged row looks like titles above a header.
  if (titles.length > 0 && (rows.length === 0 || header.cells.every((cell) => /^[\s\d.,+-]*$/.test(cell)))) {
    reject(`This is a row with more cells than its header, or a header below a title. ${ASK_FOR_LINE}`);
  }
  if (looksLikeOneColumn(grid)) {
    reject(
      `This could be a header below a title, or a cell of the one column "${titles[0]!.cells[0]}". ${ASK_FOR_LINE}\n` +
        '  For one column, put such cells in quotes, or set a delimiter that the file does not hold.',
    );
  }
  if (looksLikeData(header, rows)) {
    reject(
      "This looks like a row of data, not a header. Name the columns with the header option, as in { header: ['a', 'b'] }.\n" +
        `  If it is the header, set { headerLine: ${header.line} }.`,
    );
  }
  const [first, second] = rows;
  const isApart =
    first !== undefined && standsApart(header, first) && second !== undefined && !standsApart(first, second);
  if (isApart && widthOf(header) === 1) {
    reject(`This could be the header of the one column, or a title above it. ${ASK_FOR_LINE}`);
  }
  if (headsTypedColumn(header, rows) || header.cells.every(isName)) return;
  const later = rows
    .slice(0, MOST_TITLE_LINES)
    .find((row, index) => standsApart(rows[index - 1] ?? header, row) && headsTypedColumn(row, rows.slice(index + 1)));
  if (later || (isApart && first.cells.every(isName) && !header.cells.every((cell) => /^\S*$/.test(cell.trim())))) {
    reject(`This could be the header, or a title above the one on line ${(later ?? first)!.line}. ${ASK_FOR_LINE}`);
  }
}

/** Such as the `,name` that pandas writes above its index. */
function isHeaderWithGaps(line: Line, below: readonly Line[]): boolean {
  const [next] = below;
  if (!next || standsApart(line, next) || widthOf(next) < 2) return false;
  if (headsTypedColumn(next, below.slice(1))) return false;
  return !isFilled(line.cells[0]!) || isName(line.cells[0]!) || looksLikeData(next, below.slice(1));
}

/** Whether a cell of text stands above a column of numbers, dates or the like. */
export function headsTypedColumn({ cells }: Line, below: readonly Line[]): boolean {
  return cells.some(
    (cell, column) => isFilled(cell) && kindOf(cell) === 'text' && kindOfColumn(below, column) !== 'text',
  );
}

function looksLikeData(header: Line, rows: readonly Line[]): boolean {
  if (headsTypedColumn(header, rows)) return false;
  const alike = header.cells.flatMap((cell, column) =>
    kindOf(cell) !== 'text' && kindOf(cell) === kindOfColumn(rows, column) ? [{ cell, column }] : [],
  );
  // Years, and a count such as 1, 2, 3 beside a column of names, do head columns of numbers.
  const isYear = (cell: string | undefined): boolean => /^\s*(19|20)\d\d\s*$/.test(cell ?? '');
  const areYears = alike.every(({ cell, column }) => isYear(cell) && !rows.every(({ cells }) => isYear(cells[column])));
  const isCount =
    kindOf(header.cells[0]!) === 'text' &&
    alike.length > 1 &&
    alike.every(({ cell }, index) => Number(cell) === Number(alike[0]!.cell) + index);
  return alike.length > 0 && !areYears && !isCount;
}

export function kindOfColumn(lines: readonly Line[], column: number): string {
  const kinds = new Set(
    lines
      .slice(0, SAMPLE_LINES)
      .map(({ cells }) => cells[column] ?? '')
      .filter(isFilled)
      .map(kindOf),
  );
  return kinds.size === 1 ? [...kinds][0]! : 'text';
}

function kindOf(cell: string): string {
  const text = cell.trim();
  if (/^(true|false)$/i.test(text)) return 'boolean';
  if (readNumber(text, '.') ?? readNumber(text, ',')) return 'number';
  if (/^\d{1,4}([-/.])\d\d?\1\d{1,4}([ T]|$)/.test(text)) return 'date';
  return /^(\S+@\S+\.\w+|https?:\/\/\S+)$/.test(text) ? 'address' : 'text';
}

/** As programmers name columns. */
function isName(cell: string): boolean {
  return /^[\p{Ll}_$][\p{L}\p{N}_$.-]*$/u.test(cell.trim());
}

/** Whether its delimiters are followed by a space, as punctuation is. */
function isProse(line: Line): boolean {
  return widthOf(line) > 1 && line.cells.slice(1, widthOf(line)).every((cell) => cell.startsWith(' '));
}

function standsApart(upper: Line, lower: Line): boolean {
  return lower.line > upper.lastLine + 1;
}

function filledCells({ cells }: Line): string[] {
  return cells.filter(isFilled);
}
