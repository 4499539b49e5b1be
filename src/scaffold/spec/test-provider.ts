import type { MethodOutline } from '../outline/class-outline.js';
import type { ExportedClass } from '../outline/exported-classes.js';
import type { BlockPlace } from './blocks.js';
import type { Bootstrap } from './bootstrap.js';
import type { Writer } from './writer.js';

/** The lines of each `it(…)`, or the reason why the method keeps its skipped placeholder. */
export type ProvidedTests = { readonly tests: readonly (readonly string[])[] } | { readonly reason: string };

/** Gives a spec finished code in the place of what the source alone suggests. It imports through the writer. */
export interface TestProvider {
  testsFor(method: MethodOutline, place: BlockPlace, writer: Writer): ProvidedTests | undefined;
  /** Declares a function of that name. It is asked only for a class that gets a new suite. */
  bootstrapFor?(subject: ExportedClass, functionName: string, writer: Writer): Bootstrap | undefined;
  /** The tests of a block for the constructor, which gets none otherwise. */
  constructorTestsFor?(place: BlockPlace, writer: Writer): readonly (readonly string[])[];
}
