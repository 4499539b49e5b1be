import { createGuard, memberBehind } from '../guards/guard.js';
import { MockRouter } from '../guards/mock-routing.js';
import { printValue } from '../messages/print-value.js';
import { variableFor } from '../messages/stub-line.js';
import { isWorkerReporting } from '../mocha/frames.js';
import { unfrozenCopy } from '../reflect/descriptors.js';
import type { Answer, Key } from '../reflect/members.js';
import { type AnyFunction, isObject } from '../reflect/values.js';
import { noteFakeInUse, refuseOnFake, registerFake } from './known-fakes.js';

/** Names that promises, printers and matchers look for on any object. A fake lacks them until they are stubbed. */
const PROBED = new Set([
  'then',
  'toJSON',
  'inspect',
  'asymmetricMatch',
  '$$typeof',
  'nodeType',
  'isSinonProxy',
  '__esModule',
]);
const NAME = Symbol('fake');

/**
 * A stand-in for an interface. Any method throws `<name>.<method> not mocked yet` until it is stubbed.
 *
 * @param name What messages call it.
 * @param members Data and methods that it has from the start.
 * @example
 * const ledger = fake<Ledger>('ledger', { currency: 'EUR' });
 * sinon.stub(ledger, 'post').resolves();
 */
export function fake<T extends object>(name = 'fake', members?: NoInfer<Partial<T>>): T {
  if (typeof name !== 'string' || (members !== undefined && !isObject(members))) {
    const given = printValue(typeof name === 'string' ? members : name);
    throw new TypeError(
      `fake takes a name and an object of members, as in fake('ledger', { id: 1 }), but got ${given}.`,
    );
  }
  const state = stateFrom(members ?? {}, name);
  const guards = new Map<Key, AnyFunction>();
  const answer: Answer = (call) => {
    if (isWorkerReporting(call)) return { ...state };
    const route = new MockRouter().route(call, proxy);
    // There is no real method for a spy to reach.
    if (typeof route === 'function') return Reflect.apply(route, call.receiver, call.args);
    return refuseOnFake(proxy, call, {
      name: `${name}.${String(call.member.key)}`,
      owner: variableFor(name, 'fake'),
      keepable: false,
    });
  };
  const guardFor = (key: Key): AnyFunction => {
    if (!guards.has(key)) {
      const real = Object.defineProperty(() => {}, 'name', { value: String(key) });
      guards.set(key, createGuard({ holder: proxy, key, role: 'value', real }, answer));
    }
    return guards.get(key)!;
  };
  const isImplied = (key: Key): boolean => typeof key === 'string' && !(key in state) && Object.isExtensible(state);
  const impliedSlot = (key: Key): PropertyDescriptor => ({ value: guardFor(key), writable: true, configurable: true });

  const proxy: object = new Proxy(state, {
    has: (_, key) => key in state || isImplied(key),
    get: (_, key) => (isImplied(key) && !PROBED.has(key as string) ? guardFor(key) : Reflect.get(state, key, proxy)),
    getOwnPropertyDescriptor: (_, key) =>
      isImplied(key) ? impliedSlot(key) : Reflect.getOwnPropertyDescriptor(state, key),
    defineProperty(_, key, descriptor) {
      noteFakeInUse(proxy);
      // sinon restores a method by defining the guard again.
      if (memberBehind(descriptor.value)?.holder === proxy) return Reflect.deleteProperty(state, key);
      if (isImplied(key)) Reflect.defineProperty(state, key, { ...impliedSlot(key), enumerable: isData(descriptor) });
      return Reflect.defineProperty(state, key, descriptor);
    },
  });
  registerFake(proxy, name);
  return proxy as T;
}

function stateFrom(members: object, name: string): object {
  const state = unfrozenCopy(members);
  // Otherwise any two fakes without members would be deeply equal, and an assertion could not tell them apart.
  return Reflect.ownKeys(state).length > 0 ? state : Object.assign(state, { [NAME]: name });
}

function isData(descriptor: PropertyDescriptor): boolean {
  return 'value' in descriptor && typeof descriptor.value !== 'function';
}
