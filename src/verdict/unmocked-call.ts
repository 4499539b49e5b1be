import type { Authors, HomedFrame, Stack } from '../callers/authors.js';
import { isAssertThrows, isGoBetween, isPlatformFrame } from '../callers/tools.js';
import { type Actor, whoActed, whoLooked } from '../callers/who.js';
import type { NotMockedError } from '../guards/not-mocked-error.js';
import type { Call, Key } from '../reflect/members.js';
import { placeOfCall } from '../reflect/trace.js';
import { codeAround, seemsCaughtByTest } from './own-catch.js';
import { watchReads } from './watch-reads.js';

/** The test in which a call is made, at that moment. */
export interface Scene {
  readonly authors: Authors;
  /** The class under test and its bases. */
  readonly classes: readonly object[];
  readonly hasCodeRun: boolean;
  readonly isInsideCode: boolean;
}

/** One unmocked call, and all that was observed of its error. `fate.ts` says what follows from that. */
export class UnmockedCall {
  readonly place: string | undefined;
  readonly cameBeforeCode: boolean;
  /** The stack of each call into the code under test that the error came out of. */
  readonly exits: Stack[] = [];
  /** A promise that it rejected, and that nothing handles. */
  unhandledIn: unknown;
  /** The unmocked call after this one. */
  next: UnmockedCall | undefined;
  /** Whether the test read its message, its stack or its member, and not only its name or class. */
  wasTextReadByTest = false;
  readonly stopWatching: () => void;
  readonly #key: Key;
  readonly #stack: Stack;
  readonly #culprit: HomedFrame | undefined;
  /** Whether no watched member was on the stack, so that nothing shows where the error went. */
  readonly #isLoose: boolean;
  readonly #readers = new Set<Actor>();

  constructor(
    readonly error: NotMockedError,
    { entryPoint, member }: Call,
    private readonly scene: Scene,
  ) {
    this.place = placeOfCall(entryPoint, error);
    this.cameBeforeCode = !scene.hasCodeRun;
    this.#key = member.key;
    this.#isLoose = !scene.isInsideCode;
    this.#stack = scene.authors.capture(entryPoint)();
    this.#culprit = this.#stack.frames.find(
      (frame) => frame.home !== 'library' && !isGoBetween(frame) && !isPlatformFrame(frame),
    );
    this.stopWatching = watchReads(error, (readAt, isText) => {
      // An assertion looks many times, and nothing can be added to this.
      if (isText ? this.wasTextReadByTest : this.wasReadBy('test')) return;
      const reader = whoLooked(scene.authors.capture(readAt)(), this.#culprit);
      this.#readers.add(reader);
      this.wasTextReadByTest ||= isText && reader === 'test';
    });
  }

  get madeBy(): Actor {
    return whoActed(this.#stack, this.#culprit);
  }

  wasReadBy(actor: Actor): boolean {
    return this.#readers.has(actor);
  }

  /** Whether it was thrown under a watched member, and did not come out of that. */
  get wasCaughtByCode(): boolean {
    return this.#waysOut.length === 0;
  }

  get leftCallOfTest(): boolean {
    return this.exits.some((stack) => whoActed(stack, this.#culprit) !== 'other');
  }

  /** One assertion takes one error. Where it has read the next one, it did not take this. */
  get wasUnderAssertThrows(): boolean {
    const assertion = this.#assertion;
    return assertion !== undefined && !(this.next?.wasReadBy('test') && this.next.#assertion === assertion);
  }

  get wasUnderOwnCatch(): boolean {
    const { authors, classes } = this.scene;
    const sources = codeAround(this.#key, authors.code, classes);
    return this.#waysOut.some(({ frames }) => seemsCaughtByTest(frames, authors, sources));
  }

  /** The stacks that the error went on along, once it had left the members that are watched. */
  get #waysOut(): Stack[] {
    return this.#isLoose ? [this.#stack, ...this.exits] : this.exits;
  }

  /** The place of the `assert.throws` on its way. */
  get #assertion(): string | undefined {
    const frames = this.#waysOut.find((stack) => stack.frames.some(isAssertThrows))?.frames;
    const caller = frames?.[frames.findIndex(isAssertThrows) + 1];
    return frames && [caller?.file, caller?.at].join();
  }
}
