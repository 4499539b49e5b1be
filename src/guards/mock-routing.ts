import type { Bypasser } from '../callers/who.js';
import { isCallingThrough, isDouble, isSinonDouble, isSpy, mayCallItsOriginal, wrappedBy } from '../doubles/doubles.js';
import { type Call, chainOf, findDescriptor, functionIn, type Key } from '../reflect/members.js';
import type { AnyFunction } from '../reflect/values.js';
import { memberBehind, runMock } from './guard.js';
import { isMobxAction } from './methods-in-getters.js';

/** Run the real member, call this mock in its place, or treat the call as unmocked. */
export type Route = 'real' | AnyFunction | 'unmocked';

/** A mock that calls its original after a delay would come back for ever, where it cannot be told from a copy. */
const MOST_UNSURE_CALLS = 1000;

/**
 * A guard can be called although its member is mocked: by a spy that calls through, which wants the real member,
 * or by a copy or `super`, which go round the mock and should reach it.
 */
export class MockRouter {
  #spied: Set<Key> | undefined;
  readonly #running: AnyFunction[] = [];
  #unsureCalls = 0;

  constructor(private readonly callerOf: (call: Call) => Bypasser = () => 'test') {}

  route(call: Call, subject: object): Route {
    const { holder, key, role } = call.member;
    const inFront = functionIn(findDescriptor(subject, key), role);
    const onHolder = functionIn(Object.getOwnPropertyDescriptor(holder, key), role);
    const isByTest = (): boolean => this.callerOf(call) === 'test';
    if (isCallingThrough(inFront, call, isByTest) || isCallingThrough(onHolder, call, isByTest)) {
      (this.#spied ??= new Set()).add(key);
      return 'real';
    }
    const overridden = isOverridden(call, subject);
    const isBehindAnother = overridden || (holder !== subject && wasField(inFront, subject));
    if (isBehindAnother && this.#spied?.has(key)) return 'real';

    const mock = (overridden ? [onHolder] : [inFront, onHolder]).find(isMock);
    if (call.form && isSpy(mock)) return 'real';
    return mock && (call.bound || !mayCallItsOriginal(mock) || this.#isFromCopy(call, mock)) ? mock : 'unmocked';
  }

  run(mock: AnyFunction, call: Call): unknown {
    this.#running.push(mock);
    try {
      return runMock(mock, call);
    } finally {
      this.#running.pop();
    }
  }

  #isFromCopy(call: Call, mock: AnyFunction): boolean {
    if (this.#running.includes(mock)) return false;
    const caller = this.callerOf(call);
    return caller === 'copy' || (caller === 'unsure' && ++this.#unsureCalls < MOST_UNSURE_CALLS);
  }
}

/** MobX wraps a prototype's methods when the first instance is made, which may be after the guards came. */
export function isMock(fn: AnyFunction | undefined): boolean {
  return fn !== undefined && !memberBehind(fn) && (isDouble(fn) || !isMobxAction(fn));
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
