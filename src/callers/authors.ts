import { isWorkOfCode } from '../mocha/activity.js';
import { bareCodeOf, patternFor } from '../reflect/bare-code.js';
import type { Frame } from '../reflect/call-sites.js';
import { isOwnFrame } from '../reflect/own-frames.js';
import { captureFrames, hasUnknownCallbacks, type PlacedFrame } from './stack.js';
import { isPlatformFrame } from './tools.js';

/** Where a frame is written. `spec` is the rest of the spec's file: its helpers, `bootstrap`, and perhaps the class. */
export type Home = 'test' | 'spec' | 'library' | 'elsewhere';

export interface HomedFrame extends PlacedFrame {
  readonly home: Home;
}

/** The stack at one moment of a test. */
export interface Stack {
  readonly frames: readonly HomedFrame[];
  /** Whether the code under test, or its constructor, started the work that was running. */
  readonly isWorkOfCode: boolean;
  /** Whether all of the test's frames are known as such. They are not where only its callbacks have reached a guard. */
  readonly isTestFound: boolean;
}

/** Knows where one test and its code are written. */
export class Authors {
  /** The functions of the code under test that have run, or that may run without passing a guard. */
  readonly code: object[] = [];

  /** @param tests The test's function and those of its block's hooks. */
  constructor(
    readonly tests: readonly object[],
    private readonly specFiles: ReadonlySet<string>,
  ) {}

  addCode(fn: object): void {
    if (!this.code.includes(fn)) this.code.push(fn);
  }

  /** Takes the stack below `entryPoint` now, and reads it only when the returned function is called. */
  capture(entryPoint: object, running?: readonly object[]): () => Stack {
    const frames = captureFrames(entryPoint, [...this.tests, ...this.code], running);
    const origin = { isWorkOfCode: isWorkOfCode(), isTestFound: !hasUnknownCallbacks(this.tests[0]!) };
    return () => ({ ...origin, frames: frames().map((frame) => Object.assign(frame, { home: this.#homeOf(frame) })) });
  }

  /** Whether the test called the function of this frame by its name, as it does a helper of its own. */
  isHelper({ name, isConstructor }: Frame): boolean {
    const word = patternFor(/[\w$]+$/.exec(name)?.[0] ?? '');
    if (!word || isConstructor) return false;
    // A compiler writes the call of an import as `(0, module.name)(…)`.
    const isCalled = new RegExp(`(?<![\\w$.])${word}\\s*\\(|\\(0, ?[\\w$]+\\.${word}\\)\\(`);
    const isHeld = new RegExp(`(?<![\\w$.])${word}\\s*[=},]`);
    return this.tests.map(bareCodeOf).some((code) => isCalled.test(code) && !isHeld.test(code));
  }

  /** Whether a callback or a returned function of the code under test called `entryPoint`. In doubt it did not. */
  isCalledByCode(entryPoint: object): boolean {
    if (this.code.length === 0) return false;
    const isProjects = ({ file, beside }: HomedFrame): boolean =>
      !file.includes('node_modules') || beside.some((fn) => this.code.includes(fn));
    const frames = this.capture(entryPoint)().frames.filter(
      (frame) => !frame.isAsync && !isPlatformFrame(frame) && frame.home !== 'library' && isProjects(frame),
    );
    if (frames[0]?.home !== 'elsewhere') return false;
    const outermost = frames[frames.findIndex(({ home }) => home !== 'elsewhere') - 1];
    return !outermost || outermost.file !== frames[0].file || !this.isHelper(outermost);
  }

  #homeOf({ file, inside, beside }: PlacedFrame): Home {
    if (isOwnFrame(file)) return 'library';
    if (inside.some((fn) => this.code.includes(fn))) return 'elsewhere';
    if (inside.length > 0) return 'test';
    return this.specFiles.has(file) || beside.some((fn) => this.tests.includes(fn)) ? 'spec' : 'elsewhere';
  }
}
