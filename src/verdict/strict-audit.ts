import type { SpecialAnswer } from '../doubles/answers.js';
import { isSpy } from '../doubles/doubles.js';
import { isExpectation, mayGoUncalled } from '../doubles/expectations.js';
import { unobserved } from '../doubles/observe-calls.js';
import { type Mismatch, Usage } from '../doubles/usage.js';
import { factsOf } from '../fakes/known-fakes.js';
import { hasLostName } from '../fakes/lost-names.js';
import { addFakes, doublesIn, type PlacedDouble, type Places, placesOfClass } from '../fakes/placed-doubles.js';
import { printArguments } from '../messages/print-value.js';
import { suggest } from '../messages/suggest.js';
import { nameOf } from '../reflect/classes.js';
import type { Key } from '../reflect/members.js';
import { memberNames } from '../reflect/platform.js';
import type { AnyFunction } from '../reflect/values.js';

/** Finds the stubs of one test that no longer fit the code: unused, mismatched, or for a name that is gone. */
export class StrictAudit {
  readonly #places: Places;
  /** The keys that each object had before the test's hooks. */
  readonly #knownKeys = new Map<object, Key[]>();
  readonly #seen = new Map<AnyFunction, { placed: PlacedDouble; usage: Usage }>();
  #madeBeforeBody = new Set<AnyFunction>();
  /** Doubles that the code under test stored itself, such as a callback. */
  readonly #storedByCode = new Set<unknown>();

  constructor(
    private readonly subject: object,
    private readonly tests: readonly object[],
  ) {
    this.#places = placesOfClass(subject);
    for (const holder of this.#places.keys()) this.#knownKeys.set(holder, Reflect.ownKeys(holder));
    this.#look();
  }

  /** @param afterHooks Whether anything has run since the guards came on. */
  startBody(afterHooks: boolean): void {
    if (afterHooks) this.#look();
    this.#madeBeforeBody = new Set(this.#seen.keys());
    for (const { usage } of this.#seen.values()) usage.reset();
  }

  stop(): void {
    for (const { usage } of this.#seen.values()) usage.stop();
  }

  /** The test may restore its stubs before it ends. */
  beforeCall(args: readonly unknown[]): void {
    this.#look();
    for (const arg of args) this.#storedByCode.add(arg);
  }

  afterCall(): void {
    for (const { real } of this.#unseen()) this.#storedByCode.add(real);
  }

  /** A paragraph per problem. */
  problems({ unused }: { unused: boolean }): string[] {
    this.#look();
    return [...this.#seen.values()].flatMap(
      ({ placed, usage }) =>
        this.#unknownName(placed) ??
        mismatch(placed.label, usage.mismatch) ??
        (unused ? this.#neverCalled(placed, usage) : undefined) ??
        [],
    );
  }

  /** A paragraph per stub that may no longer fit. */
  warnings(): string[] {
    return [...this.#seen.values()].flatMap(({ placed, usage }) => [
      ...lostName(placed),
      ...usage.unreachedAnswers.map((answer) => unreached(placed.label, answer)),
    ]);
  }

  #look(): void {
    for (const placed of this.#unseen()) {
      if (!this.#seen.has(placed.real)) this.#seen.set(placed.real, { placed, usage: new Usage(placed) });
    }
  }

  #unseen(): PlacedDouble[] {
    addFakes(this.#places, this.subject);
    return doublesIn(this.#places, (fn) => this.#seen.has(unobserved(fn)) || this.#storedByCode.has(fn));
  }

  #unknownName({ holder, key, label }: PlacedDouble): string | undefined {
    const facts = factsOf(holder);
    const knownKeys = facts ? facts.keys : this.#knownKeys.get(holder);
    if (!knownKeys || knownKeys.includes(key) || key in (Object.getPrototypeOf(holder) ?? {})) return undefined;
    const names = memberNames(holder).filter((name) => name !== String(key));
    return [
      `${label} was stubbed, but there is no member of that name.`,
      `  If it was renamed, rename the stub and its callers. ${suggest(String(key), names)}`,
    ].join('\n');
  }

  #neverCalled({ real: double, holder, key, label }: PlacedDouble, usage: Usage): string | undefined {
    if (isSpy(double) || this.#madeBeforeBody.has(double) || !usage.isUnused) return undefined;
    if (isExpectation(double) && mayGoUncalled(holder, key, this.tests)) return undefined;
    return `${label} was stubbed but never called.\n  If the code is right not to call it, remove the stub.`;
  }
}

function mismatch(label: string, unmatched: Mismatch | undefined): string | undefined {
  if (!unmatched) return undefined;
  const printCall = (args: readonly unknown[]): string => `${label}(${printArguments(args)})`;
  return [
    `${label} was called with arguments that match none of its withArgs.`,
    `  Called as:   ${printCall(unmatched.args)}`,
    `  Stubbed for: ${unmatched.expected.map(printCall).join(', ')}`,
    '  Correct the call or the withArgs, or give the stub a default with .returns().',
  ].join('\n');
}

function lostName({ holder, key, label }: PlacedDouble): string[] {
  const cls = factsOf(holder)?.cls;
  if (!cls || !hasLostName(cls, key)) return [];
  return [
    `${label} was stubbed, but ${nameOf(cls)} has no member of that name.\n` +
      `  If it was renamed, rename the stub and its callers. ${suggest(String(key), memberNames(cls.prototype))}\n` +
      `  If it is abstract or added at run time, use fake<${nameOf(cls)}>('…'), which takes any name.`,
  ];
}

function unreached(label: string, { args, call }: SpecialAnswer): string {
  const steps = [args && `withArgs(${printArguments(args)})`, call !== undefined && `onCall(${call})`].filter(Boolean);
  return `${label} has an answer that no call reached: ${steps.join('.')}.\n  If the code is right not to make that call, remove it.`;
}
