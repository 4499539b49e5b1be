import { combineModes, declareTest, type MochaBody, type Mode } from '../mocha/interface.js';
import { declareLateTests, type LateTest } from '../mocha/late-tests.js';
import { noteOnFailure } from '../mocha/layers.js';
import { type AnyFunction, isObject } from '../reflect/values.js';
import { printRow, type Row, readRows } from './table.js';
import { toldApart } from './titles.js';

/**
 * The tests of one table. A setting applies to every row.
 *
 * @example
 * it.each(urls)('fetches %s', (url) => fetch(url)).timeout(5000).retries(2);
 */
export interface TestTable {
  timeout(ms: number | string): this;
  slow(ms: number | string): this;
  retries(count: number): this;
}

export interface TableSpec {
  readonly caller: string;
  readonly mode: Mode;
  /** The rows, or a function that makes them during the run. */
  readonly table: unknown;
  /** For the table as a whole, while its rows are not made. */
  readonly title: string;
  readonly source: string;
  readonly testsOf: (rows: readonly Row[]) => { title: string; body: MochaBody | undefined }[];
}

const rowTests = new WeakSet<Mocha.Test>();

export function isRowTest(test: Mocha.Test): boolean {
  return rowTests.has(test);
}

export function declareTable(spec: TableSpec): TestTable {
  const { mode, table, title, source } = spec;
  const tests =
    typeof table === 'function'
      ? [declareLateTests(mode, title, source, (context) => makeLateTests(spec, table as AnyFunction, context))]
      : planTests(spec, table).map(({ title, body, prepare, row }) => {
          const test = declareTest(combineModes(mode, row.mode), title, body);
          prepare(test);
          return test;
        });
  const setting =
    <Value>(apply: (test: Mocha.Test, value: Value) => void) =>
    (value: Value): TestTable => {
      for (const test of tests) apply(test, value);
      return handle;
    };
  const handle: TestTable = {
    timeout: setting((test, ms) => test.timeout(ms)),
    slow: setting((test, ms) => test.slow(ms)),
    retries: setting((test, count) => test.retries(count)),
  };
  return handle;
}

function planTests({ caller, testsOf }: TableSpec, table: unknown): (LateTest & { row: Row })[] {
  const rows = readRows(caller, table);
  const tests = testsOf(rows);
  return toldApart(tests.map(({ title }) => title)).map((title, index) => {
    const row = rows[index]!;
    const prepare = (test: Mocha.Test): void => {
      rowTests.add(test);
      noteOnFailure(test, () => printRow(row));
    };
    return { title, row, body: tests[index]!.body, prepare };
  });
}

async function makeLateTests(spec: TableSpec, makeRows: AnyFunction, context: Mocha.Context): Promise<LateTest[]> {
  const made = await makeRows.call(context);
  const tests = planTests(
    spec,
    isObject(made) && Symbol.asyncIterator in made ? await collect(made as AsyncIterable<unknown>) : made,
  );
  // Mocha applied `only` before the run. Here it can focus the table alone, and the other rows show as pending.
  const running = tests.some(({ row }) => row.mode === 'only') ? 'only' : 'normal';
  return tests.map((test) => (test.row.mode === running ? test : { ...test, body: undefined }));
}

async function collect(rows: AsyncIterable<unknown>): Promise<unknown[]> {
  const collected: unknown[] = [];
  for await (const row of rows) collected.push(row);
  return collected;
}
