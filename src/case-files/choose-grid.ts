import { fileError } from './case-file.js';
import { type Grid, readGrid, widthOf } from './grid.js';
import type { CasesFromOptions } from './options.js';

const DELIMITERS = [',', ';', '\t'];
const EXCEL_SEPARATOR_LINE = /^"?sep=(.)"?[,;\t ]*(?=\n|$)/i;

/** Finds a table's delimiter and header. `usual` is the delimiter that the file's extension stands for. */
export function chooseGrid(path: string, fullText: string, usual: string, options: CasesFromOptions): Grid | undefined {
  const text = fullText.replace(EXCEL_SEPARATOR_LINE, '');
  const known = options.delimiter ?? EXCEL_SEPARATOR_LINE.exec(fullText)?.[1];
  const others = DELIMITERS.filter((delimiter) => delimiter !== usual && text.includes(delimiter));
  const grids = (known ? [known] : [usual, ...others]).flatMap(
    (delimiter) => readGrid(path, text, delimiter, options) ?? [],
  );

  const wide = grids.filter((grid) => widthOf(grid.header) > 1 && !hasSkippedHeader(grid, grids));
  const candidates = wide.length > 0 ? wide : grids.slice(0, 1);
  const sound = candidates.filter(({ flaw, rows }) => !flaw && rows.length > 0);
  const [grid, rival] = (sound.length > 0 ? sound : candidates).toSorted(
    (a, b) => a.header.line - b.header.line || widthOf(b.header) - widthOf(a.header),
  );
  if (!grid) return undefined;
  if (grid.flaw) throw grid.flaw;
  if (
    sound.length > 1 &&
    rival?.header.line === grid.header.line &&
    widthOf(rival.header) === widthOf(grid.header) &&
    usual !== '\t'
  ) {
    const both = [grid, rival].map(({ delimiter }) => JSON.stringify(delimiter)).join(' or ');
    throw fileError(path, grid.header.line, `The delimiter could be ${both}. Set the delimiter option.`);
  }
  if (!options.headerLine) rejectDoubtfulHeader(path, grid);
  return grid;
}

/**
 * Whether what this grid takes for a title is the header under another delimiter: it is then as wide as the line
 * right below it. So `a;b` above `1,5;2` is no title, while `Prices, March` above `item;price, net;tax` is.
 */
function hasSkippedHeader(grid: Grid, all: readonly Grid[]): boolean {
  return all.some(({ header, rows }) => {
    const sameLine = rows.find(({ line }) => line === grid.header.line);
    return widthOf(header) > 1 && sameLine?.cells.length === header.cells.length;
  });
}

function rejectDoubtfulHeader(path: string, { titles, header, rows }: Grid): void {
  const advice = 'Say which line is the header with the headerLine option.';
  const [title] = titles.slice(-1);
  // A one-column table with a ragged row looks like titles above a header.
  if (title && (rows.length === 0 || header.cells.every((cell) => /^[\s\d.,+-]*$/.test(cell)))) {
    throw fileError(
      path,
      header.line,
      `This is a row with more cells than its header, or a header below a title. ${advice}`,
    );
  }
  const [first, second] = rows;
  if (widthOf(header) === 1 && first && first.line > header.line + 1 && second?.line === first.line + 1) {
    throw fileError(path, header.line, `This could be the header of the one column, or a title above it. ${advice}`);
  }
}
