import { wrappedBy } from './doubles.js';
import { memberBehind } from './guard.js';
import { functionIn, type Key, ROLES } from './members.js';

/** `undefined` stands for an absent property. */
export type Slot = PropertyDescriptor | undefined;

const FIELDS = [...ROLES, 'writable', 'enumerable', 'configurable'] as const;

export function isSameSlot(a: Slot, b: Slot): boolean {
  return FIELDS.every((field) => Object.is(a?.[field], b?.[field]));
}

/** Makes a property exactly `wanted`, whatever mock sits there now. */
export function putBack(holder: object, key: Key, wanted: Slot): void {
  const current = Object.getOwnPropertyDescriptor(holder, key);
  if (isSameSlot(current, wanted)) return;
  for (const role of ROLES) {
    const mock = functionIn(current, role);
    if (mock && mock !== wanted?.[role]) disarmRestore(mock, holder, key);
  }
  if (wanted) Reflect.defineProperty(holder, key, wanted);
  else Reflect.deleteProperty(holder, key);
}

/** A later `sinon.restore()` would put back what the double replaced, which is a guard. */
function disarmRestore(mock: object, holder: object, key: Key): void {
  const replaced = memberBehind(wrappedBy(mock));
  if (replaced?.holder === holder && replaced.key === key) Reflect.set(mock, 'restore', () => {});
}

/** A shallow copy, with the same prototype, on which every property can be replaced. */
export function unfrozenCopy(object: object): object {
  const copy: object = Object.create(Object.getPrototypeOf(object));
  for (const key of Reflect.ownKeys(object)) {
    const found = Object.getOwnPropertyDescriptor(object, key)!;
    Object.defineProperty(copy, key, { ...found, configurable: true, ...('value' in found && { writable: true }) });
  }
  return copy;
}
