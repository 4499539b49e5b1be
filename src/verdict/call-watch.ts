import { fakeName } from '../fakes/known-fakes.js';
import { runReal } from '../guards/guard.js';
import { NotMockedError } from '../guards/not-mocked-error.js';
import { listen } from '../host/process.js';
import { afterMicrotasks, afterTask } from '../host/turns.js';
import { type Call, findDescriptor, functionIn } from '../reflect/members.js';
import { type AnyFunction, isObject } from '../reflect/values.js';
import { Authors } from './authors.js';
import { codeAround } from './own-catch.js';
import { type Entry, type Fate, UnmockedCall } from './unmocked-call.js';

const GENERATOR_STEPS = ['next', 'throw', 'return'];
const FIRST_ENTRY: Entry = {};
const NO_CALLS: readonly Judged[] = [];

export interface Judged {
  readonly call: UnmockedCall;
  readonly fate: Fate;
}

/** Watches the code under test, to tell the unmocked calls that reach the test from those caught on the way. */
export class CallWatch {
  readonly authors: Authors;
  /** Those that `judge` has not had yet, in order. */
  #calls: UnmockedCall[] = [];
  #depth = 0;
  #isInFirstEntry = false;
  #promises: { promise: PromiseLike<unknown>; entry: Entry }[] | undefined;
  #stopListening: (() => void)[] | undefined;

  constructor(
    private readonly classes: readonly object[],
    specFiles: ReadonlySet<string>,
  ) {
    this.authors = new Authors(specFiles);
  }

  get isInsideCode(): boolean {
    return this.#depth > 0;
  }

  /** Whether the code under test called `entryPoint`, at once or in work that it left behind. */
  isCalledByCode(entryPoint: object): boolean {
    return this.#depth > 0 || this.authors.isLeftBehind(entryPoint);
  }

  /** For code under test that runs without passing a guard. */
  assumeEntered(code: object): void {
    if (!this.authors.entered.includes(code)) this.authors.entered.push(code);
  }

  noteRefusal(error: NotMockedError, call: Call): void {
    const unmocked = new UnmockedCall(error, call, this.authors, this.#depth === 0);
    const previous = this.#calls.at(-1);
    if (previous) previous.next = unmocked;
    this.#calls.push(unmocked);
    if (!this.#isInFirstEntry) unmocked.watch();
    // Mocha lets an unhandled rejection pass without a word.
    this.#stopListening ??= [
      listen('unhandledRejection', (reason: unknown, promise: unknown) => {
        const lost = this.#callOf(reason);
        if (lost) lost.unhandledIn = promise;
      }),
      listen('rejectionHandled', (promise: unknown) => {
        for (const each of this.#calls) if (each.unhandledIn === promise) each.unhandledIn = undefined;
      }),
    ];
  }

  /** Runs a real member, and notes what leaves it for the test. */
  run(call: Call): unknown {
    const isOutermost = this.#depth === 0;
    const isFirst = this.authors.entered.length === 0;
    this.#isInFirstEntry ||= isFirst;
    this.assumeEntered(call.member.real);
    this.#depth++;
    try {
      const result = runReal(call);
      if (isOutermost && isObject(result)) this.#follow(result, call, isFirst);
      return result;
    } catch (error) {
      if (isOutermost) this.#callOf(error)?.exits.push(this.#entryOf(call, isFirst));
      throw error;
    } finally {
      this.#depth--;
      if (isFirst) this.#isInFirstEntry = false;
    }
  }

  /** Calls `done` when work that the code left behind has had its turn. */
  settle(test: Mocha.Test, done: () => void): void {
    if (!this.#promises) {
      return afterMicrotasks(() => (this.#calls.length > 0 ? afterTask(done, test) : done()), test);
    }
    // A handler would hide an unhandled rejection. So look only after it was reported, and only if need be.
    afterTask(() => {
      if (this.#calls.length === 0 || this.#calls.some(({ unhandledIn }) => unhandledIn)) return done();
      for (const { promise, entry } of this.#promises!.splice(0)) {
        Promise.resolve(promise).catch((error: unknown) => this.#callOf(error)?.exits.push(entry));
      }
      afterTask(done, test);
    }, test);
  }

  /** Stops watching the unmocked calls made so far, and says what became of each. */
  judge(): readonly Judged[] {
    if (this.#calls.length === 0) return NO_CALLS;
    const calls = this.#calls;
    this.#calls = [];
    for (const stop of this.#stopListening ?? []) stop();
    this.#stopListening = undefined;
    for (const call of calls) call.stopWatching();
    return calls.map((call) => ({
      call,
      fate: call.fate(() => codeAround(call.key, this.authors.entered, this.classes)),
    }));
  }

  #callOf(error: unknown): UnmockedCall | undefined {
    return this.#calls.findLast((call) => call.error === error);
  }

  #entryOf({ entryPoint }: Call, isFirst: boolean): Entry {
    return isFirst ? FIRST_ENTRY : { frames: this.authors.stackBelow(entryPoint) };
  }

  #follow(result: object, call: Call, isFirst: boolean): void {
    if (result === call.receiver || fakeName(result) !== undefined) return;
    if (functionIn(findDescriptor(result, 'then'), 'value')) {
      (this.#promises ??= []).push({ promise: result as PromiseLike<unknown>, entry: this.#entryOf(call, isFirst) });
    } else if (isGenerator(result)) {
      for (const step of GENERATOR_STEPS) this.#watchStep(result, step, call);
    }
  }

  /** A generator's body runs in its steps. They are watched in place, as the result must keep its identity. */
  #watchStep(generator: object, step: string, { member }: Call): void {
    const real: AnyFunction = Reflect.get(generator, step);
    const entryPoint = (_real: AnyFunction, receiver: unknown, args: unknown[]): unknown =>
      this.run({ member: { ...member, real }, receiver, args, bound: false, entryPoint });
    if (Object.hasOwn(generator, step)) return;
    Reflect.defineProperty(generator, step, {
      value: new Proxy(real, { apply: entryPoint }),
      writable: true,
      configurable: true,
    });
  }
}

function isGenerator(value: object): boolean {
  const tag: unknown = findDescriptor(value, Symbol.toStringTag)?.value;
  return tag === 'Generator' || tag === 'AsyncGenerator';
}
