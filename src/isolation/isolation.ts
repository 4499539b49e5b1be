import { memberBehind, runReal } from '../guards/guard.js';
import type { GuardedChain } from '../guards/guarded-chain.js';
import type { GuardedClass } from '../guards/guarded-class.js';
import { GuardedObject } from '../guards/guarded-object.js';
import { isOverridden, MockRouter } from '../guards/mock-routing.js';
import type { NotMockedError } from '../guards/not-mocked-error.js';
import { PRINT_HOOKS } from '../guards/print-hooks.js';
import { refuse } from '../guards/refusal.js';
import { isCompiledExport, unguardableError } from '../guards/unguardable.js';
import { withNote } from '../messages/errors.js';
import { holderCode, variableFor } from '../messages/stub-line.js';
import { Scope } from '../mocha/current-run.js';
import { inheritsFrom } from '../reflect/classes.js';
import { type Answer, type Call, findDescriptor, type Member } from '../reflect/members.js';
import { CallWatch } from '../verdict/call-watch.js';
import { StrictAudit } from '../verdict/strict-audit.js';
import { verdictOf } from '../verdict/verdict.js';
import { labelOf, type Plan, staysReal } from './plan.js';

/** Called with the target or the class when a test first calls the code under test. */
export const entryListeners = new Set<(subject: object) => void>();

/** One test's isolation. It is open from before the target is made, and guards from `arm` until `close`. */
export class Isolation extends Scope {
  override readonly watch: CallWatch;
  override readonly underTest: string;
  audit: StrictAudit | undefined;
  #target: object | undefined;
  #prototypes: GuardedChain | undefined;
  #fields: GuardedObject | undefined;
  #router: MockRouter | undefined;
  /** Until it is armed, and while the target is printed, every member is real. */
  #isLifted = true;
  #wasEntered = false;
  #isIdle = true;

  constructor(
    override readonly test: Mocha.Test,
    readonly plan: Plan,
    private readonly guards: GuardedClass,
    specFiles: ReadonlySet<string>,
  ) {
    super(test);
    this.underTest = labelOf(plan);
    this.watch = new CallWatch(typeof plan.subject === 'function' ? guards.statics.holders : [], specFiles);
  }

  /** Starts guarding. Throws if a member that should be guarded cannot be. */
  arm(target: object | undefined): void {
    const { statics } = this.guards;
    this.#target = target;
    if (target) {
      const { chain, rollBack } = this.guards.chainBehind(target);
      this.#prototypes = chain;
      this.#fields = new GuardedObject(target);
      if (rollBack) this.defer(rollBack);
    }
    if (statics.unguardable.length || this.#prototypes?.unguardable.length || this.#fields?.unguardable.length) {
      this.#checkUnguardable(
        [statics, this.#prototypes, this.#fields].flatMap((guarded) => guarded?.unguardable ?? []),
      );
    }
    if (this.plan.key === 'constructor') this.#isIdle = false;
    if (this.plan.key === 'constructor' && typeof this.plan.subject === 'function') {
      this.watch.assumeEntered(this.plan.subject);
    }
    if (this.plan.strict) this.audit = new StrictAudit(target ?? this.plan.subject);
    this.#isLifted = false;
  }

  /** Stops guarding, and undoes the mocks made since it was opened. */
  override close(): void {
    this.#fields?.lift({ keepState: true });
    super.close();
  }

  override onRefusal(error: NotMockedError, call: Call): void {
    this.watch.noteRefusal(error, call);
  }

  /** What the test fails with, if anything, given its own failure. */
  verdict(failure: unknown): unknown {
    const { test, underTest, audit, plan } = this;
    const calls = this.watch.judge();
    if (!audit && calls.length === 0) return failure;
    const observed = { test, underTest, calls, audit, warnings: plan.warnings, isIdle: this.#isIdle };
    return this.lifted(() => verdictOf(observed, failure));
  }

  /** For the calls that were made after the verdict, by a hook or by work left running. */
  afterthought(): unknown {
    const { test, underTest, plan } = this;
    const calls = this.watch.judge();
    if (calls.length === 0 || test.state === 'failed') return undefined;
    const failure = verdictOf(
      { test, underTest, calls, audit: undefined, warnings: plan.warnings, isIdle: false },
      undefined,
    );
    return failure && withNote(failure, 'This call was made in a hook, or by work that the test did not wait for.');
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

  override answerFor(call: Call): Answer | undefined {
    return !this.#isLifted && this.#ownerOf(call) ? this.#answer : undefined;
  }

  readonly #answer: Answer = (call) => {
    const { member } = call;
    if (this.#isLive(member)) {
      this.#isIdle = false;
      return this.#runWatched(call);
    }
    if (PRINT_HOOKS.has(member.key) && !this.watch.isCalledByCode(call.site)) return this.lifted(() => runReal(call));
    if (staysReal(this.plan, member, this.#target)) return this.#runWatched(call);

    const owner = this.#ownerOf(call)!;
    const route = (this.#router ??= new MockRouter()).route(call, owner);
    if (route === 'real') return this.#runWatched(call);
    if (route === 'unmocked') refuse(call, { owner: this.#codeFor(owner, call), keepable: true });
    return Reflect.apply(route, call.receiver, call.args);
  };

  #runWatched(call: Call): unknown {
    if (!this.#wasEntered) {
      this.#wasEntered = true;
      for (const listener of entryListeners) listener(this.#target ?? this.plan.subject);
    }
    if (!this.audit || this.watch.isInsideCode) return this.watch.run(call);
    return this.audit.aroundCall(call.args, () => this.watch.run(call));
  }

  /** The isolated object that the call is on, if it is on one. */
  #ownerOf(call: Call): object | undefined {
    const { subject, key } = this.plan;
    const target = this.#target;
    if (this.guards.statics.isCallOn(subject, call)) return subject;
    if (!target) return undefined;
    if (call.member.holder === target || this.#prototypes!.isCallOn(target, call)) return target;
    const isNewInstance = key === 'constructor' && inheritsFrom(call.receiver, Reflect.get(subject, 'prototype'));
    return isNewInstance && this.#prototypes!.holders.includes(call.member.holder)
      ? (call.receiver as object)
      : undefined;
  }

  #isLive({ holder, key }: Member): boolean {
    return key === this.plan.key && this.guards.statics.holders.includes(holder) === (this.plan.side === 'static');
  }

  /** Code for the object on which a stub would take this call. */
  #codeFor(owner: object, call: Call): string {
    const { holder, key, role } = call.member;
    const isSubject = owner === this.plan.subject;
    const ownerCode = isSubject ? variableFor(this.plan.subjectName, 'object') : 'target';
    const wentRoundMock = !memberBehind(findDescriptor(owner, key)?.[role]);
    const takesStubs = (isSubject || owner === this.#target) && (holder === owner || Object.isExtensible(owner));
    return takesStubs && !wentRoundMock && !isOverridden(call, owner) ? ownerCode : (holderCode(holder) ?? ownerCode);
  }

  #checkUnguardable(members: readonly Member[]): void {
    for (const { real } of members.filter((member) => this.#isLive(member))) {
      this.watch.assumeEntered(real);
      this.#isIdle = false;
    }
    const exposed = members
      .map((member): Member => (isCompiledExport(member) ? { ...member, role: 'value' } : member))
      .filter((member) => !this.#isLive(member) && !staysReal(this.plan, member, this.#target));
    if (exposed.length === 0) return;
    throw unguardableError(
      this.plan.subjectName,
      exposed,
      (keys) => `To test with them real, set { keep: [${keys}] }.`,
    );
  }
}
