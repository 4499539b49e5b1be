import { findDescriptor, functionIn } from '../../reflect/members.js';
import { isObject } from '../../reflect/values.js';
import type { CallShape, Shape } from '../record-format.js';
import { failureOf, kindOf, shapeOf } from './shape-of.js';
import type { StubAnswers } from './stub-answers.js';
import { isWatchable, watchPromise } from './watch-promise.js';

export type Observed = { -readonly [Field in keyof CallShape]: CallShape[Field] };

interface Circumstances {
  /** For a stub: the object that it stands on. */
  readonly stubbedOn?: object;
  /** For a real method: what it may hand on. */
  readonly answers?: StubAnswers;
}

const UNKNOWN: Shape = { '': ['any'] };

/** Makes the call, and gives its shape to `keep` at once. That of a promise's outcome is added when it comes. */
export function observeCall(
  args: readonly unknown[],
  call: () => unknown,
  { stubbedOn, answers }: Circumstances,
  keep: (shape: Observed, result: unknown) => void,
): unknown {
  const shape: Observed = { args: args.map((arg) => shapeOf(arg)) };
  const noteValue = (value: unknown): void => {
    shape.result = shapeOf(value, stubbedOn);
    if (answers?.has(value)) shape.handsOn ??= 'outcome';
  };
  const noteError = (error: unknown): void => {
    const failure = failureOf(error);
    // An unmocked call says nothing of the method.
    if (failure.classes[0] !== 'NotMockedError') shape.failure = failure;
    if (answers?.has(error)) shape.handsOn ??= 'outcome';
  };
  let result: unknown;
  try {
    result = call();
  } catch (error) {
    noteError(error);
    if (shape.failure) keep(Object.assign(shape, { timing: 'sync' }), error);
    throw error;
  }
  shape.timing = hasThen(result) ? 'promise' : 'sync';
  if (answers?.has(result)) shape.handsOn = 'whole';
  if (shape.timing === 'sync') noteValue(result);
  else if (isWatchable(result)) watchPromise(result, noteValue, noteError);
  else shape.result = UNKNOWN;
  keep(shape, result);
  return result;
}

function hasThen(value: unknown): boolean {
  return isObject(value) && kindOf(value) !== 'any' && functionIn(findDescriptor(value, 'then'), 'value') !== undefined;
}
