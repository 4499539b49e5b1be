import { mismatchError, withNote } from '../../messages/errors.js';
import { printValue } from '../../messages/print-value.js';
import type { AnyFunction } from '../../reflect/values.js';
import { Serialiser } from '../../snapshots/values/serialise.js';
import { type DeclaredCase, expectsError, type Outcome, printExpected } from './declared-case.js';
import { isDeeplyEqual } from './equality.js';
import { type ErrorPattern, matchesError } from './error-patterns.js';

export interface Happened {
  readonly outcome: Exclude<Outcome, 'check'>;
  readonly value: unknown;
}

const WANTED = { returns: 'return', throws: 'throw', resolves: 'resolve to', rejects: 'reject with', check: 'give' };
const PAST = { returns: 'returned', throws: 'threw', resolves: 'resolved to', rejects: 'rejected with' };

export async function checkOutcome(
  { outcome, expected }: DeclaredCase,
  happened: Happened,
  name: string,
): Promise<void> {
  const isError = expectsError(happened.outcome);
  if (outcome === 'check' && !isError) {
    // An assertion that holds may return nothing.
    const verdict = await (expected as AnyFunction)(happened.value);
    if (verdict || verdict === undefined) return;
  } else if (outcome === happened.outcome) {
    if (isError ? matchesError(happened.value, expected as ErrorPattern) : isDeeplyEqual(happened.value, expected)) {
      return;
    }
  }

  const summary = `Expected ${name} to ${WANTED[outcome]} ${printExpected(outcome, expected)}, but it ${PAST[happened.outcome]}`;
  const isOtherTiming = outcome !== 'check' && outcome !== happened.outcome && isError === expectsError(outcome);
  const advice = isOtherTiming ? `\n  If that is right, use ${happened.outcome} in place of ${outcome}.` : '';
  if (isError) throw withNote(happened.value, `${summary} this.${advice}`);
  const message = `${summary} ${printValue(happened.value)}.${advice}`;
  if (outcome !== happened.outcome) throw new Error(message);
  const [actual, wanted] = [new Serialiser({ isLenient: true }), new Serialiser({ isLenient: true })];
  const [actualText, expectedText] = [actual.print(happened.value), wanted.print(expected)];
  if (actualText !== expectedText) throw mismatchError(message, actualText, expectedText);
  const sealed = wanted.sealed
    ? `\n  Nor can what a ${wanted.sealed} holds be compared. Use check, with a function of the result.`
    : '';
  throw new Error(
    `${message}\n  They print alike. Functions, symbols and promises are equal only to themselves.${sealed}`,
  );
}
