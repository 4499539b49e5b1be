import { actingFrame } from '../../callers/who.js';
import { isDouble, wasGivenResult } from '../../doubles/doubles.js';
import { observeCalls, unobserved } from '../../doubles/observe-calls.js';
import type { Sandbox } from '../../doubles/sandboxes.js';
import { factsOf } from '../../fakes/known-fakes.js';
import { placesAround } from '../../fakes/placed-doubles.js';
import { isFakeFunction } from '../../guards/guard.js';
import { isMock } from '../../guards/mock-routing.js';
import { SharedGuards } from '../../guards/shared-guards.js';
import { Isolation } from '../../isolation/isolation.js';
import { staysReal } from '../../isolation/plan.js';
import type { Kind } from '../../isolation/real-calls.js';
import { classOwning } from '../../reflect/classes.js';
import { type Call, functionIn, isClass, type Key, type Member, ROLES } from '../../reflect/members.js';
import type { CallShape, MethodRef } from '../record-format.js';
import { mayCallBack } from './callbacks.js';
import { isKeptUnder } from './look-ups.js';
import { methodOf } from './method-refs.js';
import { type Observed, observeCall } from './observe-call.js';
import { StubAnswers } from './stub-answers.js';
import { isPlaceOfGetter, type Position, type Stubbed, stubbedAt } from './stubbed.js';
import { stubsElsewhere } from './stubs-elsewhere.js';

/** The calls of one test: those that its stubs took, and those of the method under test. */
export class TestRecording {
  readonly assumptions: (Stubbed & { call: CallShape })[] = [];
  readonly evidence: CallShape[] = [];
  /** The names of the fakes that it had. */
  readonly fakes = new Set<string>();
  readonly test: Mocha.Test;
  readonly method: MethodRef | undefined;
  /** The method under test, once it has been called. */
  real: Member | undefined;
  #isolation: Isolation | undefined;
  readonly #observed = new Set<unknown>();
  readonly #answers = new StubAnswers();
  /** The keys of the real members that have run, to tell a stub from a spy. */
  #reached: Key[] = [];
  #isInMethod = false;
  #compactAt = 1000;

