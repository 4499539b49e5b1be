import { printValue } from '../messages/print-value.js';
import { declareTest, type Mode, withModes } from '../mocha/interface.js';
import { declareTable, type TestTable } from './declare-table.js';
import { readCase } from './declared/declared-case.js';
import { runCase } from './declared/run-case.js';
import { expectFailure } from './expected-failure.js';
import type { PlainIt } from './it-types.js';
import { spreadRows, tableFrom } from './table.js';
import { checkBody, type Host, toMochaBody } from './test-body.js';
import { checkTitle, titleOf } from './titles.js';

/** The `it` of a method's block, or without a host the exported one. */
export function createIt(host: Host | undefined): PlainIt {
  const variants = withModes((mode) => {
    const it = (title: string, fn?: unknown): Mocha.Test => {
      checkBody(title, fn);
      return declareTest(mode, title, fn && toMochaBody(fn, host));
    };
    it.fails = (title: string, fn: unknown): Mocha.Test => expectFailure(it(title, fn));
    it.each = (...given: unknown[]) => {
      const table = tableFrom('it.each', given);
      return (title: unknown, fn?: unknown): TestTable => declareEach(host, mode, table, title, fn);
    };
    it.cases = (table: unknown): TestTable => declareCases(host, mode, table);
    return it;
  });
  return Object.assign(variants, { todo });
}

function todo(title: string, ...rest: unknown[]): Mocha.Test {
  if (rest.length === 0) return declareTest('skip', title, undefined);
  throw new TypeError(`it.todo takes only a title, but ${printValue(title)} has a body. Use it.skip to keep it.`);
}

function declareEach(host: Host | undefined, mode: Mode, table: unknown, title: unknown, fn: unknown): TestTable {
  const caller = 'it.each';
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
}

function declareCases(host: Host | undefined, mode: Mode, table: unknown): TestTable {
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

/**
 * Mocha's `it`, with tables, `todo` and `fails`, for plain suites.
 *
 * @example
 * it.each([[1, 2, 3], [2, 2, 4]])('adds %d and %d', (a, b, sum) => expect(a + b).to.equal(sum));
 */
export const it: PlainIt = createIt(undefined);
