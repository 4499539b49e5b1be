import { HandingOn } from './handing-on.js';
import { printFailure } from './phrases.js';
import type { BlockRecord, CallShape, Failure, Shape } from './record-format.js';
import { ShapeIndex } from './shape-index.js';

export const OMITTED: Shape = { '': ['undefined'] };

/** What a method's own tests show. It is summed up once, as each of the method's stubs is compared with it. */
export class Evidence {
  /** How many parameters come before the first with a default. */
  readonly required: number;
  readonly isAsync: boolean;
  /** Whether it gives what is kept under a key, as a cache or a set of options does. */
  readonly looksUp: boolean;
  readonly timings: ReadonlySet<CallShape['timing']>;
  readonly results: ShapeIndex;
  /** In words, and in alphabetical order. */
  readonly failures: readonly string[];
  readonly handingOn: HandingOn;
  readonly #calls: readonly CallShape[];
  readonly #arguments: ShapeIndex[] = [];
  readonly #failuresBacked = new Set<string>();

  constructor(blocks: readonly Pick<BlockRecord, 'calls' | 'required' | 'isAsync'>[]) {
    const calls = blocks.flatMap((block) => block.calls);
    const failures = calls.flatMap(({ failure }) => failure ?? []);
    this.#calls = calls;
    this.required = blocks.reduce((most, { required }) => Math.max(most, required), 0);
    this.isAsync = blocks.some(({ isAsync }) => isAsync);
    this.looksUp = calls.some(({ looksUp }) => looksUp);
    this.timings = new Set(calls.map(({ timing }) => timing));
    this.results = new ShapeIndex(calls.flatMap(({ result }) => (result ? [result] : [])));
    this.failures = [...new Set(failures.map(printFailure))].sort();
    this.handingOn = new HandingOn(calls);
    for (const { classes, code } of failures) {
      for (const name of [...classes, 'Error']) {
        this.#failuresBacked.add(JSON.stringify([name, undefined])).add(JSON.stringify([name, code]));
      }
    }
  }

  get isEmpty(): boolean {
    return this.#calls.length === 0;
  }

  argumentAt(position: number): ShapeIndex {
    return (this.#arguments[position] ??= new ShapeIndex(this.#calls.map(({ args }) => args[position] ?? OMITTED)));
  }

  /** Whether it failed with that class or a subclass, and with that code if there is one. `Error` is any class. */
  failsWith(name: string, code: Failure['code']): boolean {
    return this.#failuresBacked.has(JSON.stringify([name, code]));
  }
}
