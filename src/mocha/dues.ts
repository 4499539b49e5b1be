import { withNote } from '../messages/errors.js';
import type { Done } from './layers.js';

/** What a test must answer for although its own function may never hear of it. */
interface Dues {
  readonly failures: unknown[];
  readonly pending: Promise<unknown>[];
}

const duesOf = new WeakMap<Mocha.Runnable, Dues>();

function dues(test: Mocha.Runnable): Dues {
  if (!duesOf.has(test)) duesOf.set(test, { failures: [], pending: [] });
  return duesOf.get(test)!;
}

/** Runs `check`. What it throws fails the test, even if that catches it. */
export function failEvenIfCaught<Result>(test: Mocha.Test, check: () => Result): Result {
  try {
    return check();
  } catch (failure) {
    dues(test).failures.push(failure);
    throw failure;
  }
}

/** Keeps the test from ending before `work` has. A rejection fails it, even if it is caught. */
export function awaitAtEnd(test: Mocha.Test, work: Promise<unknown>): void {
  dues(test).pending.push(work.catch((failure: unknown) => dues(test).failures.push(failure)));
}

/** Calls `done` with the test's failure, or else with one that it has caught or not waited for. */
export function settleDues(test: Mocha.Runnable, failure: unknown, done: Done): void {
  const pending = failure ? undefined : duesOf.get(test)?.pending.splice(0);
  if (pending?.length) void Promise.all(pending).then(() => settleDues(test, failure, done));
  else done(withDues(test, failure));
}

export function withDues(test: Mocha.Runnable, failure: unknown): unknown {
  const failures = duesOf.get(test)?.failures.splice(0);
  if (failure || !failures?.length) return failure;
  test.pending = false;
  return withNote(failures[0], 'The test caught this error, or did not wait for it.');
}
