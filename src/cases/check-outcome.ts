import { mismatchError, withNote } from '../messages/errors.js';
import { printValue } from '../messages/print-value.js';
import { serialise } from '../messages/serialise.js';
import { type DeclaredCase, expectsError, type Outcome, printExpected } from './declared-case.js';

export interface Happened {
  readonly outcome: Outcome;
  readonly value: unknown;
}

const WANTED = { returns: 'return', throws: 'throw', resolves: 'resolve to', rejects: 'reject with' };
const PAST = { returns: 'returned', throws: 'threw', resolves: 'resolved to', rejects: 'rejected with' };

export function checkOutcome({ outcome, expected }: DeclaredCase, happened: Happened, name: string): void {
  const isError = expectsError(happened.outcome);
  if (outcome === happened.outcome && (isError ? matches : isDeeplyEqual)(happened.value, expected)) return;

  const summary = `Expected ${name} to ${WANTED[outcome]} ${printExpected(outcome, expected)}, but it ${PAST[happened.outcome]}`;
  const isOtherTiming = outcome !== happened.outcome && isError === expectsError(outcome);
  const advice = isOtherTiming ? `\n  If that is right, use ${happened.outcome} in place of ${outcome}.` : '';
  if (isError) throw withNote(happened.value, `${summary} this.${advice}`);
  const message = `${summary} ${printValue(happened.value)}.${advice}`;
  if (outcome !== happened.outcome) throw new Error(message);
  const [actualText, expectedText] = [serialise(happened.value), serialise(expected)];
  if (actualText !== expectedText) throw mismatchError(message, actualText, expectedText);
  throw new Error(`${message}\n  They print alike. Functions, symbols and promises are equal only to themselves.`);
}

function matches(error: unknown, expected: unknown): boolean {
  if (typeof expected === 'function') return error instanceof expected;
  const message: unknown = typeof error === 'string' ? error : (error as Partial<Error> | undefined)?.message;
  if (typeof message !== 'string') return false;
  return typeof expected === 'string' ? message.includes(expected) : message.search(expected as RegExp) >= 0;
}

/** chai's own deep equality, loaded on first use. */
function isDeeplyEqual(actual: unknown, expected: unknown): boolean {
  const deepEqual: (a: unknown, b: unknown) => boolean = require('deep-eql');
  return deepEqual(actual, expected);
}
