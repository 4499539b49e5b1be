import type { Member } from '../reflect/members.js';
import { callCountOf, isSinonDouble, type SinonDouble } from './doubles.js';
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

  constructor(private readonly member: Member) {
    const double = member.real;
    this.wasCalled = Boolean(callCountOf(double));
    if (isSinonDouble(double) && this.wasCalled) {
      this.#demanded = [];
      double.args.forEach((args, index) => this.#check(double, args, index));
    }
    const isObserved = isSinonDouble(double) || isExpectation(double);
    this.stop = isObserved ? observeCalls(member, this.#observe) : () => {};
  }

  get isUnused(): boolean {
    return !this.wasCalled && !callCountOf(this.member.real);
  }

  /** Forgets the calls so far. */
  reset(): void {
    this.mismatch = this.#demanded = undefined;
  }

  readonly #observe: Observer = (args, proceed) => {
    const double = this.member.real;
    this.wasCalled = true;
    if (isSinonDouble(double)) this.#check(double, args, double.callCount);
    return proceed();
  };

  #check(stub: SinonDouble, args: unknown[], index: number): void {
    const { fakes = [], behaviors, defaultBehavior } = stub;
    const demanded = (this.#demanded ??= [...fakes]);
    if (this.mismatch || !behaviors || defaultBehavior || behaviors[index]) return;
    const answers = fakes.filter((each) => demanded.includes(each) || each.defaultBehavior || each.behaviors?.length);
    if (answers.length === 0 || stub.matchingFakes(args).some((each) => answers.includes(each))) return;
    this.mismatch = { args, expected: answers.map(({ matchingArguments = [] }) => matchingArguments) };
  }
}
