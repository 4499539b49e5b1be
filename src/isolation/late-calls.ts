import { afterTheirTest } from '../guards/dispatch.js';
import { runReal } from '../guards/guard.js';
import { GuardedObject } from '../guards/guarded-object.js';
import { NotMockedError } from '../guards/not-mocked-error.js';
import { PRINT_HOOKS } from '../guards/print-hooks.js';
import { ignoreIfUncaught } from '../host/stray-errors.js';
import { FAILS_BY_OPTION, warnOfTest } from '../host/warnings.js';
import { errorWithoutFrames, indent } from '../messages/errors.js';
import { currentRun, outsideTests } from '../mocha/current-run.js';
import { isMochaFrame } from '../mocha/frames.js';
import { framesBelow, isInPackage, isWithin, locate } from '../reflect/call-sites.js';
import type { Call } from '../reflect/members.js';
import { sideTable } from '../reflect/side-table.js';
import { placeOfCall } from '../reflect/trace.js';
import { type Plan, staysReal } from './plan.js';

/** A finished test, as far as its late calls need it. */
export interface Finished {
  readonly test: Mocha.Test;
  readonly plan: Plan;
}

const fieldGuards = sideTable<GuardedObject>();

/** Finds the calls that a class's finished tests left behind, for as long as its suite runs. */
export class LateCalls {
  readonly #failures = new Set<string>();
  /** Held weakly, so that a finished test keeps no target alive. */
  readonly #withFields: WeakRef<object>[] = [];
  #isOver = false;
  #depth = 0;

  constructor(private readonly specFiles: ReadonlySet<string>) {}

  watch(target: object, finished: Finished, hasFields: boolean): void {
    afterTheirTest.set(target, (call) => this.#answer(target, call, finished));
    if (!hasFields) return;
    fieldGuards.set(target, new GuardedObject(target));
    this.#withFields.push(new WeakRef(target));
  }

  /** For a target that serves another test. */
  forget(target: object): void {
    if (!afterTheirTest.get(target)) return;
    afterTheirTest.set(target, undefined);
    fieldGuards.get(target)?.lift({ keepState: true });
    fieldGuards.set(target, undefined);
  }

  /** Reports the call if it is late, and says whether it was. */
  report(owner: object, call: Call, name: string, finished: Finished): boolean {
    if (this.#isOver || this.#depth > 0 || isMadeOnPurpose(owner, call, this.specFiles)) return false;
    const { test, plan } = finished;
    const place = placeOfCall(call.entryPoint);
    const text = [
      `${name} was called after the test had ended, by work that it left behind.`,
      ...(place ? [`  The call is in ${place}`] : []),
      '  Make the test wait for that work, use a fake clock, or stop it in the teardown.',
    ].join('\n');
    if (plan.warnings === 'print') warnOfTest(test, text);
    if (plan.warnings === 'fail') this.#failures.add(`In "${test.fullTitle()}":\n${indent(text)}`);
    return true;
  }

  /** Stops watching. Returns what the run fails with, if anything. */
  end(): Error | undefined {
    this.#isOver = true;
    for (const target of this.#withFields.splice(0)) this.forget(target.deref() ?? {});
    return this.#failures.size > 0 ? errorWithoutFrames([...this.#failures, FAILS_BY_OPTION].join('\n\n')) : undefined;
  }

  #answer(target: object, call: Call, finished: Finished): unknown {
    const { plan } = finished;
    const { member } = call;
    const isGuarded = member.key !== plan.key && !PRINT_HOOKS.has(member.key) && !staysReal(plan, member, target);
    if (!isGuarded) {
      // A hook may reach the guarded members through one of these.
      if (currentRun().hook?.isOnStack) currentRun().hook!.used.push(target);
      return runReal(call);
    }
    const name = String(member.key);
    const isLate = this.report(target, call, name, finished);
    if (isLate && plan.warnings === 'fail') {
      const error = new NotMockedError(name, `  It was called after the test "${finished.test.title}" had ended.`);
      ignoreIfUncaught(error);
      throw error;
    }
    this.#depth++;
    try {
      return isLate ? outsideTests(() => runReal(call)) : runReal(call);
    } catch (error) {
      if (isLate && error instanceof NotMockedError) ignoreIfUncaught(error);
      throw error;
    } finally {
      this.#depth--;
    }
  }
}

/** Whether a hook or a later test made the call. */
function isMadeOnPurpose(owner: object, { entryPoint }: Call, specFiles: ReadonlySet<string>): boolean {
  const { hook } = currentRun();
  if (hook?.used.includes(owner)) return true;
  if (hook) locate([hook.fn]);
  const frames = framesBelow(entryPoint);
  if (hook) {
    const isByHook = hook.isOnStack || frames.some((frame) => specFiles.has(frame.file) || isWithin(frame, hook.fn));
    if (isByHook) hook.used.push(owner);
    return isByHook;
  }
  // A test that calls an earlier target has Mocha below it. So has one that ticks a fake clock.
  const isTimer = frames.some((frame) => isInPackage(frame, /fake-timers$/));
  return !isTimer && frames.some((frame) => !frame.isAsync && isMochaFrame(frame));
}
