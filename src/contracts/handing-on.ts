import type { Mismatch } from './mismatches.js';
import type { CallShape } from './record-format.js';
import { definiteKinds } from './shape-index.js';

/** How much of what a method's tests show is not the method's own, but was given to it by their stubs. */
export class HandingOn {
  /** In some test its result is a stub's value, which might as well have been of another kind. */
  readonly someValue: boolean;
  /** It has no value of its own to give, other than `null` or `undefined`. */
  readonly everyValue: boolean;
  readonly #everyError: boolean;
  readonly #timing: boolean;
  readonly #hasOwnResult: boolean;

  constructor(calls: readonly CallShape[]) {
    const handed = calls.filter(({ handsOn }) => handsOn);
    const own = calls.filter(({ handsOn }) => !handsOn);
    const onlyHandsOn = handed.length > 0 && !own.some(givesValue);
    this.someValue = handed.some(givesValue);
    this.#timing = onlyHandsOn && handed.some(({ handsOn }) => handsOn === 'whole');
    this.everyValue = this.#timing || (onlyHandsOn && handed.some(({ result }) => result));
    this.#everyError = onlyHandsOn && !own.some(({ failure }) => failure);
    this.#hasOwnResult = own.some(({ result }) => result);
  }

  /** Whether the method would do what the stub says, if its own stubs were given that to say. */
  explains({ kind }: Mismatch, stubbed: CallShape): boolean {
    switch (kind) {
      case 'timing':
        return this.#timing;
      case 'result':
        // One that turns a miss into `null` has a say in whether it gives `undefined`.
        return this.everyValue && (givesValue(stubbed) || !this.#hasOwnResult);
      case 'error':
        return this.#everyError;
      case 'arguments':
        return false;
    }
  }
}

function givesValue({ result }: CallShape): boolean {
  return definiteKinds(result?.[''] ?? []).length > 0;
}
