import { currentRun } from '../mocha/current-run.js';
import type { Key } from '../reflect/members.js';

const fakes = new WeakMap<object, { name: string; keys: ReadonlySet<Key> | undefined }>();

/** @param keys The fake's own keys, unless any name is one of its members. */
export function registerFake(fake: object, name: string, keys?: readonly Key[]): void {
  fakes.set(fake, { name, keys: keys && new Set(keys) });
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
