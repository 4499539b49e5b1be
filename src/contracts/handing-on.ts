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
  readonly #everyMiss: boolean;

  constructor(calls: readonly CallShape[]) {
    const handed = calls.filter(({ handsOn }) => handsOn);
    const own = calls.filter(({ handsOn }) => !handsOn);
    const onlyHandsOn = handed.length > 0 && !own.some(givesValue);
    this.someValue = handed.some(givesValue);
    this.#timing = onlyHandsOn && handed.some(({ handsOn }) => handsOn === 'whole');
    this.everyValue = this.#timing || (onlyHandsOn && handed.some(({ result }) => result));
    this.#everyError = onlyHandsOn && !own.some(({ failure }) => failure);
    // One with a `null` of its own decides how it gives a miss, and a `null` that a stub gave too may be its own.
    this.#everyMiss =
      !own.some(({ result }) => result) && handed.some(({ result }) => result && !result['']!.includes('null'));
  }

  /** Whether the method would do what the stub says, if its own stubs were given that to say. */
  explains({ kind }: Mismatch, stubbed: CallShape): boolean {
    switch (kind) {
      case 'timing':
        return this.#timing;
      case 'result':
        return this.everyValue && (givesValue(stubbed) || this.#everyMiss);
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
