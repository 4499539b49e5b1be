import { afterMicrotasks, withDeadline } from '../host/turns.js';
import { holdExitCode } from '../host/unfinished.js';
import { Isolation } from '../isolation/isolation.js';
import { checkKept, checkMemberUnderTest } from '../isolation/plan-checks.js';
import { combine, toError, withNote } from '../messages/errors.js';
import { printValue } from '../messages/print-value.js';
import { runAsCode } from '../mocha/activity.js';
import { type Done, divertUncaught, type Proceed } from '../mocha/layers.js';
import { orMissedFailure } from '../mocha/missed-failures.js';
import { functionOf, runAwaited } from '../mocha/test-function.js';
import { inheritsFrom } from '../reflect/classes.js';
import { isObject, isThenable } from '../reflect/values.js';
import type { BlockSettings } from './block-settings.js';
import { mayRunUnseen } from './handed-out.js';

/** One attempt at one test, from bootstrap to teardown. */
export class IsolatedTest {
  target: object | undefined;
  /** Why the test cannot run. */
  setUpFailure: unknown;
  readonly #isolation: Isolation;
  readonly #releaseExitCode: () => void;

  constructor(
    readonly test: Mocha.Test,
    private readonly settings: BlockSettings,
    private readonly onEnd: (ended: IsolatedTest) => void,
  ) {
    this.#isolation = new Isolation(test, settings.plan, settings.surroundings, [
      functionOf(test),
      ...settings.hookFunctions,
    ]);
    this.#isolation.defer(settings.surroundings.guards.checkpoint());
    this.#releaseExitCode = holdExitCode(test);
  }

  /**
   * Makes the target and starts guarding, while Mocha thinks that `waiting` runs.
   *
   * @param next Called after an async bootstrap, come what may.
   * @returns Whether all was done at once.
   */
  setUp(waiting: Mocha.Runnable, next: () => void): boolean {
    const { bootstrap, configuration, plan } = this.settings;
    try {
      const made = bootstrap && runAsCode(() => bootstrap(...configuration));
      // An instance may have a `then` of its own.
      if (bootstrap && !inheritsFrom(made, Reflect.get(plan.subject, 'prototype')) && isThenable(made)) {
        this.#awaitTarget(made, waiting, next);
        return false;
      }
      this.#arm(made);
    } catch (failure) {
      this.setUpFailure = toError(failure);
    }
    return true;
  }

  run(run: Proceed, done: Done): void {
    if (this.setUpFailure) return this.#judge(this.setUpFailure, done);
    this.#isolation.audit?.startBody(this.settings.hookFunctions.length > 0);
    runAwaited(this.test, run, (failure) => this.#judge(failure, done));
  }

  /** The failure, if any, of calls made since the verdict. */
  failureSinceVerdict(): unknown {
    return this.test.state === 'passed'
      ? orMissedFailure(this.test, this.#isolation.failureSinceVerdict())
      : this.#isolation.failureSinceVerdict();
  }

  /** Lifts the guards and runs the teardown. A promise, where there is one, resolves to its failure. */
  end(): Promise<unknown> | undefined {
    this.#isolation.close();
    this.onEnd(this);
    const { teardown, bootstrap, configuration, plan } = this.settings;
    const subject = bootstrap ? this.target : plan.subject;
    if (!teardown || !subject) {
      this.#releaseExitCode();
      return undefined;
    }
    const work = new Promise((resolve) => resolve(Reflect.apply(teardown, undefined, [subject, ...configuration])));
    return withDeadline(work, this.test, 'teardown')
      .then(
        () => undefined,
        (failure: unknown) => withNote(failure, 'This happened in the teardown.'),
      )
      .finally(this.#releaseExitCode);
  }

  #awaitTarget(made: PromiseLike<unknown>, waiting: Mocha.Runnable, next: () => void): void {
    let stopDiverting: () => void;
    const work = new Promise((resolve, reject) => {
      stopDiverting = divertUncaught(waiting, reject);
      made.then(resolve, reject);
    });
    void withDeadline(work, this.test, 'bootstrap')
      .then((target) => this.#arm(target))
      .catch((failure: unknown) => {
        this.setUpFailure = toError(failure);
      })
      .then(() =>
        // Outside the promise, where what the test throws under --allow-uncaught would become a rejection.
        afterMicrotasks(() => {
          stopDiverting();
          next();
        }, this.test),
      );
  }

  #arm(made: unknown): void {
    const { bootstrap, plan, keptToCheck } = this.settings;
    if (isObject(made)) this.target = made;
    else if (bootstrap) {
      throw new TypeError(
        `bootstrap returned ${printValue(made)}, not an instance of ${plan.subjectName}.\n` +
          `  Return the instance, as in () => new ${plan.subjectName}().`,
      );
    }
    checkMemberUnderTest(plan, this.target);
    if (keptToCheck.length > 0) checkKept(keptToCheck, plan, this.target);
    this.#isolation.arm(this.target);
    if (plan.strict && this.target && mayRunUnseen(this.target, plan.key, bootstrap!)) this.#isolation.isIdle = false;
  }

  #judge(ownFailure: unknown, done: Done): void {
    const isolation = this.#isolation;
    let uncaught: unknown;
    const stopDiverting = divertUncaught(this.test, (error) => {
      uncaught ??= error;
    });
    isolation.watch.settle(this.test, () => {
      const verdict = isolation.verdict(
        orMissedFailure(this.test, combine(ownFailure, uncaught, 'Then an error went uncaught:')),
      );
      uncaught = undefined;
      const report = (teardownFailure?: unknown): void => {
        stopDiverting();
        const afterwards = teardownFailure ?? uncaught;
        // A skipped test would hide it.
        if (verdict || afterwards) this.test.pending = false;
        const failure = combine(verdict, afterwards && toError(afterwards), 'Then the teardown failed:');
        // Reporters print the values on an error as they are told of it.
        isolation.lifted(() => done(failure));
      };
      const ending = this.settings.endsInHook ? undefined : this.end();
      if (ending) void ending.then(report);
      else report();
    });
  }
}
