import { createStub } from '../../doubles/doubles.js';
import { putBack } from '../../guards/put-back.js';
import { suggest } from '../../messages/suggest.js';
import { isolatingScope } from '../../mocha/current-run.js';
import { findDescriptor, holdsFunction, type Key } from '../../reflect/members.js';
import { memberNames } from '../../reflect/platform.js';
import { type AnyFunction, isAsync } from '../../reflect/values.js';

/** One entry of a `stubs` object, worked out. */
export interface PlannedStub {
  readonly holder: object;
  readonly key: Key;
  readonly isAccessor: boolean;
  readonly implementation: AnyFunction;
}

/** Finds each member on the first of `owners` that has it. A result for an `async` one is wrapped in a promise. */
export function planStubs(caller: string, stubs: object, owners: readonly object[]): PlannedStub[] {
  return Reflect.ownKeys(stubs).map((key) => {
    const owner = owners.find((candidate) => holdsFunction(findDescriptor(candidate, key)));
    if (!owner) {
      throw new TypeError(
        `${caller} lists '${String(key)}', which is no method here. ${suggest(String(key), owners.flatMap(memberNames))}`,
      );
    }
    const member = findDescriptor(owner, key)!;
    const given: unknown = Reflect.get(stubs, key);
    const giving = isAsync(member.value) ? async () => given : () => given;
    return {
      // A frozen target takes no stub, but its prototype does.
      holder: Object.isExtensible(owner) || Object.hasOwn(owner, key) ? owner : Object.getPrototypeOf(owner),
      key,
      isAccessor: !('value' in member),
      implementation: typeof given === 'function' ? (given as AnyFunction) : giving,
    };
  });
}

/** Stubs each sibling until the test ends. It needs no sinon. */
export function placeStubs(stubs: object, owners: readonly object[]): void {
  for (const { holder, key, isAccessor, implementation } of planStubs('stubs', stubs, owners)) {
    const stub = createStub(implementation);
    const found = Object.getOwnPropertyDescriptor(holder, key);
    Object.defineProperty(holder, key, {
      ...(isAccessor ? { get: stub } : { value: stub, writable: true }),
      enumerable: findDescriptor(holder, key)?.enumerable ?? false,
      configurable: found?.configurable ?? true,
    });
    isolatingScope()?.defer(() => putBack(holder, key, found));
  }
}
