import { combineModes, type Mode } from '../mocha/interface.js';
import type { Row } from './table.js';
import { toldApart } from './titles.js';

/** Declares a suite per row, each under a title of its own. */
export function suitePerRow<Each extends Row>(
  rows: readonly Each[],
  mode: Mode,
  titleFor: (row: Each) => string,
  declare: (row: Each, mode: Mode, title: string) => Mocha.Suite,
): Mocha.Suite[] {
  const titles = toldApart(rows.map(titleFor));
  return rows.map((row, index) => declare(row, combineModes(mode, row.mode), titles[index]!));
}
