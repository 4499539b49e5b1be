import { createStub } from '../doubles/doubles.js';
import { putBack } from '../guards/put-back.js';
import { suggest } from '../messages/suggest.js';
import { isolatingScope } from '../mocha/current-run.js';
import { findDescriptor, holdsFunction, type Key } from '../reflect/members.js';
import { memberNames } from '../reflect/platform.js';
import { type AnyFunction, isAsync } from '../reflect/values.js';

/** Stubs each sibling, until the test ends, on the first of `owners` that has it. */
export function placeStubs(stubs: object, owners: readonly object[]): void {
  for (const key of Reflect.ownKeys(stubs)) {
    const owner = owners.find((candidate) => holdsFunction(findDescriptor(candidate, key)));
    if (!owner) {
      throw new TypeError(
        `stubs lists '${String(key)}', which is no method here. ${suggest(String(key), owners.flatMap(memberNames))}`,
      );
    }
    place(owner, key, slotFor(findDescriptor(owner, key)!, Reflect.get(stubs, key)));
  }
}

function slotFor(member: PropertyDescriptor, given: unknown): PropertyDescriptor {
  const giving = isAsync(member.value) ? async () => given : () => given;
  const stub = createStub(typeof given === 'function' ? (given as AnyFunction) : giving);
  const enumerable = member.enumerable ?? false;
  return 'value' in member ? { enumerable, value: stub, writable: true } : { enumerable, get: stub };
}

function place(owner: object, key: Key, slot: PropertyDescriptor): void {
  // A frozen target takes no stub, but its prototype does.
  const holder: object = Object.isExtensible(owner) || Object.hasOwn(owner, key) ? owner : Object.getPrototypeOf(owner);
  const found = Object.getOwnPropertyDescriptor(holder, key);
  Object.defineProperty(holder, key, { ...slot, configurable: found?.configurable ?? true });
  isolatingScope()?.defer(() => putBack(holder, key, found));
}
