import { toError, withNote } from '../messages/errors.js';
import { aroundEveryAttempt } from './outcome.js';
import { firstAttemptOf } from './tree.js';

const notes = new WeakMap<Mocha.Test, (() => string)[]>();

/** Adds a paragraph to whatever this test fails with. */
export function noteOnFailure(test: Mocha.Test, note: () => string): void {
  if (!notes.has(test)) aroundEveryAttempt(test, (run, done) => run((failure) => done(withNotesOf(test, failure))));
  notes.set(test, [...(notes.get(test) ?? []), note]);
}

/** For a failure that arises outside the test's own run. A note is not added twice. */
export function withNotesOf(test: Mocha.Test, failure: unknown): unknown {
  if (!failure) return failure;
  const paragraphs = (notes.get(firstAttemptOf(test)) ?? []).map((note) => note());
  const missing = paragraphs.filter((paragraph) => !toError(failure).message.includes(paragraph));
  return missing.length > 0 ? withNote(failure, missing.join('\n')) : failure;
}
