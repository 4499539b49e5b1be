import { markAsFake } from '../guards/guard.js';
import { printValue } from '../messages/print-value.js';
import { instanceNameOf } from '../messages/stub-line.js';
import type { AnyClass } from '../reflect/classes.js';
import { unfrozenCopy } from '../reflect/descriptors.js';
import { isObject } from '../reflect/values.js';
import { noteFakeInUse } from './known-fakes.js';
import { callableState, StandIn } from './stand-in.js';

const NAME = Symbol('fake');

interface Fake {
  /**
   * A stand-in for an interface. Any method, at any depth, throws `<name>.<method> not mocked yet` until it is stubbed.
   *
   * @param name What messages call it.
   * @param members Data and methods that it has from the start.
   * @example
   * const ledger = fake<Ledger>('ledger', { currency: 'EUR' });
   * sinon.stub(ledger, 'post').resolves();
   */
  <T extends object>(name?: string, members?: NoInfer<Partial<T>>): T;
  /**
   * A stand-in that is an instance of the class, and is named after it. No constructor runs.
   *
   * @example
   * const mailer = fake(Mailer, { sender: 'shop@example.com' });
   * sinon.stub(mailer, 'send');
   */
  <T extends object>(cls: AnyClass & { readonly prototype: T }, members?: NoInfer<Partial<T>>): T;
  /**
   * A fake that can also be called and constructed. Either use throws `<name> not mocked yet`.
   *
   * @example
   * const Model = fake.callable<typeof Order>('Model', { table: 'orders' });
   * sinon.stub(Model, 'find').resolves([]);
   */
  callable<T extends object>(name?: string, members?: NoInfer<Partial<T>>): T;
}

function fakeObject(kind: string | AnyClass = 'fake', members: object = {}): object {
  const isKind = typeof kind === 'string' || (typeof kind === 'function' && isObject(kind.prototype));
  if (!isKind || !isObject(members)) {
    throw new TypeError(
      `fake takes a name or a class, and an object of members, as in fake('ledger', { id: 1 }), but got ${printValue(isKind ? members : kind)}.`,
    );
  }
  const cls = typeof kind === 'string' ? undefined : kind;
  const name = cls ? instanceNameOf(cls) : (kind as string);
  const state = unfrozenCopy(members);
  // Otherwise any two fakes without members would be deeply equal, and an assertion could not tell them apart.
  if (Reflect.ownKeys(state).length === 0) Object.assign(state, { [NAME]: name });
  if (cls) Object.setPrototypeOf(state, cls.prototype);
  const { proxy } = new StandIn(state, name, cls);
  noteFakeInUse(proxy);
  return proxy;
}

function callable(name: string = 'fake', members: object = {}): object {
  if (typeof name !== 'string' || !isObject(members)) {
    const given = printValue(typeof name === 'string' ? members : name);
    throw new TypeError(
      `fake.callable takes a name and an object of members, as in fake.callable('Model', { id: 1 }), but got ${given}.`,
    );
  }
  const state = Object.defineProperties(callableState(name), Object.getOwnPropertyDescriptors(unfrozenCopy(members)));
  const { proxy } = new StandIn(state, name);
  markAsFake(proxy);
  noteFakeInUse(proxy);
  return proxy;
}

/**
 * Makes a stand-in for a collaborator, whose methods throw until they are stubbed.
 *
 * @example
 * const orders = new Orders(fake<Ledger>('ledger'), fake(Mailer), fake.callable('notify'));
 */
export const fake = Object.assign(fakeObject, { callable }) as Fake;