  /** It is made when the test first calls the code under test. */
  constructor(isolation: Isolation, sandboxes: readonly Sandbox[]) {
    const { subject, plan } = isolation;
    this.test = isolation.test;
    this.method = methodOf(subject, plan.key, subject !== plan.subject);
    this.#isolation = isolation;
    isolation.aroundReal = (call, kind, run) => this.#runReal(call, kind, run);
    isolation.defer(() => {
      this.#isolation = undefined;
      this.#observed.clear();
      this.#answers.clear();
    });
    this.look();
    for (const stub of stubsElsewhere(subject, sandboxes).filter(({ real }) => !this.#observed.has(real))) {
      isolation.defer(observeCalls(stub, (_, proceed) => this.#answers.take(proceed)));
    }
  }

  /** Observes the mocks that stand now. */
  look(): void {
    const { subject, plan } = this.#isolation!;
    for (const holder of placesAround(subject).keys()) {
      const facts = factsOf(holder);
      // The members of a struct, of a class and of a prototype are their own.
      const isInstance =
        holder === subject ? subject !== plan.subject : facts !== undefined && !SharedGuards.find(holder);
      if (facts && isInstance) this.fakes.add(facts.name);
      for (const key of SharedGuards.find(holder)?.checkpoint().keys() ?? Reflect.ownKeys(holder)) {
        this.#lookForValue({ holder, key, isInstance, facts });
        this.#lookForMocks({ holder, key, isInstance, facts });
      }
    }
  }

  /** As `sinon.stub(…).value(…)` puts in the place of a getter. It counts as one call. */
  #lookForValue(position: Position): void {
    const { holder, key } = position;
    const slot = Object.getOwnPropertyDescriptor(holder, key);
    const isData = slot && 'value' in slot && typeof slot.value !== 'function';
    if (!isData || this.#observed.has(key) || !isPlaceOfGetter(position)) return;
    this.#observed.add(key);
    this.#answers.add(slot.value);
    const keep = (call: Observed): void => void this.assumptions.push({ ...stubbedAt(position), call });
    observeCall([], () => slot.value, { stubbedOn: holder }, keep);
  }

  #lookForMocks(position: Position): void {
    const { holder, key } = position;
    const slot = Object.getOwnPropertyDescriptor(holder, key);
    for (const role of ROLES) {
      const mock = functionIn(slot, role);
      if (!mock || !isMock(mock) || this.#observed.has(unobserved(mock))) continue;
      const member = { holder, key, role, real: mock };
      const stubbed = isFakeFunction(mock) || isClass(mock) || this.#isKeptField(member) ? {} : stubbedAt(position);
      if (!stubbed.method && !stubbed.role) continue;
      this.#observed.add(unobserved(mock));
      this.#isolation!.defer(observeCalls(member, (args, proceed) => this.#takeCall(stubbed, member, args, proceed)));
    }
  }

  /** It has no guard, and so looks like a plain mock. */
  #isKeptField(member: Member): boolean {
    const { subject, plan } = this.#isolation!;
    const isField = member.holder === subject && !(member.key in (Object.getPrototypeOf(subject) ?? {}));
    return isField && !isDouble(member.real) && staysReal(plan, member, subject);
  }

  #takeCall(
    stubbed: Stubbed,
    { real: mock, holder, key, role }: Member,
    args: unknown[],
    proceed: () => unknown,
  ): unknown {
    if (!this.#isByCode()) return proceed();
    const stubbedOn = classOwning(holder) ? this.#isolation!.subject : holder;
    const reached: Key[] = (this.#reached = []);
    return observeCall(args, proceed, { stubbedOn }, (call, result) => {
      // A spy's answer is the real method's.
      if (reached.includes(key)) return;
      this.#answers.add(result);
      const isBlank = result === undefined && (role === 'set' || !wasGivenResult(unobserved(mock), args));
      const claimed: Observed = isBlank ? { args: call.args } : call;
      if (mayCallBack(unobserved(mock), args, claimed)) claimed.callsBack = true;
      this.assumptions.push({ ...stubbed, call: claimed });
      this.#compact();
    });
  }

  #runReal(call: Call, kind: Kind, run: () => unknown): unknown {
    this.#reached.push(call.member.key);
    // Its recursion and its `super` are not what a stub stands for.
    if (kind !== 'live' || this.#isInMethod) return run();
    this.real = call.member;
    this.#isInMethod = true;
    try {
      return observeCall(call.args, run, { answers: this.#answers }, (shape, result) => {
        if (isKeptUnder(call.receiver, call.args[0], result)) shape.looksUp = true;
        this.evidence.push(shape);
        this.#compact();
      });
    } finally {
      this.#isInMethod = false;
    }
  }

  #isByCode(): boolean {
    const watch = this.#isolation?.watch;
    if (!watch || watch.isInsideCode) return watch !== undefined;
    return actingFrame(watch.authors.capture(this.#isByCode)())?.home !== 'test';
  }

  /** So that a loop of a million calls keeps no million shapes. */
  #compact(): void {
    if (this.assumptions.length + this.evidence.length < this.#compactAt) return;
    dropRepeats(this.assumptions, ({ call }) => call);
    dropRepeats(this.evidence, (call) => call);
    this.#compactAt = 1000 + 2 * (this.assumptions.length + this.evidence.length);
  }
}

function dropRepeats<Item>(items: Item[], callOf: (item: Item) => CallShape): void {
  const isPending = ({ timing, result, failure }: CallShape): boolean => timing === 'promise' && !result && !failure;
  const distinct = new Map(items.map((item) => [isPending(callOf(item)) ? item : JSON.stringify(item), item]));
  items.length = 0;
  for (const item of distinct.values()) items.push(item);
}
