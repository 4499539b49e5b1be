import { isSpy } from '../doubles/doubles.js';
import { isExpectation, mayGoUncalled } from '../doubles/expectations.js';
import { unobserved } from '../doubles/observe-calls.js';
import { type Mismatch, Usage } from '../doubles/usage.js';
import { factsOf } from '../fakes/known-fakes.js';
import { doublesIn, type PlacedDouble, type Places, placesAround } from '../fakes/placed-doubles.js';
import { printArguments } from '../messages/print-value.js';
import { suggest } from '../messages/suggest.js';
import type { Key } from '../reflect/members.js';
import { memberNames } from '../reflect/platform.js';
import type { AnyFunction } from '../reflect/values.js';

/** Finds the stubs of one test that no longer fit the code: unused, mismatched, or for a name that is gone. */
export class StrictAudit {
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
    const places = placesAround(subject, { prototypes: true });
    for (const holder of places.keys()) if (!factsOf(holder)) this.#knownKeys.set(holder, Reflect.ownKeys(holder));
    this.#look(places);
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

  /** Looks before the call, as the test may restore its stubs before it ends, and after it. */
  aroundCall<Result>(args: readonly unknown[], call: () => Result): Result {
    this.#look();
    for (const arg of args) if (!this.#seen.has(arg as AnyFunction)) this.#storedByCode.add(arg);
    try {
      return call();
    } finally {
      for (const { real } of this.#unseen()) this.#storedByCode.add(real);
    }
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

  #look(places?: Places): void {
    for (const placed of this.#unseen(places)) {
      if (!this.#seen.has(placed.real)) this.#seen.set(placed.real, { placed, usage: new Usage(placed) });
    }
  }

  #unseen(places = placesAround(this.subject, { prototypes: true })): PlacedDouble[] {
    const placed = doublesIn(places);
    return placed.filter(({ real }) => !this.#seen.has(unobserved(real)) && !this.#storedByCode.has(real));
  }

  #unknownName({ holder, key, label }: PlacedDouble): string | undefined {
    const knownKeys = factsOf(holder)?.keys ?? this.#knownKeys.get(holder);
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
