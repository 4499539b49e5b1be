import { findDescriptor, functionIn } from '../../reflect/members.js';
import { isObject } from '../../reflect/values.js';
import type { CallShape, Shape } from '../record-format.js';
import { failureOf, kindOf, shapeOf } from './shape-of.js';
import { watchPromise } from './watch-promise.js';

type Observed = { -readonly [Field in keyof CallShape]: CallShape[Field] };

const UNKNOWN: Shape = { '': ['any'] };

/**
 * Makes the call, and gives its shape to `keep` at once. That of a promise's outcome is added when it comes.
 *
 * @param stubbedOn Absent for a call of the real method.
 */
export function observeCall(
  args: readonly unknown[],
  call: () => unknown,
  stubbedOn: object | undefined,
  keep: (shape: Observed, result: unknown) => void,
): unknown {
  const shape: Observed = { args: args.map((arg) => shapeOf(arg)) };
  const noteValue = (value: unknown): void => {
    shape.result = shapeOf(value, stubbedOn);
  };
  const noteError = (error: unknown): void => {
    const failure = failureOf(error);
    // It says nothing of the method.
    if (failure.classes[0] !== 'NotMockedError') shape.failure = failure;
  };
  let result: unknown;
  try {
    result = call();
  } catch (error) {
    noteError(error);
    if (shape.failure) keep(Object.assign(shape, { timing: 'sync' }), error);
    throw error;
  }
  const kind = kindOf(result);
  const isThenable =
    isObject(result) && kind !== 'any' && functionIn(findDescriptor(result, 'then'), 'value') !== undefined;
  shape.timing = isThenable ? 'promise' : 'sync';
  if (!isThenable) noteValue(result);
  else if (Object.getPrototypeOf(result) === Promise.prototype) {
    watchPromise(result as Promise<unknown>, noteValue, noteError);
  }
  // Its `then` is the user's code, and may start the work.
  else shape.result = UNKNOWN;
  keep(shape, result);
  return result;
}
