import { testBehind } from '../callers/left-behind.js';
import { type Refusal, refuse } from '../guards/refusal.js';
import { ignoreIfUncaught } from '../host/stray-errors.js';
import { currentRun, isolatingScope, outsideTests } from '../mocha/current-run.js';
import type { AnyClass } from '../reflect/classes.js';
import type { Call, Key } from '../reflect/members.js';
import { sideTable } from '../reflect/side-table.js';

export interface FakeFacts {
  readonly name: string;
  /** Its own keys, unless any name is one of its members. */
  readonly keys?: readonly Key[];
  /** The members that hold stubs or data of their own. */
  readonly nested?: readonly object[];
  /** Where a proxy keeps its own properties. */
  readonly state?: object;
  readonly cls?: AnyClass | undefined;
}

const fakes = sideTable<{ facts: FakeFacts; madeIn: Mocha.Test | undefined }>();

export function registerFake(fake: object, facts: FakeFacts): void {
  fakes.set(fake, { facts, madeIn: isolatingScope()?.test });
}

export function forgetFake(fake: object): void {
  fakes.set(fake, undefined);
}

export function noteFakeInUse(fake: object): void {
  for (const scope of currentRun().scopes) scope.fakes.add(fake);
}

/** `undefined` for anything but a fake. */
export function fakeName(value: object): string | undefined {
  return factsOf(value)?.name;
}

export function factsOf(fake: object): FakeFacts | undefined {
  return fakes.get(fake)?.facts;
}

/** As `refuse`, except that the test that happens to be running is not blamed for what a finished one left behind. */
export function refuseOnFake(fake: object, call: Call, refusal: Refusal): never {
  const madeIn = fakes.get(fake)?.madeIn;
  const isOfRunningTest = madeIn !== undefined && madeIn === isolatingScope()?.test;
  const finished = !isOfRunningTest && testBehind(call, currentRun().finishedTests.get(madeIn));
  if (!finished) return refuse(call, refusal);
  finished.report(call, refusal.name ?? String(call.member.key));
  try {
    return outsideTests(() => refuse(call, refusal));
  } catch (error) {
    ignoreIfUncaught(error as Error);
    throw error;
  }
}
