import type { Authors, Stack } from '../callers/authors.js';
import { rememberCallbacksOf } from '../callers/stack.js';
import { fakeName } from '../fakes/known-fakes.js';
import { runReal } from '../guards/guard.js';
import type { NotMockedError } from '../guards/not-mocked-error.js';
import { listen } from '../host/process.js';
import { afterMicrotasks, afterTask } from '../host/turns.js';
import { runAsCode } from '../mocha/activity.js';
import { type Call, findDescriptor, functionIn } from '../reflect/members.js';
import { type AnyFunction, isObject } from '../reflect/values.js';
import { type Fate, fateOf } from './fate.js';
import { type Scene, UnmockedCall } from './unmocked-call.js';

const GENERATOR_STEPS = ['next', 'throw', 'return'];

export interface Judged {
  readonly call: UnmockedCall;
  readonly fate: Fate;
}

/** Watches the code under test, to see where the errors of its unmocked calls go. */
export class CallWatch implements Scene {
  hasCodeRun = false;
  isInsideCode = false;
  /** The calls that `judge` has not had yet, in order. */
  readonly #calls: UnmockedCall[] = [];
  readonly #promises: { promise: PromiseLike<unknown>; stack: () => Stack }[] = [];
  readonly #listenerStops: (() => void)[] = [];

  constructor(
    readonly authors: Authors,
    readonly classes: readonly object[],
  ) {}

  /** Whether the code under test called `entryPoint`, at once or in work that it left behind. */
  isCalledByCode(entryPoint: object): boolean {
    return this.isInsideCode || this.authors.isCalledByCode(entryPoint);
  }

  /** Notes that this function of the code under test is running, or may be without passing a guard. */
  noteCode(code: object): void {
    this.authors.addCode(code);
    this.hasCodeRun = true;
  }

  noteRefusal(error: NotMockedError, call: Call): void {
    const unmocked = new UnmockedCall(error, call, this);
    const previous = this.#calls.at(-1);
    this.#calls.push(unmocked);
    if (previous) previous.next = unmocked;
    else this.#listenForRejections();
  }

  /** Runs a real member, and notes what leaves it for its caller. */
  run(call: Call): unknown {
    if (!this.hasCodeRun) rememberCallbacksOf(this.authors.tests[0]!);
    this.noteCode(call.member.real);
    if (this.isInsideCode) return runReal(call);
    this.isInsideCode = true;
    try {
      const result = runAsCode(runReal.bind(undefined, call));
      if (isObject(result)) this.#follow(result, call);
      return result;
    } catch (error) {
      this.#callOf(error)?.exits.push(this.authors.capture(call.entryPoint)());
      throw error;
    } finally {
      this.isInsideCode = false;
    }
  }

  /** Calls `done` when work that the code left behind has had its turn. */
  settle(test: Mocha.Test, done: () => void): void {
    if (this.#promises.length === 0) {
      return afterMicrotasks(() => (this.#calls.length > 0 ? afterTask(done, test) : done()), test);
    }
    // A handler would hide an unhandled rejection. So look only after it was reported, and only if need be.
    afterTask(() => {
      if (this.#calls.length === 0 || this.#calls.some(({ unhandledIn }) => unhandledIn)) return done();
      for (const { promise, stack } of this.#promises.splice(0)) {
        Promise.resolve(promise).catch((error: unknown) => this.#callOf(error)?.exits.push(stack()));
      }
      afterTask(done, test);
    }, test);
  }

  /** Stops watching the unmocked calls made so far, and says what became of each. */
  judge(): readonly Judged[] {
    const calls = this.#calls.splice(0);
    for (const stop of this.#listenerStops.splice(0)) stop();
    for (const call of calls) call.stopWatching();
    return calls.map((call) => ({ call, fate: fateOf(call) }));
  }

  /** Mocha lets an unhandled rejection pass without a word. */
  #listenForRejections(): void {
    this.#listenerStops.push(
      listen('unhandledRejection', (reason: unknown, promise: unknown) => {
        const lost = this.#callOf(reason);
        if (lost) lost.unhandledIn = promise;
      }),
      listen('rejectionHandled', (promise: unknown) => {
        for (const each of this.#calls) if (each.unhandledIn === promise) each.unhandledIn = undefined;
      }),
    );
  }

  #callOf(error: unknown): UnmockedCall | undefined {
    return this.#calls.findLast((call) => call.error === error);
  }

  #follow(result: object, call: Call): void {
    if (result === call.receiver || fakeName(result) !== undefined) return;
    if (functionIn(findDescriptor(result, 'then'), 'value')) {
      const stack = this.authors.capture(call.entryPoint, this.authors.tests);
      this.#promises.push({ promise: result as PromiseLike<unknown>, stack });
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
