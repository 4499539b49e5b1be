import { fakeName } from '../fakes/known-fakes.js';
import { runReal } from '../guards/guard.js';
import { NotMockedError } from '../guards/not-mocked-error.js';
import { afterMicrotasks, afterTask } from '../host/turns.js';
import { type Call, findDescriptor, functionIn } from '../reflect/members.js';
import { captureTrace } from '../reflect/trace.js';
import { type AnyFunction, isObject, sourceOf } from '../reflect/values.js';
import { isMadeByTest, isPrintedByCode, type LooseCall, type Sources, unwatchedSourceOf } from './call-origin.js';

const GENERATOR_STEPS = ['next', 'throw', 'return'];

/** Watches the code under test, to tell the unmocked calls that reach the test from those caught on the way. */
export class CallWatch {
  /** Every unmocked call, in order. */
  readonly refusals: NotMockedError[] = [];
  testSource = '';
  duringTest = false;
  #depth = 0;
  #reached: Set<unknown> | undefined;
  readonly #entered: object[] = [];
  readonly #promises: { promise: PromiseLike<unknown>; call: LooseCall | undefined }[] = [];

  constructor(private readonly classes: readonly object[]) {}

  get isInsideCode(): boolean {
    return this.#depth > 0;
  }

  /** The unmocked calls whose errors did not reach the test. */
  get caught(): NotMockedError[] {
    return this.refusals.filter((error) => !this.#reached?.has(error));
  }

  /** For code under test that runs without passing a guard. */
  assumeEntered(code: object): void {
    if (!this.#entered.includes(code)) this.#entered.push(code);
  }

  noteRefusal(error: NotMockedError, call: Call): void {
    this.refusals.push(error);
    if (this.#depth === 0) this.#noteEscape(error, this.#loose(call, { trace: error }));
  }

  isPrintedByCode(call: Call): boolean {
    return this.#depth > 0 || isPrintedByCode(this.#loose(call), this.#enteredSources());
  }

  /** Runs a real member, and notes what leaves it for the test. */
  run(call: Call): unknown {
    const isOutermost = this.#depth === 0;
    const afterCode = this.#entered.length > 0;
    this.assumeEntered(call.member.real);
    this.#depth++;
    try {
      const result = runReal(call);
      if (isOutermost && isObject(result)) this.#follow(result, call, afterCode);
      return result;
    } catch (error) {
      if (isOutermost && error instanceof NotMockedError) this.#noteEscape(error, this.#loose(call, { afterCode }));
      throw error;
    } finally {
      this.#depth--;
    }
  }

  /** Calls `done` when work that the code left behind has had its turn, and `caught` is final. */
  settle(test: Mocha.Test, done: () => void): void {
    if (this.#promises.length === 0) return afterMicrotasks(done, test);
    // A handler would hide an unhandled rejection. So look only after it was reported, and only if need be.
    afterTask(() => {
      if (this.caught.length === 0) return done();
      for (const { promise, call } of this.#promises) {
        Promise.resolve(promise).catch((error: unknown) => this.#noteEscape(error, call));
      }
      afterTask(done, test);
    }, test);
  }

  #follow(result: object, call: Call, afterCode: boolean): void {
    if (result === call.receiver || fakeName(result) !== undefined) return;
    if (functionIn(findDescriptor(result, 'then'), 'value')) {
      this.#promises.push({ promise: result as PromiseLike<unknown>, call: afterCode ? this.#loose(call) : undefined });
    } else if (isGenerator(result)) {
      for (const step of GENERATOR_STEPS) this.#watchStep(result, step, call);
    }
  }

  /** A generator's body runs in its steps. They are watched in place, as the result must keep its identity. */
  #watchStep(generator: object, step: string, { member }: Call): void {
    const real: AnyFunction = Reflect.get(generator, step);
    const site = (_real: AnyFunction, receiver: unknown, args: unknown[]): unknown =>
      this.run({ member: { ...member, real }, receiver, args, bound: false, site });
    if (Object.hasOwn(generator, step)) return;
    Reflect.defineProperty(generator, step, {
      value: new Proxy(real, { apply: site }),
      writable: true,
      configurable: true,
    });
  }

  /** No `call` stands for the first one, which only the test can have made. */
  #noteEscape(error: unknown, call: LooseCall | undefined): void {
    if (!call || isMadeByTest(call, this.#sources())) (this.#reached ??= new Set()).add(error);
  }

  #loose(
    { member: { key }, site }: Call,
    { afterCode = this.#entered.length > 0, trace = captureTrace(site) }: Partial<LooseCall> = {},
  ): LooseCall {
    return { key, trace, duringTest: this.duringTest, afterCode };
  }

  #sources(): Sources {
    return { test: this.testSource, code: [...this.#enteredSources(), ...this.classes.map(unwatchedSourceOf)] };
  }

  #enteredSources(): string[] {
    return this.#entered.filter((code) => !this.classes.includes(code)).map(sourceOf);
  }
}

function isGenerator(value: object): boolean {
  const tag: unknown = findDescriptor(value, Symbol.toStringTag)?.value;
  return tag === 'Generator' || tag === 'AsyncGenerator';
}
