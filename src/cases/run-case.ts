import { NotMockedError } from '../guards/not-mocked-error.js';
import { lazily } from '../host/load-module.js';
import { mismatchError, withNote } from '../messages/errors.js';
import { printValue } from '../messages/print-value.js';
import { findDescriptor } from '../reflect/members.js';
import { type AnyFunction, isThenable } from '../reflect/values.js';
import { Serialiser } from '../snapshots/serialise.js';
import { placeStubs } from './case-stubs.js';
import { type DeclaredCase, expectsError, type Outcome, printExpected } from './declared-case.js';
import type { Host } from './test-body.js';

const loadDeepEqual = lazily((): ((a: unknown, b: unknown) => boolean) => require('deep-eql'));

/** Calls the method under test as the case says, and throws unless the outcome is the declared one. */
export async function runCase(declared: DeclaredCase, host: Host): Promise<void> {
  const target = host.getTarget?.();
  const instanceSide = target && host.key === 'constructor' ? Object.getPrototypeOf(target) : target;
  placeStubs(declared.stubs, instanceSide ? [instanceSide, host.subject] : [host.subject]);

  const call = callFor(host, target ?? host.subject, declared.args);
  let happened: Happened;
  try {
    happened = { outcome: 'returns', value: call() };
  } catch (error) {
    happened = { outcome: 'throws', value: error };
  }
  // A thenable may be the very value that the case expects.
  const isExpected = declared.outcome === 'returns' && declared.expected === happened.value;
  if (happened.outcome === 'returns' && !isExpected && isThenable(happened.value)) {
    happened = await Promise.resolve(happened.value).then(
      (value): Happened => ({ outcome: 'resolves', value }),
      (value: unknown): Happened => ({ outcome: 'rejects', value }),
    );
  }
  if (happened.value instanceof NotMockedError) throw happened.value;
  checkOutcome(declared, happened, String(host.key));
}

/** An accessor is read, or set where the case has an argument. */
function callFor({ subject, key }: Host, receiver: object, args: unknown[]): () => unknown {
  if (key === 'constructor') return () => Reflect.construct(subject as AnyFunction, args);
  const { value, get, set } = findDescriptor(receiver, key)!;
  const member: AnyFunction | undefined = value ?? (args.length > 0 ? set : get);
  if (member) return () => Reflect.apply(member, receiver, args);
  throw new Error(
    `${String(key)} has no ${args.length > 0 ? 'setter, so its cases take no args' : 'getter, so its cases need an argument'}.`,
  );
}

interface Happened {
  readonly outcome: Outcome;
  readonly value: unknown;
}

const WANTED = { returns: 'return', throws: 'throw', resolves: 'resolve to', rejects: 'reject with' };
const PAST = { returns: 'returned', throws: 'threw', resolves: 'resolved to', rejects: 'rejected with' };

function checkOutcome({ outcome, expected }: DeclaredCase, happened: Happened, name: string): void {
  const isError = expectsError(happened.outcome);
  if (outcome === happened.outcome && (isError ? matches : isDeeplyEqual)(happened.value, expected)) return;

  const summary = `Expected ${name} to ${WANTED[outcome]} ${printExpected(outcome, expected)}, but it ${PAST[happened.outcome]}`;
  const isOtherTiming = outcome !== happened.outcome && isError === expectsError(outcome);
  const advice = isOtherTiming ? `\n  If that is right, use ${happened.outcome} in place of ${outcome}.` : '';
  if (isError) throw withNote(happened.value, `${summary} this.${advice}`);
  const message = `${summary} ${printValue(happened.value)}.${advice}`;
  if (outcome !== happened.outcome) throw new Error(message);
  const [actualText, expectedText] = [happened.value, expected].map((value) =>
    new Serialiser({ isLenient: true }).print(value),
  ) as [string, string];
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
  const deepEqual = loadDeepEqual();
  return deepEqual(actual, expected);
}
