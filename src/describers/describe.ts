import type { EachSuite } from '../cases/each-types.js';
import { suitePerRow } from '../cases/suite-per-row.js';
import { printRow, readRows, spreadRows, tableFrom } from '../cases/table.js';
import { checkTitle, titleOf } from '../cases/titles.js';
import { declareSuite, type Mode, type WithModes, withModes } from '../mocha/interface.js';
import { noteOnFailure } from '../mocha/layers.js';
import { readBody, runBody } from './arguments.js';
import { describeClass, describeStruct } from './describe-class.js';
import type { DescribeClass, DescribeStruct } from './types/class-describer.js';

interface Describe {
  (title: string, body: (this: Mocha.Suite) => void): Mocha.Suite;
  /**
   * A suite per row. Rows and titles work as in `it.each`.
   *
   * @example
   * describe.each(['en', 'de'])('in %s', (locale) => {
   *   it('formats', () => expect((1).toLocaleString(locale)).to.equal('1'));
   * });
   */
  each: EachSuite;
}

function declareEach(mode: Mode, table: unknown, title: unknown, fn: unknown): Mocha.Suite[] {
  const caller = 'describe.each';
  checkTitle(caller, title);
  const body = readBody(caller, fn);
  return suitePerRow(
    spreadRows(caller, readRows(caller, table)),
    mode,
    (row) => titleOf(title, row),
    (row, rowMode, rowTitle) =>
      declareSuite(caller, rowMode, rowTitle, (suite) => {
        runBody(caller, body, suite, [...row.args]);
        suite.eachTest((test) => noteOnFailure(test, () => printRow(row)));
      }),
  );
}

/**
 * Mocha's `describe`, with `each`, `class` and `struct`.
 *
 * @example
 * describe.each([[1, 1], [2, 4]])('the square of %d', (n, square) => {
 *   it(`is ${square}`, () => expect(n * n).to.equal(square));
 * });
 */
export const describe: WithModes<Describe> & { class: DescribeClass; struct: DescribeStruct } = Object.assign(
  withModes((mode) => {
    const plain = (title: string, fn: unknown): Mocha.Suite => {
      const body = readBody('describe', mode === 'skip' ? (fn ?? (() => {})) : fn);
      return declareSuite('describe', mode, title, (suite) => runBody('describe', body, suite, []));
    };
    plain.each = (...given: unknown[]) => {
      const table = tableFrom('describe.each', given);
      return (title: unknown, fn: unknown): Mocha.Suite[] => declareEach(mode, table, title, fn);
    };
    return plain;
  }),
  { class: describeClass, struct: describeStruct },
);
