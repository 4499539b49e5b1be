import { isDouble } from '../doubles/doubles.js';
import { createGuard, memberBehind } from '../guards/guard.js';
import { methodKeysBehindGetters, unwrapMethods } from '../guards/methods-in-getters.js';
import { unguardableError } from '../guards/unguardable.js';
import { toError } from '../messages/errors.js';
import { printValue } from '../messages/print-value.js';
import { instanceNameOf } from '../messages/stub-line.js';
import { type AnyClass, type InstanceOf, inheritsFrom, nameOf } from '../reflect/classes.js';
import { unfrozenCopy } from '../reflect/descriptors.js';
import { findDescriptor, functionIn, ownMemberKeys } from '../reflect/members.js';
import { belongsToPlatform, userChainOf } from '../reflect/platform.js';
import { isObject, isThenable } from '../reflect/values.js';
import { answerAsFake } from './fake-answer.js';
import { noteFakeInUse, registerFake } from './known-fakes.js';

/**
 * A real instance whose every method throws until it is stubbed.
 *
 * @param create Makes the instance, where `new cls()` cannot.
 * @example
 * const ledger = getFakeInstance(Ledger, () => new Ledger('main'));
 * sinon.stub(ledger, 'post').returns(1);
 */
export function getFakeInstance<Class extends AnyClass, Instance extends InstanceOf<Class> = InstanceOf<Class>>(
  cls: Class,
  create?: () => Instance,
): Instance {
  const made = instantiate(cls, create);
  // A frozen instance takes neither guards nor stubs, so a copy stands in for it.
  const instance = Object.isExtensible(made) ? made : unfrozenCopy(made);
  const name = instanceNameOf(cls);
  const stuck = unwrapMethods(instance, methodKeysBehindGetters(userChainOf(instance)))?.unguardable ?? [];
  if (stuck.length > 0) throw unguardableError(nameOf(cls), stuck, () => `Or use fake(${nameOf(cls)}).`);
  const answer = answerAsFake(instance, name);
  // A platform class is faked only when it is the very class asked for.
  const holders = belongsToPlatform(cls) ? [instance, cls.prototype] : userChainOf(instance);
  for (const key of new Set(holders.flatMap(ownMemberKeys))) {
    const method = functionIn(findDescriptor(instance, key), 'value');
    if (!method || (isDouble(method) && Object.hasOwn(instance, key))) continue;
    const real = memberBehind(method)?.real ?? method;
    const value = createGuard({ holder: instance, key, role: 'value', real }, answer);
    const field = Object.getOwnPropertyDescriptor(instance, key);
    if (!Reflect.defineProperty(instance, key, { writable: true, configurable: true, ...field, value })) {
      throw new TypeError(
        `Cannot fake ${String(key)} of ${nameOf(cls)}: it is read-only. Use fake<${nameOf(cls)}>() instead.`,
      );
    }
  }
  registerFake(instance, { name, keys: Reflect.ownKeys(instance) });
  noteFakeInUse(instance);
  return instance as Instance;
}

function instantiate(cls: AnyClass, create: (() => unknown) | undefined): object {
  if (typeof cls !== 'function' || !isObject(cls.prototype)) {
    throw new TypeError(`getFakeInstance needs a class, but got ${printValue(cls)}. For an interface, use fake().`);
  }
  const example = `getFakeInstance(${nameOf(cls)}, () => new ${nameOf(cls)}(…))`;
  if (create) {
    const instance = create();
    if (isObject(instance) && (inheritsFrom(instance, cls.prototype) || !isThenable(instance))) return instance;
    throw new TypeError(
      `The second argument must return the instance at once, as in ${example}. It returned ${printValue(instance)}.`,
    );
  }
  try {
    return Reflect.construct(cls, []);
  } catch (cause) {
    const problem = `new ${nameOf(cls)}() threw without arguments: ${toError(cause).message}`;
    throw new TypeError(`${problem}\n  Say how to make one: ${example}`, { cause });
  }
}
