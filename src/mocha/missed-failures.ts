import { withNote } from '../messages/errors.js';
import type { Done } from './layers.js';

/** What a test must answer for, although its own function may have caught it or not waited for it. */
interface Missed {
  readonly failures: unknown[];
  readonly pending: Promise<unknown>[];
}

const missedByTest = new WeakMap<Mocha.Runnable, Missed>();

function missedBy(test: Mocha.Runnable): Missed {
  if (!missedByTest.has(test)) missedByTest.set(test, { failures: [], pending: [] });
  return missedByTest.get(test)!;
}

/** Runs `check`. What it throws fails the test, even if that catches it. */
export function failEvenIfCaught<Result>(test: Mocha.Test, check: () => Result): Result {
  try {
    return check();
  } catch (failure) {
    missedBy(test).failures.push(failure);
    throw failure;
  }
}

/** Keeps the test from ending before `work` has. A rejection fails it, even if it is caught. */
export function awaitAtEnd(test: Mocha.Test, work: Promise<unknown>): void {
  missedBy(test).pending.push(work.catch((failure: unknown) => missedBy(test).failures.push(failure)));
}

/** Waits for the work that the test has to wait for, and calls `done` with what it fails with. */
export function awaitMissedFailure(test: Mocha.Runnable, failure: unknown, done: Done): void {
  const pending = failure ? undefined : missedByTest.get(test)?.pending.splice(0);
  if (pending?.length) void Promise.all(pending).then(() => awaitMissedFailure(test, failure, done));
  else done(orMissedFailure(test, failure));
}

/** The test's failure, or else one that it has caught or not waited for. */
export function orMissedFailure(test: Mocha.Runnable, failure: unknown): unknown {
  const failures = missedByTest.get(test)?.failures.splice(0);
  if (failure || !failures?.length) return failure;
  test.pending = false;
  return withNote(failures[0], 'The test caught this error, or did not wait for it.');
}
