/** `undefined` stands for an absent property. */
export type Slot = PropertyDescriptor | undefined;

export function isSameSlot(a: Slot, b: Slot): boolean {
  if (!a || !b) return a === b;
  const holdsTheSame = Object.is(a.value, b.value) && a.get === b.get && a.set === b.set;
  return (
    holdsTheSame && a.writable === b.writable && a.enumerable === b.enumerable && a.configurable === b.configurable
  );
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
