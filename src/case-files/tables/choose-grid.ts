import { fileError } from '../case-file.js';
import type { CasesFromOptions } from '../options.js';
import { readGrid, rejectDoubtfulQuotes } from './grid.js';
import { looksLikeOneColumn, rejectDoubtfulHeader } from './header.js';
import { type Grid, widthOf } from './lines.js';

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

  const isOneColumn = (grid: Grid): boolean =>
    grid !== grids[0] && !grids[0]!.flaw && widthOf(grids[0]!.header) === 1 && looksLikeOneColumn(grid) === 'surely';
  const wide = grids.filter((grid) => widthOf(grid.header) > 1 && !hasSkippedHeader(grid, grids) && !isOneColumn(grid));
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
  if (options.quotes === undefined) rejectDoubtfulQuotes(path, text, grid);
  if (!options.headerLine && !options.header) rejectDoubtfulHeader(path, grid);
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
