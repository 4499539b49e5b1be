import type { SinonStatic, SinonStub } from 'sinon';
import { isStubInstance } from '../../doubles/doubles.js';
import { plainStubMaker, quickStubMaker, type StubMaker } from '../../doubles/quick-stub.js';
import { factsOf } from '../../fakes/known-fakes.js';
import { functionBehind } from '../../guards/guard.js';
import { lazily } from '../../host/load-module.js';
import { isRecord } from '../../messages/check-options.js';
import { printValue } from '../../messages/print-value.js';
import { suggest } from '../../messages/suggest.js';
import type { IsAny, KnownName, MemberOf, StubValue } from '../../reflect/member-types.js';
import { memberNames, userClassesOf } from '../../reflect/platform.js';
import { isProxy } from '../../reflect/proxies.js';
import { type AnyFunction, isObject } from '../../reflect/values.js';
import { planStubs } from './case-stubs.js';

/** A sinon stub with the parameters and the result of this member. */
export type StubOf<Member> =
  IsAny<Member> extends true
    ? SinonStub<unknown[], unknown>
    : NonNullable<Member> extends (...args: infer Args) => infer Result
      ? SinonStub<Args, Result>
      : SinonStub<[], Member>;

type StubValues<Owner, Names extends PropertyKey> = {
  [Name in Names]: [KnownName<Owner, Name>] extends [never] ? never : StubValue<MemberOf<Owner, Name>>;
};

interface Stub {
  <Owner extends object, Name extends keyof Owner>(object: Owner, name: Name): StubOf<Owner[Name]>;
  <Owner extends object, Name extends string>(
    object: Owner,
    name: Name & KnownName<Owner, Name>,
  ): StubOf<MemberOf<Owner, Name>>;
  <Owner extends object, Names extends PropertyKey>(
    object: Owner,
    stubs: StubValues<Owner, Names>,
  ): { [Name in Names]: StubOf<MemberOf<Owner, Name>> };
}

/** The real method behind a guard, or the state of a fake's member. */
function unproxied(method: AnyFunction): AnyFunction {
  return (factsOf(method)?.state as AnyFunction | undefined) ?? functionBehind(method) ?? method;
}

/** `import` and `require` give two copies of sinon, and each restores only its own stubs. */
function stubWith(sinonOf: () => SinonStatic): Stub {
  let quick: StubMaker | undefined;
  // Another's proxy might not keep a stub as it was put, and sinon restores a stub instance in a way of its own.
  const isOdd = (holder: object): boolean => !factsOf(holder) && (isProxy(holder) || isStubInstance(holder));
  const makerFor = (holder: object): StubMaker =>
    isOdd(holder) ? plainStubMaker(sinonOf()) : (quick ??= quickStubMaker(sinonOf(), unproxied));

  function stub(object: unknown, what: unknown): unknown {
    if (!isObject(object) || (typeof what !== 'string' && typeof what !== 'symbol' && !isRecord(what))) {
      const given = isObject(object) ? `an object and ${printValue(what)}` : printValue(object);
      throw new TypeError(
        `stub takes an object and a name, or results by name as in stub(target, { total: 5 }), but got ${given}.`,
      );
    }
    if (!isObject(what)) {
      if (typeof what === 'symbol' || what in object) return makerFor(object)(object, what);
      throw new TypeError(`stub got '${what}', which is no member here. ${suggest(what, memberNames(object))}`);
    }
    const [cls] = userClassesOf(object);
    const made = planStubs('stub', what, cls ? [object, cls] : [object]).map(
      ({ holder, key, isAccessor, implementation }) => {
        const double = makerFor(holder)(holder, key).callsFake(implementation);
        return [key, isAccessor ? double.get(double) : double];
      },
    );
    return Object.fromEntries(made);
  }
  return stub as Stub;
}

/**
 * A sinon stub that is typed from the member, even a `private` or `protected` one. Given an object, it stubs several:
 * each with its result or with a function, as in the `stubs` of a declared case.
 *
 * @example
 * stub(target, 'round').withArgs(10.4).returns(10);
 * const { fee } = stub(target, { subtotal: 10, fee: (net) => net / 10 });
 */
export const stub: Stub = Object.defineProperty(
  stubWith(lazily(() => require('sinon'))),
  // For the ES module wrapper that the build writes.
  Symbol.for('mocha-solitary.stubWith'),
  { value: stubWith },
);
