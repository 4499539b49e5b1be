import type { GuardedClass } from '../isolation/guarded-class.js';
import { Isolation } from '../isolation/isolation.js';
import { inheritsFrom, isObject, isThenable } from '../isolation/members.js';
import { checkKept, checkMemberUnderTest } from '../isolation/plan-checks.js';
import { withDeadline } from '../isolation/turns.js';
import { verdictOf } from '../isolation/verdict.js';
import { combine, toError, withNote } from '../messages/errors.js';
import { printValue } from '../messages/print-value.js';
import { withNotesOf } from '../mocha/failure-notes.js';
import { aroundRun, type Done, divertUncaught, type Run } from '../mocha/outcome.js';
import { enterTest, leaveTest } from '../mocha/running-test.js';
import { firstAttemptOf } from '../mocha/tree.js';
import type { BlockSettings } from './block-settings.js';

/** How the tests of one block run. */
export interface Routine extends BlockSettings {
  readonly guards: GuardedClass;
  readonly checkpoint: 'quick' | 'thorough';
  /** Whether the block has `afterEach` hooks, which still need the stubs. */
  readonly endsInHook: boolean;
}

/** One attempt at one test, from bootstrap to teardown. */
export class IsolatedTest {
  target: object | undefined;
  /** Why the test cannot run. */
  setUpFailure: unknown;
  readonly #isolation: Isolation;
  #hasEnded = false;
  #judgedCalls = 0;

  constructor(
    readonly test: Mocha.Test,
    private readonly routine: Routine,
  ) {
    this.#isolation = new Isolation(routine.plan, routine.guards, routine.checkpoint);
    this.#isolation.watch.testSource = firstAttemptOf(test).body;
    this.#isolation.defer(aroundRun(test, (run, done) => this.#run(run, done)));
    enterTest(test);
  }

  /** For an async bootstrap, it resolves to the step that is left. */
  setUp(): PromiseLike<() => void> | undefined {
    const { bootstrap, configuration, plan } = this.routine;
    const made = bootstrap?.(...configuration);
    // An instance may have a `then` of its own.
    if (!inheritsFrom(made, Reflect.get(plan.subject, 'prototype') ?? plan.subject) && isThenable(made)) {
      return Promise.resolve(made).then((target) => () => this.#adopt(target));
    }
    if (bootstrap) this.#adopt(made);
    else this.#arm(undefined);
    return undefined;
  }

  /** An unmocked call that was caught after the test had passed, in a hook or by work left running. */
  get lateFailure(): unknown {
    const late = this.#isolation.watch.caught[this.#judgedCalls];
    if (!late || this.#hasEnded || this.test.state !== 'passed') return undefined;
    return withNote(
      late,
      'This call was made, and its error caught, after the test had ended. Make the test wait for it.',
    );
  }

  /** Lifts the guards and runs the teardown. A promise, where there is one, resolves to its failure. */
  end(): Promise<unknown> | undefined {
    if (this.#hasEnded) return undefined;
    this.#hasEnded = true;
    this.#isolation.close();
    leaveTest(this.test);
    const { teardown, bootstrap, configuration, plan } = this.routine;
    const subject = bootstrap ? this.target : plan.subject;
    if (!teardown || !subject) return undefined;
    const ms = this.test.timeout();
    const work = new Promise((resolve) => resolve(Reflect.apply(teardown, undefined, [subject, ...configuration])));
    return withDeadline(work, ms, `Timeout of ${ms}ms exceeded. Make sure that the teardown's promise settles.`).then(
      () => undefined,
      (failure: unknown) => withNote(failure, 'This happened in the teardown.'),
    );
  }

  #adopt(target: unknown): void {
    if (!isObject(target)) {
      const { subjectName } = this.routine.plan;
      throw new TypeError(
        `bootstrap returned ${printValue(target)}, not an instance of ${subjectName}.\n` +
          `  Return the instance, as in () => new ${subjectName}().`,
      );
    }
    this.target = target;
    this.#arm(target);
  }

  #arm(target: object | undefined): void {
    const { plan, keepToCheck } = this.routine;
    checkMemberUnderTest(plan, target);
    if (keepToCheck.length > 0) checkKept(keepToCheck, plan, target);
    this.#isolation.arm(target);
  }

  #run(run: Run, done: Done): void {
    if (this.setUpFailure) return this.#judge(this.setUpFailure, done);
    const { watch, audit } = this.#isolation;
    audit?.startBody();
    watch.duringTest = true;
    try {
      run((failure) => this.#judge(failure, done));
    } finally {
      watch.duringTest = false;
    }
  }

  #judge(ownFailure: unknown, done: Done): void {
    const isolation = this.#isolation;
    let uncaught: unknown;
    const stopDiverting = divertUncaught(this.test, (error) => {
      uncaught ??= error;
    });
    isolation.watch.settle(() => {
      const verdict = isolation.lifted(() =>
        verdictOf(isolation, combine(ownFailure, uncaught, 'Then an error went uncaught:')),
      );
      uncaught = undefined;
      this.#judgedCalls = isolation.watch.caught.length;
      const report = (teardownFailure?: unknown): void => {
        stopDiverting();
        const afterwards = teardownFailure ?? uncaught;
        // A skipped test would hide it.
        if (afterwards) this.test.pending = false;
        const failure = combine(verdict, afterwards && toError(afterwards), 'Then the teardown failed:');
        // Reporters print the values on an error as they are told of it.
        isolation.lifted(() => done(withNotesOf(this.test, failure)));
      };
      const ending = this.routine.endsInHook ? undefined : this.end();
      if (ending) void ending.then(report);
      else report();
    });
  }
}
