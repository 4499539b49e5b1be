import type { Mode } from '../mocha/interface.js';
import { declareTable, type TestTable } from './declare-table.js';
import { readCase } from './declared/declared-case.js';
import { runCase } from './declared/run-case.js';
import { spreadRows, tableFrom } from './table.js';
import { checkBody, type Host, toMochaBody } from './test-body.js';
import { checkTitle, titleOf } from './titles.js';

/** `it.each`, given its table. */
export function itEach(
  host: Host | undefined,
  mode: Mode,
  given: readonly unknown[],
): (title: unknown, fn?: unknown) => TestTable {
  const caller = 'it.each';
  const table = tableFrom(caller, given);
  return (title, fn) => {
    checkTitle(caller, title);
    checkBody(title, fn);
    return declareTable({
      caller,
      mode,
      table,
      title: typeof title === 'string' ? title : 'each row',
      source: String(fn),
      testsOf: (rows) =>
        spreadRows(caller, rows).map((row) => ({
          title: titleOf(title, row),
          body: fn && toMochaBody(fn, host, row.args),
        })),
    });
  };
}

export function declareCases(host: Host | undefined, mode: Mode, table: unknown): TestTable {
  if (!host) {
    throw new TypeError(
      'it.cases needs a describer, to know what to call. Use the `it` that describeMethod passes, or it.each.',
    );
  }
  return declareTable({
    caller: 'it.cases',
    mode,
    table,
    title: 'each case',
    source: '',
    testsOf: (rows) =>
      rows.map((row) => {
        const declared = readCase(row, host.key);
        return { title: declared.title, body: () => runCase(declared, host) };
      }),
  });
}
