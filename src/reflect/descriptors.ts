import { ROLES } from './members.js';

/** `undefined` stands for an absent property. */
export type Slot = PropertyDescriptor | undefined;

const FIELDS = [...ROLES, 'writable', 'enumerable', 'configurable'] as const;

export function isSameSlot(a: Slot, b: Slot): boolean {
  return FIELDS.every((field) => Object.is(a?.[field], b?.[field]));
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
