import type { WithModes } from '../mocha/interface.js';
import type { TestTable } from './declare-table.js';
import type { Case } from './declared/case-types.js';
import type { EachTest, RowSource } from './each-types.js';

type Body<Leading extends unknown[]> = (this: Mocha.Context, ...args: [...Leading, done: Mocha.Done]) => unknown;

interface Tests<Leading extends unknown[]> {
  (title: string, body?: Body<Leading>): Mocha.Test;
  /**
   * A test per row. Where every row is an array it is spread; any other row is one argument.
   *
   * @example
   * it.each([[1.4, 1], [1.5, 2]])('rounds %d to %d', (target, given, wanted) => {
   *   expect(target.round(given)).to.equal(wanted);
   * });
   */
  each: EachTest<Leading>;
  /**
   * A test that is expected to fail, and that fails once it passes.
   *
   * @example
   * it.fails('rounds halves to even', (target) => expect(target.round(2.5)).to.equal(2));
   */
  fails(title: string, body: Body<Leading>): Mocha.Test;
}

interface Cases<Owner, Name, Class> {
  /**
   * A test per entry, which calls the method under test and checks how it ends.
   *
   * @example
   * it.cases([
   *   { args: [10], stubs: { tax: 2 }, returns: 12 },
   *   { args: [-1], throws: RangeError },
   * ]);
   */
  cases(cases: RowSource<Case<Owner, Name, Class>>): TestTable;
  /** The same where `stubs` has `private` or `protected` names. */
  cases<Stubbed extends string>(cases: readonly Case<Owner, Name, Class, Stubbed>[]): TestTable;
}

interface Todo {
  /**
   * A pending test that is yet to be written.
   *
   * @example
   * it.todo('handles refunds');
   */
  todo(title: string): Mocha.Test;
}

export type PlainIt = WithModes<Tests<[]>> & Todo;

/**
 * The `it` of an instance method's block. Its tests get the target first.
 *
 * @example
 * const itIsEmpty = (it: InstanceIt<Cart>) => it('is empty', (cart) => expect(cart.size).to.equal(0));
 */
export type InstanceIt<Target, Name = string, Class = unknown> = WithModes<
  Tests<[target: Target]> & Cases<Target, Name, Class>
> &
  Todo;

/**
 * The `it` of a static method's block, or of a struct's function.
 *
 * @example
 * const itTaxesNothing = (it: StaticIt<typeof Orders, 'tax'>) => it.cases([{ args: [0], returns: 0 }]);
 */
export type StaticIt<Subject, Name = string> = WithModes<Tests<[]> & Cases<Subject, Name, unknown>> & Todo;
