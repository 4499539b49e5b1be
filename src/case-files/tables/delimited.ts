import { suggest } from '../../messages/suggest.js';
import { type Content, fileError } from '../case-file.js';
import type { CasesFromOptions } from '../options.js';
import { chooseGrid } from './choose-grid.js';
import { type Column, evidentDecimalOf, valuesOf } from './columns.js';
import { type Grid, isFilled } from './lines.js';

/** Reads a CSV or TSV file: one object per row, keyed by the header. */
export function parseDelimited(path: string, text: string, usualDelimiter: string, options: CasesFromOptions): Content {
  const grid = chooseGrid(path, text, usualDelimiter, options);
  if (!grid) return { entries: [], isList: true };
  const columns = columnsOf(path, grid, options);
  const facts = {
    path,
    delimiter: grid.delimiter,
    rows: grid.rows,
    decimal: options.decimal,
    evidentDecimal: evidentDecimalOf(columns),
  };
  const values = columns.map((column) => valuesOf(column, facts));
  const entries = grid.rows.map(({ line }, row) => ({
    line,
    value: Object.fromEntries(columns.map(({ name }, index) => [name, values[index]![row]])),
  }));
  return { entries, isList: true };
}

function columnsOf(path: string, { header, rows }: Grid, options: CasesFromOptions): Column[] {
  const declarations = new Map(Object.entries(options.columns ?? {}));
  const names = header.cells.map((cell) => cell.trim());
  for (const name of declarations.keys()) {
    if (!names.includes(name)) {
      throw fileError(
        path,
        header.line,
        `The columns option names '${name}', but the header does not. ${suggest(name, names)}`,
      );
    }
  }
  const seen = new Set<string>();
  return names.flatMap((name, index) => {
    const cells = rows.map((row) => row.cells[index] ?? '');
    if (name && seen.has(name)) {
      throw fileError(path, header.line, `The header '${name}' is repeated. Give each column its own name.`);
    }
    seen.add(name);
    if (name) return [{ name, cells, declared: declarations.get(name) }];
    const stray = rows[cells.findIndex(isFilled)];
    if (stray) {
      throw fileError(
        path,
        stray.line,
        `Column ${index + 1} has a value, but no name in the header on line ${header.line}.\n` +
          '  Name it. If that line is a title, say which one is the header with the headerLine option.',
      );
    }
    return [];
  });
}
