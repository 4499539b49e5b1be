import type { AnyFunction } from '../reflect/values.js';
import type { Done, Proceed } from './layers.js';

/** The user's function behind one that this library gave to Mocha. */
export const SHOWN = Symbol('shown');

/** The function that the user wrote for a test or a hook. */
export function functionOf({ fn }: Mocha.Runnable): object {
  return Reflect.get(fn!, SHOWN) ?? fn;
}

/**
 * Runs a test or a hook with a frame of ours waiting for its promise. The engine tells whether a function is on the stack
 * only where some frame lies below it, and a function that resumes after an `await` has none of its own.
 */
export function runAwaited(test: Mocha.Runnable, run: Proceed, done: Done): void {
  const fn = test.fn as AnyFunction | undefined;
  test.fn = function (this: Mocha.Context, ...args: unknown[]): unknown {
    test.fn = fn;
    const result = fn!.apply(this, args);
    return result instanceof Promise ? awaiting(result) : result;
  };
  try {
    run(done);
  } finally {
    test.fn = fn;
  }
}

async function awaiting(promise: Promise<unknown>): Promise<void> {
  await promise;
}
