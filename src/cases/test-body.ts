import { printValue } from '../messages/print-value.js';
import type { MochaBody } from '../mocha/interface.js';
import { SHOWN } from '../mocha/test-function.js';
import type { Key } from '../reflect/members.js';
import type { AnyFunction } from '../reflect/values.js';

const NO_VALUES: readonly unknown[] = [];

export function checkBody(title: unknown, fn: unknown): asserts fn is AnyFunction | undefined {
  if (fn === undefined || typeof fn === 'function') return;
  throw new TypeError(`The test ${printValue(title)} needs a function as its body, but got ${printValue(fn)}.`);
}

/** The user's function as Mocha takes it: called with the target, the values, and `done` if it asks for more. */
export function toMochaBody(fn: AnyFunction, host: Host | undefined, values = NO_VALUES): MochaBody {
  const getTarget = host?.getTarget;
  if (!getTarget && values.length === 0) return fn as MochaBody;
  // Mocha reads the arity to know whether to wait for `done`.
  const body: MochaBody =
    fn.length > values.length + (getTarget ? 1 : 0)
      ? function (done) {
          return getTarget ? fn.call(this, getTarget(), ...values, done) : fn.call(this, ...values, done);
        }
      : function () {
          return getTarget ? fn.call(this, getTarget(), ...values) : fn.call(this, ...values);
        };
  // Mocha takes a test's text from its function, for reporters.
  return Object.assign(body, { [SHOWN]: fn, toString: printShown });
}

function printShown(this: { [SHOWN]: () => unknown }): string {
  return this[SHOWN].toString();
}

/** The method's block that an `it` declares into. The exported `it` has none. */
export interface Host {
  /** The class or the struct. */
  readonly subject: object;
  /** The member under test. */
  readonly key: Key;
  /** Absent in a static block. */
  readonly getTarget: (() => object) | undefined;
}
