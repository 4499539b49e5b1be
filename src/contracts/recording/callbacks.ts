import { isSinonDouble, mayCallItsOriginal, type SinonDouble } from '../../doubles/doubles.js';
import type { AnyFunction } from '../../reflect/values.js';
import type { CallShape } from '../record-format.js';

/** An argument itself, or one of its own keys, as in `{ onDone }`. */
const NEAR_THE_TOP = /^(\.[^.[]+)?$/;

/** Whether a mock may have answered this call through a function that it was handed. */
export function mayCallBack(mock: AnyFunction, args: readonly unknown[], call: CallShape): boolean {
  if (isSinonDouble(mock) && isToldToCallBack(mock, args)) return true;
  // A spy is a function too, though its shape is `any`.
  const hasCallback =
    args.some((arg) => typeof arg === 'function') ||
    call.args.some((arg) =>
      Object.keys(arg).some((path) => NEAR_THE_TOP.test(path) && arg[path]!.includes('function')),
    );
  // Nothing tells what the test's own code does with it. A stub that gives nothing may be told to `yield` later.
  return hasCallback && (mayCallItsOriginal(mock) || !call.timing);
}

/** As by `yields`, `yieldsTo` or `callsArg`. */
function isToldToCallBack(stub: SinonDouble, args: readonly unknown[]): boolean {
  return [stub, ...stub.matchingFakes(args)]
    .flatMap((each) => [each.defaultBehavior, each.behaviors?.[each.callCount - 1]])
    .some((behaviour) => behaviour && typeof Reflect.get(behaviour, 'callArgAt') === 'number');
}
