import { callerOf } from '../callers/stack.js';
import { isGoBetween } from '../callers/tools.js';
import { fakeName } from '../fakes/known-fakes.js';
import { placeOfCall } from '../reflect/trace.js';
import { CallWatch } from './call-watch.js';

/** The members of fakes that the code read and never called. It probably wanted data, and got a function. */
export class FakeReads {
  readonly #places = new Map<object, string | undefined>();
  readonly #used = new Set<object>();

  constructor(private readonly watch: CallWatch) {}

  noteRead(member: object, of: object, entryPoint: object): void {
    if (this.#places.has(member) || !this.watch.hasCodeRun) return;
    const reader = callerOf(entryPoint);
    if ((reader && isGoBetween(reader)) || !this.watch.isCalledByCode(entryPoint)) return;
    this.#places.set(member, placeOfCall(entryPoint));
    this.#used.add(of);
  }

  noteUse(member: object): void {
    this.#used.add(member);
  }

  /** A paragraph for each. */
  get idle(): string[] {
    // One that holds stubs or data was read on the way to those.
    const isIdle = (member: object): boolean => !this.#used.has(member) && Reflect.ownKeys(member).length <= 2;
    return [...this.#places]
      .filter(([member]) => isIdle(member))
      .map(([member, place]) => {
        return [
          `${fakeName(member)} was read but never called. A fake gives a function for any name that it lacks.`,
          ...(place ? [`  The read is in ${place}`] : []),
          "  If it is data, assign it in the test, or put it among the fake's members.",
        ].join('\n');
      });
  }
}
