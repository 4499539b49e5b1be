import { lazily } from '../host/load-module.js';
import { printValue } from '../messages/print-value.js';
import { declareTest, withModes } from '../mocha/interface.js';
import type { TestTable } from './declare-table.js';
import { expectFailure } from './expected-failure.js';
import type { PlainIt } from './it-types.js';
import { checkBody, type Host, toMochaBody } from './test-body.js';

/** Only where a spec has tables, as the main entry is to load quickly. */
const loadTables = lazily((): typeof import('./tables-of-tests.js') => require('./tables-of-tests.js'));

/** The `it` of a method's block, or without a host the exported one. */
export function createIt(host: Host | undefined): PlainIt {
  const variants = withModes((mode) => {
    const it = (title: string, fn?: unknown): Mocha.Test => {
      checkBody(title, fn);
      return declareTest(mode, title, fn && toMochaBody(fn, host));
    };
    it.fails = (title: string, fn: unknown): Mocha.Test => expectFailure(it(title, fn));
    it.each = (...given: unknown[]) => loadTables().itEach(host, mode, given);
    it.cases = (table: unknown): TestTable => loadTables().declareCases(host, mode, table);
    return it;
  });
  return Object.assign(variants, { todo });
}

function todo(title: string, ...rest: unknown[]): Mocha.Test {
  if (rest.length === 0) return declareTest('skip', title, undefined);
  throw new TypeError(`it.todo takes only a title, but ${printValue(title)} has a body. Use it.skip to keep it.`);
}

/**
 * Mocha's `it`, with tables, `todo` and `fails`, for plain suites.
 *
 * @example
 * it.each([[1, 2, 3], [2, 2, 4]])('adds %d and %d', (a, b, sum) => expect(a + b).to.equal(sum));
 */
export const it: PlainIt = createIt(undefined);
