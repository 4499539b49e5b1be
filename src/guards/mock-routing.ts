import { isCallingThrough, isSinonDouble, mayCallItsOriginal, wrappedBy } from '../doubles/doubles.js';
import { type Call, chainOf, findDescriptor, functionIn, type Key } from '../reflect/members.js';
import type { AnyFunction } from '../reflect/values.js';
import { memberBehind } from './guard.js';

/** Run the real member, call this mock in its place, or treat the call as unmocked. */
export type Route = 'real' | AnyFunction | 'unmocked';

/**
 * A guard can be called although its member is mocked: by a spy that calls through, which wants the real member,
 * or by a bound copy or `super`, which go round the mock and should reach it.
 */
export class MockRouter {
  #spied: Set<Key> | undefined;

  route(call: Call, subject: object): Route {
    const { holder, key, role } = call.member;
    const inFront = functionIn(findDescriptor(subject, key), role);
    const onHolder = functionIn(Object.getOwnPropertyDescriptor(holder, key), role);
    if (isCallingThrough(inFront, call) || isCallingThrough(onHolder, call)) {
      (this.#spied ??= new Set()).add(key);
      return 'real';
    }
    const overridden = isOverridden(call, subject);
    const isBehindAnother = overridden || (holder !== subject && wasField(inFront, subject));
    if (isBehindAnother && this.#spied?.has(key)) return 'real';

    const mock = (overridden ? [onHolder] : [inFront, onHolder]).find((fn) => fn && !memberBehind(fn));
    // A mock that calls its original would come back here for ever.
    return mock && (call.bound || !mayCallItsOriginal(mock)) ? mock : 'unmocked';
  }
}

/** Whether a class between the subject and the member's own declares the same name. */
export function isOverridden({ member: { holder, key } }: Call, subject: object): boolean {
  const chain = chainOf(subject);
  const nearer = chain.slice(typeof subject === 'function' ? 0 : 1, Math.max(0, chain.indexOf(holder)));
  return nearer.some((link) => {
    const value: unknown = Object.getOwnPropertyDescriptor(link, key)?.value;
    return memberBehind(value)?.holder === link || wasField(value, link);
  });
}

/** Whether this is a sinon double in the place of one of the object's own members. */
function wasField(value: unknown, object: object): boolean {
  return isSinonDouble(value) && memberBehind(wrappedBy(value))?.holder === object;
}
