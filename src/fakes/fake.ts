import { printValue } from '../messages/print-value.js';
import { instanceNameOf } from '../messages/stub-line.js';
import type { AnyClass } from '../reflect/classes.js';
import { unfrozenCopy } from '../reflect/descriptors.js';
import { isObject } from '../reflect/values.js';
import { noteFakeInUse } from './known-fakes.js';
import { StandIn } from './stand-in.js';

const NAME = Symbol('fake');

/**
 * A stand-in for an interface. Any method, at any depth, throws `<name>.<method> not mocked yet` until it is stubbed.
 *
 * @param name What messages call it.
 * @param members Data and methods that it has from the start.
 * @example
 * const ledger = fake<Ledger>('ledger', { currency: 'EUR' });
 * sinon.stub(ledger, 'post').resolves();
 */
export function fake<T extends object>(name?: string, members?: NoInfer<Partial<T>>): T;
/**
 * A stand-in that is an instance of the class, and is named after it. No constructor runs.
 *
 * @example
 * const mailer = fake(Mailer, { sender: 'shop@example.com' });
 * sinon.stub(mailer, 'send');
 */
export function fake<T extends object>(cls: AnyClass & { readonly prototype: T }, members?: NoInfer<Partial<T>>): T;
export function fake(kind: string | AnyClass = 'fake', members: object = {}): object {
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
