import { lazily } from '../../host/load-module.js';
import { patternFor } from '../../reflect/bare-code.js';
import { fileError, LIMITS, rowsError } from '../case-file.js';

const loadCsv = lazily((): typeof import('csv-parse/sync') => require('csv-parse/sync'));

/** With room for a header and titles. The rows themselves are counted later. */
const MOST_LINES = LIMITS.rows + 1000;

export interface Line {
  readonly line: number;
  /** Later than `line` where a cell has line breaks. */
  readonly lastLine: number;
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

export interface Split {
  readonly lines: Line[];
  readonly flaw?: Error;
}

export interface Dialect {
  readonly delimiter: string;
  readonly ltrim: boolean;
  readonly quote: '"' | false;
}

export const isFilled = (cell: string): boolean => cell.trim() !== '';

/** The number of cells, less the empty ones that spreadsheets pad a line with. */
export function widthOf({ cells }: Pick<Line, 'cells'>): number {
  return cells.findLastIndex(isFilled) + 1;
}

/** The lines that are not blank, up to any that cannot be parsed. A quoted cell is not blank, even if it is empty. */
export function splitLines(path: string, text: string, dialect: Dialect, firstLine: number): Split {
  // Where no quote can join lines, they are counted at once. The parser is slow below a title.
  const isCountable = !dialect.quote || !text.includes('"');
  const texts = linesWithoutPadding(text, dialect);
  if (isCountable && texts.slice(firstLine - 1).filter((each) => /\w/.test(each)).length > MOST_LINES) {
    return { lines: [], flaw: rowsError(path) };
  }
  const lines: Line[] = [];
  let [line, cellCount] = [firstLine, 0];
  let excess: Error | undefined;
  const passEmptyLines = (): void => {
    while (texts[line - 1] === '' || (dialect.ltrim && texts[line - 1]?.trim() === '')) line++;
  };
  try {
    passEmptyLines();
    loadCsv().parse(texts.slice(firstLine - 1).join('\n'), {
      ...dialect,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      on_record(cells: string[], context) {
        const lastLine = firstLine + context.lines - 1;
        if (cells.some(isFilled) || (lines.length > 0 && texts[line - 1]!.includes('"'))) {
          lines.push({ line, lastLine, cells });
          cellCount += cells.length;
          excess = excessOf(path, lines.length, cellCount);
          if (excess) throw excess;
        }
        line = lastLine + 1;
        passEmptyLines();
        return null;
      },
    });
    return { lines };
  } catch {
    const problem = 'A quote opens here and does not close at the end of its cell. Inside quotes, write a quote twice.';
    return {
      lines,
      flaw:
        excess ?? fileError(path, line, `${problem}\n  If quotes are plain text in this file, set { quotes: false }.`),
    };
  }
}

/** Below the last quote, a line of delimiters alone is blank. The parser would take long to find that of millions. */
function linesWithoutPadding(text: string, { delimiter, quote }: Dialect): string[] {
  const texts = text.split('\n');
  const lastQuoted = quote ? texts.findLastIndex((each) => each.includes(quote)) : -1;
  const padding = new RegExp(`^(?:${patternFor(delimiter)})+$`);
  return texts.map((each, index) => (index > lastQuoted && padding.test(each) ? '' : each));
}

function excessOf(path: string, lineCount: number, cellCount: number): Error | undefined {
  if (lineCount > MOST_LINES) return rowsError(path);
  if (cellCount <= LIMITS.tableCells) return undefined;
  return fileError(
    path,
    undefined,
    `The table has more than the limit of ${LIMITS.tableCells} cells. Test a sample of its rows.`,
  );
}
