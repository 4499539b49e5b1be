import { type Refusal, refuse } from '../guards/refusal.js';
import { ignoreIfUncaught } from '../host/stray-errors.js';
import { currentRun, isolatingScope, outsideTests, Scope } from '../mocha/current-run.js';
import type { Call, Key } from '../reflect/members.js';

const fakes = new WeakMap<object, { name: string; keys: ReadonlySet<Key> | undefined; madeIn: Scope | undefined }>();

/** @param keys The fake's own keys, unless any name is one of its members. */
export function registerFake(fake: object, name: string, keys?: readonly Key[]): void {
  fakes.set(fake, { name, keys: keys && new Set(keys), madeIn: isolatingScope() });
  noteFakeInUse(fake);
}

export function forgetFake(fake: object): void {
  fakes.delete(fake);
}

export function noteFakeInUse(fake: object): void {
  for (const scope of currentRun().scopes) scope.fakes.add(fake);
}

/** `undefined` for anything but a fake. */
export function fakeName(value: object): string | undefined {
  return fakes.get(value)?.name;
}

export function fakeKeys(fake: object): ReadonlySet<Key> | undefined {
  return fakes.get(fake)?.keys;
}

/** As `refuse`, except that the test that happens to be running is not blamed for what a finished one left behind. */
export function refuseOnFake(fake: object, call: Call, refusal: Refusal): never {
  const { name, madeIn } = fakes.get(fake) ?? {};
  const running = isolatingScope();
  const isReplaced = !running || [...running.fakes].some((other) => other !== fake && fakeName(other) === name);
  const isStale = isReplaced && !running?.fakes.has(fake) && !running?.watch?.isInsideCode;
  if (!isStale || !madeIn?.onLateCall?.(call, refusal.name ?? String(call.member.key))) return refuse(call, refusal);
  try {
    return outsideTests(() => refuse(call, refusal));
  } catch (error) {
    ignoreIfUncaught(error as Error);
    throw error;
  }
}
