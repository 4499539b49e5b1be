import { isObject } from './values.js';

export interface SideTable<Value> {
  get(key: unknown): Value | undefined;
  set(key: object, value: Value | undefined): void;
}

/** A constructor that returns its argument makes a subclass put its private fields on that. */
class On {
  constructor(object: object) {
    return object;
  }
}

/**
 * A `WeakMap` for objects that live as long as one test. The entries of a real one survive the quick collections,
 * and with them each test's stubs, which took half as much memory again. These are private fields of their keys.
 */
export function sideTable<Value>(): SideTable<Value> {
  const ofFrozen = new WeakMap<object, Value | undefined>();
  class Entry extends On {
    #value: Value | undefined;

    static get(key: unknown): Value | undefined {
      if (!isObject(key)) return undefined;
      return #value in key ? key.#value : ofFrozen.get(key);
    }

    static set(key: object, value: Value | undefined): void {
      try {
        (#value in key ? key : new Entry(key)).#value = value;
      } catch {
        // An engine may refuse to add one to a frozen object.
        ofFrozen.set(key, value);
      }
    }
  }
  return Entry;
}
