import { isWatchable, watchPromise } from './watch-promise.js';

/** What the stubs of one test have returned, thrown or promised. A method that gives the very same has handed it on. */
export class StubAnswers {
  readonly #given = new Set<unknown>();

  has(value: unknown): boolean {
    // A method that returns nothing does not do so because its stub did.
    return value !== undefined && this.#given.has(value);
  }

  add(answer: unknown): void {
    const addOutcome = (outcome: unknown): void => void this.#given.add(outcome);
    addOutcome(answer);
    if (isWatchable(answer)) watchPromise(answer, addOutcome, addOutcome);
  }

  /** Makes a stub's call, and adds its answer. */
  take(call: () => unknown): unknown {
    try {
      const result = call();
      this.add(result);
      return result;
    } catch (error) {
      this.add(error);
      throw error;
    }
  }

  clear(): void {
    this.#given.clear();
  }
}
