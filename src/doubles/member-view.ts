/**
 * Stands for `object`, but a walk over it finds only the member `key`. Every read and write goes to the object itself,
 * and fails as it would there.
 */
export function viewOfMember(object: object, key: string): object {
  // A proxy may not hide what its target has fixed, such as a class's `prototype`. So the target is an empty object.
  return new Proxy({}, new MemberView(object as Record<PropertyKey, unknown>, key));
}

/** It uses only the built-ins that sinon does, so that a stub on `Reflect` cannot keep a method from being restored. */
class MemberView implements ProxyHandler<object> {
  constructor(
    private readonly object: Record<PropertyKey, unknown>,
    private readonly key: string,
  ) {}

  ownKeys(): string[] {
    return this.#isOwn ? [this.key] : [];
  }

  getPrototypeOf(): object | null {
    const prototype: object | null = this.#isOwn ? null : Object.getPrototypeOf(this.object);
    return prototype && viewOfMember(prototype, this.key);
  }

  getOwnPropertyDescriptor(_: object, key: PropertyKey): PropertyDescriptor | undefined {
    const slot = Object.getOwnPropertyDescriptor(this.object, key);
    // The object may have been sealed since, which a proxy of an empty object is not allowed to report.
    if (slot) slot.configurable = true;
    return slot;
  }

  has(_: object, key: PropertyKey): boolean {
    return key in this.object;
  }

  get(_: object, key: PropertyKey): unknown {
    return this.object[key];
  }

  set(_: object, key: PropertyKey, value: unknown): boolean {
    this.object[key] = value;
    return true;
  }

  defineProperty(_: object, key: PropertyKey, slot: PropertyDescriptor): boolean {
    Object.defineProperty(this.object, key, slot);
    return true;
  }

  deleteProperty(_: object, key: PropertyKey): boolean {
    return delete this.object[key];
  }

  get #isOwn(): boolean {
    return Object.getOwnPropertyDescriptor(this.object, this.key) !== undefined;
  }
}
