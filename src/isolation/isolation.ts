import { Authors } from '../callers/authors.js';
import { whoWentRound } from '../callers/who.js';
import { runReal } from '../guards/guard.js';
import { GuardedClass } from '../guards/guarded-class.js';
import { GuardedTarget } from '../guards/guarded-target.js';
import { type Addition, isWrittenInClass } from '../guards/installed-functions.js';
import { MockRouter } from '../guards/mock-routing.js';
import { NotMockedError } from '../guards/not-mocked-error.js';
import { PRINT_HOOKS } from '../guards/print-hooks.js';
import { refuse } from '../guards/refusal.js';
import { withNote } from '../messages/errors.js';
import { type IsolatingScope, Scope } from '../mocha/current-run.js';
import { inheritsFrom } from '../reflect/classes.js';
import type { Answer, Call, Member } from '../reflect/members.js';
import { CallWatch, type Judged } from '../verdict/call-watch.js';
import { FakeReads } from '../verdict/fake-reads.js';
import { StrictAudit } from '../verdict/strict-audit.js';
import { type Observed, verdictOf } from '../verdict/verdict.js';
import { LateCalls } from './late-calls.js';
import { labelOf, lists, type Plan, staysReal } from './plan.js';
import { checkGuardable } from './plan-checks.js';
import { type Kind, RealCalls } from './real-calls.js';
import { SpecNames } from './spec-names.js';

/** What the tests of one class share. */
export interface Surroundings {
  readonly guards: GuardedClass;
  readonly lateCalls: LateCalls;
  readonly specFiles: ReadonlySet<string>;
}

/** These are told whenever a test calls the code under test. */
export const entryListeners = new Set<(isolation: Isolation, call: Call) => void>();

