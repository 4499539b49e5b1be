import { printValue } from './print-value.js';

/** Whatever was thrown, as something that Mocha reports as a failure. */
export function toError(thrown: unknown): Error {
  if (typeof (thrown as Partial<Error> | null | undefined)?.message === 'string') return thrown as Error;
  return new Error(`${printValue(thrown)} was thrown. Throw an Error, so that there is a stack to show.`);
}

/** For a finding that has no place in the user's code, and whose stack would show only this library. */
export function errorWithoutFrames(message: string): Error {
  const error = new Error(message);
  error.stack = `Error: ${message}`;
  return error;
}

/** A copy of the error with a paragraph added. The original may be frozen, or thrown again by another test. */
export function withNote(thrown: unknown, note: string): Error {
  const error = toError(thrown);
  // Above a diff, Mocha cuts a message off at ": expected", which would hide the note.
  const message = `${error.message.replace(/^([^:]+): expected/, '$1:  expected')}\n\n${note}`;
  const frames = /(\n\s+at .*)*$/.exec(error.stack ?? '')?.[0] ?? '';
  const copy: Error = Object.setPrototypeOf(new Error(), Object.getPrototypeOf(error));
  const define = (key: string, value: unknown, enumerable: boolean): unknown =>
    Object.defineProperty(copy, key, { value, enumerable, writable: true, configurable: true });
  for (const key in error) define(key, Reflect.get(error, key), true);
  if ('cause' in error) define('cause', error.cause, false);
  define('name', error.name, false);
  define('message', message, false);
  define('stack', `${error.name ?? 'Error'}: ${message}${frames}`, false);
  return copy;
}

/** One error for a test with several: the first, with the second as a note. */
export function combine(first: unknown, second: unknown, heading: string): unknown {
  if (!first || !second) return first || second;
  return withNote(first, `${heading}\n${indent(toError(second).message)}`);
}

export function indent(text: string): string {
  return text.replace(/^(?=.)/gm, '  ');
}

/** An error that Mocha shows with its own diff. Both sides are text, which survives `--parallel`. */
export function mismatchError(message: string, actual: string, expected: string): Error {
  return Object.assign(new Error(message), { actual, expected, showDiff: true });
}

/** Something that the user of the command must put right. It is shown without a stack. */
export class UsageError extends Error {}
