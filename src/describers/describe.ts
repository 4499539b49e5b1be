import type { EachSuite } from '../cases/each-types.js';
import { declareSuite, type WithModes, withModes } from '../mocha/interface.js';
import { readBody, runBody } from './arguments.js';
import { describeClass, describeStruct, loadTablesOfSuites } from './describe-class.js';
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
    plain.each = (...given: unknown[]) => loadTablesOfSuites().describeEach(mode, given);
    return plain;
  }),
  { class: describeClass, struct: describeStruct },
);
