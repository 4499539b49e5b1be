import { type Refusal, refuse } from '../guards/refusal.js';
import { ignoreIfUncaught } from '../host/stray-errors.js';
import { currentRun, type IsolatingScope, isolatingScope, outsideTests } from '../mocha/current-run.js';
import type { AnyClass } from '../reflect/classes.js';
import type { Call, Key } from '../reflect/members.js';
import { sideTable } from '../reflect/side-table.js';

export interface FakeFacts {
  readonly name: string;
  /** Its own keys, unless any name is one of its members. */
  readonly keys?: readonly Key[];
  /** Those of its members that hold stubs or data of their own. */
  readonly nested?: readonly object[];
  /** Where a proxy keeps its own properties. */
  readonly state?: object;
  readonly cls?: AnyClass | undefined;
}

const fakes = sideTable<{ facts: FakeFacts; madeIn: IsolatingScope | undefined }>();

export function registerFake(fake: object, facts: FakeFacts): void {
  fakes.set(fake, { facts, madeIn: isolatingScope() });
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
  const [name, madeIn] = [fakeName(fake), fakes.get(fake)?.madeIn];
  const running = isolatingScope();
  const isReplaced = !running || [...running.fakes].some((other) => other !== fake && fakeName(other) === name);
  const isStale = isReplaced && !running?.fakes.has(fake) && !running?.watch.isInsideCode;
  if (!isStale || !madeIn?.reportIfLate(call, refusal.name ?? String(call.member.key))) return refuse(call, refusal);
  try {
    return outsideTests(() => refuse(call, refusal));
  } catch (error) {
    ignoreIfUncaught(error as Error);
    throw error;
  }
}
