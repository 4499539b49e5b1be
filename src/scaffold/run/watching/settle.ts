import { types } from 'node:util';
import type { AnyFunction } from '../../../reflect/values.js';
import { handle, whenSettled } from './promises.js';

export interface LiveOutcome {
  readonly isAsync: boolean;
  readonly isError: boolean;
  readonly value: unknown;
}

/** Runs a function, and tells its outcome once there is one. What it returns or throws goes on unchanged. */
export function settle(run: () => unknown, tell: (outcome: LiveOutcome) => void): unknown {
  let result: unknown;
  try {
    result = run();
  } catch (error) {
    tell({ isAsync: false, isError: true, value: error });
    throw error;
  }
  if (types.isPromise(result)) whenSettled(result, (isError, value) => tell({ isAsync: true, isError, value }));
  else tell({ isAsync: false, isError: false, value: result });
  return result;
}

/** A generator's code runs when an item is asked for, so each such step goes through `around`. */
export function tapGenerator(generator: object, around: (step: () => unknown) => unknown): void {
  const next = Reflect.get(generator, 'next') as AnyFunction;
  const value = (...args: unknown[]): unknown => {
    const step = around(() => Reflect.apply(next, generator, args));
    if (types.isPromise(step)) handle(step);
    return step;
  };
  Reflect.defineProperty(generator, 'next', { value, writable: true, configurable: true });
}
