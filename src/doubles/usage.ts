import type { Member } from '../reflect/members.js';
import { behaviourFor, type SpecialAnswer, specialAnswersOf } from './answers.js';
import { type Behaviour, callCountOf, isSinonDouble, type SinonDouble } from './doubles.js';
import { isExpectation } from './expectations.js';
import { type Observer, observeCalls } from './observe-calls.js';

export interface Mismatch {
  readonly args: readonly unknown[];
  readonly expected: readonly (readonly unknown[])[];
}

/** How one test used a double. It counts for itself, as the test may reset the double's history. */
export class Usage {
  wasCalled: boolean;
  /** The first call that a stub with `withArgs` and no default had no answer for. */
  mismatch: Mismatch | undefined;
  readonly stop: () => void;
  /** The `withArgs` that stood before any call. A later one with no behaviour only asks about the calls. */
  #demanded: readonly SinonDouble[] | undefined;
  /** The behaviours that a call has reached, or that need none. */
  readonly #reached = new Set<Behaviour | undefined>();

  constructor(private readonly member: Member) {
    const double = member.real;
    this.wasCalled = Boolean(callCountOf(double));
    if (isSinonDouble(double) && this.wasCalled) {
      this.#demanded = [];
      for (const args of double.args) this.#check(double, args, (counter) => counter.args.indexOf(args));
    }
    const isObserved = isSinonDouble(double) || isExpectation(double);
    this.stop = isObserved ? observeCalls(member, this.#observe) : () => {};
  }

  get isUnused(): boolean {
    return !this.wasCalled && !callCountOf(this.member.real);
  }

  get unreachedAnswers(): SpecialAnswer[] {
    const answers = isSinonDouble(this.member.real) ? specialAnswersOf(this.member.real) : [];
    return answers.filter(({ behaviour }) => !this.#reached.has(behaviour));
  }

  /** Forgets the calls so far, and lets the answers so far go unused. */
  reset(): void {
    for (const { behaviour } of this.unreachedAnswers) this.#reached.add(behaviour);
    this.mismatch = this.#demanded = undefined;
  }

  readonly #observe: Observer = (args, proceed) => {
    const double = this.member.real;
    this.wasCalled = true;
    if (isSinonDouble(double)) this.#check(double, args, ({ callCount }) => callCount);
    return proceed();
  };

  #check(stub: SinonDouble, args: unknown[], callOf: (counter: SinonDouble) => number): void {
    const { fakes = [], behaviors, defaultBehavior } = stub;
    const demanded = (this.#demanded ??= [...fakes]);
    this.#reached.add(behaviourFor(stub, args, callOf));
    if (this.mismatch || !behaviors || defaultBehavior || behaviors[callOf(stub)]) return;
    const answers = fakes.filter((each) => demanded.includes(each) || each.defaultBehavior || each.behaviors?.length);
    if (answers.length === 0 || stub.matchingFakes(args).some((each) => answers.includes(each))) return;
    this.mismatch = { args, expected: answers.map(({ matchingArguments = [] }) => matchingArguments) };
  }
}
