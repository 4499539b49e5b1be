import { NotMockedError } from '../guards/not-mocked-error.js';
import { type Frame, isPlatformFrame, isSameFunction } from '../reflect/call-sites.js';
import type { Call, Key } from '../reflect/members.js';
import { placeOfCall } from '../reflect/trace.js';
import { type Author, Authors } from './authors.js';
import { seemsCaughtByTest } from './own-catch.js';
import { isAssertionLibrary, isAssertThrows, isGoBetween, isNodeAssert } from './tool-frames.js';
import { watchReads } from './watch-reads.js';

/** A call into the code under test from outside it. Only the test can have made the first, which has no frames. */
export interface Entry {
  readonly frames?: readonly Frame[];
}

/** What became of the error: it reached the test, the test seems to have caught it unseen, or it was lost. */
export type Fate = 'reached' | 'unseen' | 'caught';

/** One unmocked call, and all that was observed of its error. */
export class UnmockedCall {
  readonly frames: readonly Frame[];
  readonly place: string | undefined;
  /** The calls into the code under test that the error came out of. */
  readonly exits: Entry[] = [];
  /** A promise that it rejected, and that nothing handles. */
  unhandledIn: unknown;
  /** The unmocked call after this one. */
  next: UnmockedCall | undefined;
  readonly key: Key;
  readonly #afterCode: boolean;
  readonly #readers = new Map<string, readonly Frame[]>();
  #stopWatching: (() => void) | undefined;

  /** @param isLoose Whether no watched method was on the stack. */
  constructor(
    readonly error: NotMockedError,
    { entryPoint, member }: Call,
    private readonly authors: Authors,
    private readonly isLoose: boolean,
  ) {
    this.key = member.key;
    this.frames = authors.stackBelow(entryPoint);
    this.place = placeOfCall(entryPoint);
    this.#afterCode = authors.entered.length > 0;
  }

  watch(): void {
    this.#stopWatching = watchReads(this.error, (entryPoint) => {
      const frames = this.authors.stackBelow(entryPoint).filter(({ isAsync }) => !isAsync);
      const reader = frames.slice(0, frames.findIndex((frame) => !isGoBetween(frame)) + 1 || undefined);
      this.#readers.set(JSON.stringify(reader), reader);
    });
  }

  stopWatching(): void {
    this.#stopWatching?.();
    this.#stopWatching = undefined;
  }

  /** @param code The code under test, which may have caught the error. */
  fate(code: () => readonly string[]): Fate {
    if (this.unhandledIn) return 'caught';
    if (this.exits.some(({ frames }) => !frames || this.#isByTest(frames))) return 'reached';
    if (this.isLoose && !this.#afterCode && this.#isBeforeAnyCode()) return 'reached';
    // Out of a later call that is not known to be the test's, the error is as loose as any.
    const paths = this.isLoose ? [this.frames] : [];
    paths.push(...this.exits.map(({ frames }) => frames!));
    if (paths.length === 0) return 'caught';

    const readers = this.#readerAuthors();
    if (readers.includes('test')) return 'reached';
    if (paths.some((frames) => frames.some(isAssertThrows))) return this.#fateUnderAssertThrows();
    const authorOf = (frame: Frame): Author => this.#authorOf(frame);
    const isOwnCatch = paths.some((frames) => seemsCaughtByTest(frames, authorOf, this.authors, code));
    return isOwnCatch || readers.includes('unsure') ? 'unseen' : 'caught';
  }

  get #caller(): Frame | undefined {
    return this.frames.find((frame) => !isGoBetween(frame) && !isPlatformFrame(frame));
  }

  #authorOf(frame: Frame | undefined): Author {
    return this.authors.of(frame, this.#caller);
  }

  #isByTest(frames: readonly Frame[]): boolean {
    const caller = frames.find((frame) => !isGoBetween(frame));
    return caller?.isAsync === false && (isAssertionLibrary(caller) || this.#authorOf(caller) === 'test');
  }

  /** What the constructor left behind, such as a listener, is code under test too. */
  #isBeforeAnyCode(): boolean {
    if (this.#isByTest(this.frames)) return true;
    const testAt = this.frames.findIndex((frame) => this.#authorOf(frame) === 'test');
    const isRelayed = this.frames
      .slice(0, Math.max(0, testAt))
      .some((frame) => frame.file && this.#authorOf(frame) === 'other');
    return this.#authorOf(this.#caller) === 'unsure' && !isRelayed;
  }

  #readerAuthors(): Author[] {
    return [...this.#readers.values()].map((frames) => {
      const reader = frames.find((frame) => !isGoBetween(frame));
      if (reader && isAssertionLibrary(reader)) return 'test';
      const author = this.#authorOf(reader);
      const isMaker = reader !== undefined && author !== 'test' && isSameFunction(reader, this.#caller);
      const isInCodeFile = author === 'other' && reader?.file === this.#caller?.file;
      if (frames.some(isNodeAssert)) return isMaker || isInCodeFile ? 'other' : 'test';
      // With no reader, the engine itself looked, unless it gives no frames at all.
      return isMaker || (!reader && this.frames.length > 0) ? 'other' : author;
    });
  }

  /** One assertion takes one error. Where the code went on to another call under it, this one may not have arrived. */
  #fateUnderAssertThrows(): Fate {
    const assertionOf = ({ frames }: UnmockedCall): string =>
      JSON.stringify(frames.slice(frames.findIndex(isAssertThrows)).slice(0, 2));
    const { next } = this;
    if (!next || assertionOf(next) !== assertionOf(this) || this.#isByTest(this.frames)) return 'reached';
    if (next.#readerAuthors().includes('test')) return 'caught';
    return JSON.stringify(next.frames) === JSON.stringify(this.frames) && next.key === this.key ? 'reached' : 'unseen';
  }
}
