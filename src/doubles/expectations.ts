import { bareCodeOf } from '../reflect/bare-code.js';
import type { Key } from '../reflect/members.js';
import { callCountOf, isDouble, isSinonDouble } from './doubles.js';
import { defaultFakes } from './sandboxes.js';

// `sinon.mock(object).expects(name)` leaves a plain function in the method's place, with no way from there to
// its expectations.

interface Mock {
  readonly object?: unknown;
  readonly expectations?: Record<Key, readonly { minCalls: number | null }[]>;
}

export function isExpectation(value: unknown): boolean {
  return isDouble(value) && !isSinonDouble(value) && callCountOf(value) === undefined;
}

/**
 * Whether the mock is content with no call, as after `.never()`. Only the default sandbox can be asked. For another,
 * a test that speaks of such a limit is given the benefit of the doubt.
 */
export function mayGoUncalled(holder: object, key: Key, tests: readonly object[]): boolean {
  const mocks = defaultFakes() as Mock[];
  const expectations = mocks.flatMap(({ object, expectations }) => (object === holder && expectations?.[key]) || []);
  if (expectations.length > 0) return expectations.every(({ minCalls }) => !minCalls);
  return tests.some((test) => /\.(never|atMost)\(|\.(exactly|atLeast)\(0\)/.test(bareCodeOf(test)));
}
