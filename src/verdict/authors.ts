import { bareCodeOf, patternFor } from '../reflect/bare-code.js';
import { type Frame, fileOf, framesBelow, isPlatformFrame, isWithin, locate } from '../reflect/call-sites.js';
import { isOwnFrame } from '../reflect/own-frames.js';

/** Whose code a frame runs. A spec that also holds the class leaves some frames in doubt. */
export type Author = 'test' | 'other' | 'unsure';

/** Tells the test's frames from the rest, by where they are written. */
export class Authors {
  /** The test's function and those of its block's hooks. */
  readonly tests: object[] = [];
  /** The code under test that has run. */
  readonly entered: object[] = [];

  constructor(private readonly specFiles: ReadonlySet<string>) {}

  /** The frames below `entryPoint`, without this library's own. */
  stackBelow(entryPoint: object): Frame[] {
    locate([...this.tests, ...this.entered]);
    return framesBelow(entryPoint).filter(({ file }) => !isOwnFrame(file));
  }

  /** @param refused The frame that made the unmocked call, which shows whether the class has a file of its own. */
  of(frame: Frame | undefined, refused?: Frame): Author {
    if (!frame) return 'unsure';
    if (this.#isInTest(frame)) return 'test';
    if (!this.#isInSpec(frame) || this.entered.some((code) => isWithin(frame, code))) return 'other';
    if (refused && !this.#isInSpec(refused)) return 'test';
    return 'unsure';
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

  /** Whether work that the code under test left behind made this call. In doubt it did not. */
  isLeftBehind(entryPoint: object): boolean {
    if (this.entered.length === 0) return false;
    const frames = this.stackBelow(entryPoint).filter((frame) => !frame.isAsync && !isPlatformFrame(frame));
    const isOwnCode = (frame: Frame): boolean =>
      !frame.file.includes('node_modules') || this.entered.some((code) => fileOf(code) === frame.file);
    const own = frames.filter(isOwnCode);
    if (this.of(own[0]) !== 'other') return false;
    const outermost = own[own.findIndex((frame) => this.of(frame) !== 'other') - 1];
    return !outermost || outermost.file !== own[0]!.file || !this.isHelper(outermost);
  }

  #isInTest(frame: Frame): boolean {
    const holds = (code: object): boolean => isWithin(frame, code);
    return this.tests.some(holds) && !this.entered.some(holds);
  }

  #isInSpec({ file }: Frame): boolean {
    return this.specFiles.has(file) || this.tests.some((test) => fileOf(test) === file);
  }
}
