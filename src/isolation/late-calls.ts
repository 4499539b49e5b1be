import { runReal } from '../guards/guard.js';
import type { GuardedClass } from '../guards/guarded-class.js';
import { type GuardedTarget, liftFieldGuards } from '../guards/guarded-target.js';
import { NotMockedError } from '../guards/not-mocked-error.js';
import { PRINT_HOOKS } from '../guards/print-hooks.js';
import { ignoreIfUncaught } from '../host/stray-errors.js';
import { FAILS_BY_OPTION, warnOfTest } from '../host/warnings.js';
import { errorWithoutFrames, indent } from '../messages/errors.js';
import { starterOfWork } from '../mocha/activity.js';
import { currentRun, type FinishedTest, outsideTests } from '../mocha/current-run.js';
import type { Answer, Call } from '../reflect/members.js';
import { placeOfCall } from '../reflect/trace.js';
import { type Plan, staysReal } from './plan.js';

/** Collects the calls that a class's finished tests left behind. */
export class LateCalls {
  readonly failures = new Set<string>();
  isOver = false;
  /** They are held weakly, so that a finished test keeps no target alive. */
  readonly #withFields: WeakRef<object>[] = [];

  /** From now on, the work that this test has left behind is judged apart from the test that is running. */
  watch(test: Mocha.Test, plan: Plan, guards: GuardedClass, target: GuardedTarget | undefined): void {
    const finished = new Finished(test, plan, guards, this);
    for (const key of target ? [test, target.object] : [test]) currentRun().finishedTests.set(key, finished);
    if (target?.fields.hasGuards) this.#withFields.push(new WeakRef(target.object));
  }

  /** What a guard is to do where a plain test, or one of another class, has left behind a call to this class's static. */
  answerIfStray(call: Call, running: Mocha.Test, plan: Plan, guards: GuardedClass): Answer | undefined {
    const { test, hasEnded } = starterOfWork() ?? {};
    if (!hasEnded || !test || test === running) return undefined;
    return new Finished(test, plan, guards, undefined).answerFor(call, undefined);
  }

  /** Ends with the class's suite. Returns what the run fails with, if anything. */
  end(): Error | undefined {
    this.isOver = true;
    for (const target of this.#withFields.splice(0)) liftFieldGuards(target.deref());
    return this.failures.size > 0 ? errorWithoutFrames([...this.failures, FAILS_BY_OPTION].join('\n\n')) : undefined;
  }
}

class Finished implements FinishedTest {
  /** At first this is the activity that runs the teardown. */
  inUseBy = currentRun().activity;

  constructor(
    private readonly test: Mocha.Test,
    private readonly plan: Plan,
    private readonly guards: GuardedClass,
    private readonly suite: LateCalls | undefined,
  ) {}

  answerFor(call: Call, target: object | undefined): Answer | undefined {
    const { member } = call;
    if (!target && !this.guards.classCalledBy(call)) return undefined;
    const isUnderTest = member.key === this.plan.key && this.guards.sideOf(member) === this.plan.side;
    const isReal = isUnderTest || PRINT_HOOKS.has(member.key);
    return isReal || staysReal(this.plan, member, target) ? runReal : (late) => this.#answer(late);
  }

  report(call: Call, name: string): boolean {
    const { test, plan, suite } = this;
    const place = placeOfCall(call.entryPoint);
    const text = [
      `${name} was called after the test had ended, by work that it left behind.`,
      ...(place ? [`  The call is in ${place}`] : []),
      '  Make the test wait for that work, use a fake clock, or stop it in the teardown.',
    ].join('\n');
    // Once its suite is over, there is no hook left to fail.
    const fails = plan.warnings === 'fail' && suite?.isOver === false;
    if (fails) suite.failures.add(`In "${test.fullTitle()}":\n${indent(text)}`);
    else if (plan.warnings !== 'off') warnOfTest(test, text);
    return fails;
  }

  #answer(call: Call): unknown {
    const name = String(call.member.key);
    try {
      if (!this.report(call, name)) return outsideTests(() => runReal(call));
      throw new NotMockedError(name, `  It was called after the test "${this.test.title}" had ended.`);
    } catch (error) {
      if (error instanceof NotMockedError) ignoreIfUncaught(error);
      throw error;
    }
  }
}