/** One test's isolation. It is open from before the target is made, and guards from `arm` until `close`. */
export class Isolation extends Scope implements IsolatingScope {
  readonly watch: CallWatch;
  readonly fakeReads: FakeReads;
  audit: StrictAudit | undefined;
  /** The recorder of contracts sets it, to stand around each call of a real member. */
  aroundReal: ((call: Call, kind: Kind, run: () => unknown) => unknown) | undefined;
  /** Whether the test is known not to have entered the method under test. */
  isIdle = true;
  /** Once there is a target, these are the guards on the class that it was made from. */
  #guards: GuardedClass;
  readonly #lateCalls: LateCalls;
  readonly #specFiles: ReadonlySet<string>;
  readonly #real = new RealCalls();
  #target: GuardedTarget | undefined;
  readonly #router = new MockRouter(({ entryPoint, member }) => {
    const running = this.#real.innermost;
    const stack = this.watch.authors.capture(entryPoint)();
    return whoWentRound(stack, member, running?.holder === this.#target?.object ? undefined : running);
  });
  /** Until it is armed, and while the target is printed, every member is real. */
  #isLifted = true;
  /** The functions that stood on the class before the code first ran, which only the test's helpers can have added. */
  #addedBeforeCode: readonly Member[] = [];

  constructor(
    override readonly test: Mocha.Test,
    readonly plan: Plan,
    { guards, lateCalls, specFiles }: Surroundings,
    testFunctions: readonly object[],
  ) {
    super(test);
    this.#guards = guards;
    this.#specFiles = specFiles;
    this.#lateCalls = lateCalls;
    const classes = typeof plan.subject === 'function' ? guards.statics.holders : [];
    this.watch = new CallWatch(new Authors(testFunctions, specFiles), classes);
    this.fakeReads = new FakeReads(this.watch);
  }

  /** The target, or in a static block the class or the struct. */
  get subject(): object {
    return this.#target?.object ?? this.plan.subject;
  }

  get underTest(): string {
    return labelOf(this.plan);
  }

  /** Starts guarding. Throws if a member that should be guarded cannot be. */
  arm(target: object | undefined): void {
    const { key, subject, strict } = this.plan;
    if (target) this.#target = new GuardedTarget(target, this.#guards, (field) => this.#keepsField(field));
    this.#guards = this.#target?.cls ?? this.#guards;
    this.#guards.adoptAdditions(this.#additions());
    const stuck = this.#target?.unguardable ?? this.#guards.unguardableStatics;
    if (stuck.length > 0) this.#checkUnguardable(stuck);
    if (key === 'constructor') this.#assumeEntered(typeof subject === 'function' ? subject : () => {});
    if (strict) this.audit = new StrictAudit(target ?? subject, this.watch.authors.tests);
    this.#isLifted = false;
  }

  /** Stops guarding, and undoes the mocks made since it was opened. */
  override close(): void {
    this.watch.judge();
    this.audit?.stop();
    const cameWithCode = (addition: Member): boolean =>
      this.watch.hasCodeRun && !this.#addedBeforeCode.some(({ real }) => real === addition.real);
    this.#guards.adoptAdditions(this.#additions().filter((each) => cameWithCode(each) || isWrittenInClass(each)));
    this.#target?.undoMocks();
    super.close();
    this.#lateCalls.watch(this.test, this.plan, this.#guards, this.#target);
  }

  override onRefusal(error: NotMockedError, call: Call): void {
    this.watch.noteRefusal(error, call);
  }

  get targetCode(): string {
    return this.#names.target;
  }

  codeFor(isWanted: (value: object) => boolean): string | undefined {
    return this.#names.pathTo(isWanted);
  }

  override answerFor(call: Call): Answer | undefined {
    if (this.#isLifted || !this.#ownerOf(call)) return undefined;
    if (this.watch.isInsideCode) return this.#answer;
    return this.#lateCalls.answerIfStray(call, this.test, this.plan, this.#guards) ?? this.#answer;
  }

  /** What the test fails with, if anything, given its own failure. */
  verdict(failure: unknown): unknown {
    const observed = this.#observed(this.watch.judge(), this.audit, this.fakeReads.idle);
    return this.lifted(() => verdictOf(observed, failure));
  }

  /** What the test fails with for the calls that a hook, or work left running, made after the verdict. */
  failureSinceVerdict(): unknown {
    const calls = this.watch.judge();
    const failure = calls.length > 0 && this.test.state !== 'failed' && verdictOf(this.#observed(calls), undefined);
    return failure
      ? withNote(failure, 'This call was made in a hook, or by work that the test did not wait for.')
      : undefined;
  }

  /** Runs `action` with every member real. */
  lifted<Result>(action: () => Result): Result {
    const wasLifted = this.#isLifted;
    this.#isLifted = true;
    try {
      return action();
    } finally {
      this.#isLifted = wasLifted;
    }
  }

  get #names(): SpecNames {
    return new SpecNames(this.plan, this.test, this.#target?.object, this.#specFiles);
  }

  readonly #answer: Answer = (call) => {
    const { member } = call;
    const { plan } = this;
    const target = this.#target?.object;
    if (this.#isLive(member)) {
      this.isIdle = false;
      return this.#runReal(call, 'live');
    }
    if (PRINT_HOOKS.has(member.key) && !this.watch.isCalledByCode(call.entryPoint)) {
      return this.lifted(() => runReal(call));
    }
    const isDeep = lists(plan.keepDeep, member, target) || this.#real.isUnderDeep(call);
    if (!isDeep && staysReal(plan, member, target)) return this.#runReal(call, 'kept');

    const owner = this.#ownerOf(call)!;
    const route = this.#router.route(call, owner);
    if (typeof route === 'function') return this.#router.run(route, call);
    if (isDeep || route === 'real') return this.#runReal(call, isDeep ? 'deep' : 'kept');
    return refuse(call, {
      ...this.#names.stubSiteFor(owner, call),
      keepable: true,
      inside: this.#real.keptBehind(call),
    });
  };

  #runReal(call: Call, kind: Kind): unknown {
    const { watch, audit } = this;
    const isEntry = !watch.isInsideCode;
    if (!watch.hasCodeRun) this.#addedBeforeCode = this.#additions();
    if (isEntry) {
      for (const listener of entryListeners) listener(this, call);
      audit?.beforeCall(call.args);
    }
    this.#real.enter(call, kind);
    try {
      return this.aroundReal ? this.aroundReal(call, kind, () => watch.run(call)) : watch.run(call);
    } finally {
      this.#real.leave();
      if (isEntry) audit?.afterCall();
    }
  }

  /** The isolated object that the call is on, if it is on one. */
  #ownerOf(call: Call): object | undefined {
    const { subject, key } = this.plan;
    const cls = this.#guards.classCalledBy(call);
    if (cls || !this.#target) return cls;
    if (this.#target.takes(call)) return this.#target.object;
    const isNewInstance = key === 'constructor' && inheritsFrom(call.receiver, Reflect.get(subject, 'prototype'));
    return isNewInstance && this.#target.prototypes.holders.includes(call.member.holder)
      ? (call.receiver as object)
      : undefined;
  }

  #isLive(member: Member): boolean {
    return member.key === this.plan.key && this.#guards.sideOf(member) === this.plan.side;
  }

  #additions(): Addition[] {
    return (this.#target ?? this.#guards).additions();
  }

  /** A kept field gets no guard, so that it is still the listener that the constructor added. */
  #keepsField(field: Member): boolean {
    const { plan } = this;
    if (field.role !== 'value' || field.key === plan.key || !staysReal(plan, field, field.holder)) return false;
    this.watch.authors.addCode(field.real);
    if (lists(plan.keepDeep, field, field.holder)) this.#real.addUnwatched(field.real);
    return true;
  }

  /** Notes code under test that runs without passing a guard. */
  #assumeEntered(code: object): void {
    this.watch.noteCode(code);
    this.isIdle = false;
  }

  #checkUnguardable(members: readonly Member[]): void {
    const others = members.filter((member) => !this.#isLive(member));
    for (const member of members) if (!others.includes(member)) this.#assumeEntered(member.real);
    checkGuardable(others, this.plan, this.#target?.object);
  }

  #observed(calls: readonly Judged[], audit?: StrictAudit, idleReads: readonly string[] = []): Observed {
    const { test, underTest, plan, isIdle } = this;
    return { test, underTest, calls, audit, idleReads, warnings: plan.warnings, isIdle };
  }
}
