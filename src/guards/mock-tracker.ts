import { chainOf } from '../reflect/classes.js';
import { isSameSlot, type Slot } from '../reflect/descriptors.js';
import { findDescriptor, functionIn, type Key, ownMemberKeys } from '../reflect/members.js';
import { isUniversal } from '../reflect/platform.js';
import type { GuardedObject } from './guarded-object.js';
import { putBack } from './put-back.js';

/** The members of one object that are mocked at some moment, with their mocks. */
export type Checkpoint = ReadonlyMap<Key, Slot>;

const NOTHING_MOCKED: Checkpoint = new Map();

/**
 * Finds and undoes the mocks put on a class or a prototype.
 * Nothing reports an assignment, so it compares each member with its guard.
 */
export class MockTracker {
  readonly #methodKeys: Key[] = [];
  readonly #methods: unknown[] = [];
  readonly #accessorKeys: Key[] = [];
  readonly #keys: ReadonlySet<Key>;

  constructor(private readonly guarded: GuardedObject) {
    const { holder } = guarded;
    // Inherited keys count, since a mock can hide them.
    const links = chainOf(holder).filter((link) => !isUniversal(link));
    this.#keys = new Set(links.flatMap(ownMemberKeys));
    for (const key of this.#keys) {
      const method = functionIn(findDescriptor(holder, key), 'value');
      (method ? this.#methodKeys : this.#accessorKeys).push(key);
      if (method) this.#methods.push(method);
    }
  }

  get size(): number {
    return this.#keys.size;
  }

  checkpoint(): Checkpoint {
    const suspects = this.#suspectKeys();
    if (suspects.length === 0) return NOTHING_MOCKED;
    const mocked = new Map<Key, Slot>();
    for (const key of suspects) {
      this.guarded.guardIfRevealed(key);
      const current = Object.getOwnPropertyDescriptor(this.guarded.holder, key);
      if (!isSameSlot(current, this.guarded.restingSlot(key))) mocked.set(key, current);
    }
    return mocked;
  }

  /** Undoes the mocks made since the checkpoint. One that was restored since stays so. */
  rollBack(checkpoint: Checkpoint): void {
    for (const key of this.checkpoint().keys()) {
      putBack(this.guarded.holder, key, checkpoint.has(key) ? checkpoint.get(key) : this.guarded.restingSlot(key));
    }
  }

  #suspectKeys(): Key[] {
    const holder = this.guarded.holder as Record<Key, unknown>;
    const suspects = this.#accessorKeys.slice();
    for (const key of Object.keys(holder)) {
      if (!this.#keys.has(key) && functionIn(Object.getOwnPropertyDescriptor(holder, key), 'value')) suspects.push(key);
    }
    const keys = this.#methodKeys;
    try {
      for (let index = 0; index < keys.length; index++) {
        if (holder[keys[index]!] !== this.#methods[index]) suspects.push(keys[index]!);
      }
      return suspects;
    } catch {
      // A method was replaced by a getter that throws.
      return [...suspects, ...keys];
    }
  }
}
