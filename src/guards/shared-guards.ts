import { isDouble } from '../doubles/doubles.js';
import { currentRun, isolatingScope } from '../mocha/current-run.js';
import { isSameSlot, type Slot } from '../reflect/descriptors.js';
import { chainOf, findDescriptor, functionIn, holdsFunction, type Key, ownMemberKeys } from '../reflect/members.js';
import { isUniversal } from '../reflect/platform.js';
import { GuardedObject } from './guarded-object.js';
import { putBack } from './put-back.js';

/** The members of one object that are mocked at some moment, with their mocks. */
type Checkpoint = ReadonlyMap<Key, Slot>;

const guardsByHolder = new WeakMap<object, SharedGuards>();

/**
 * The guards on a class or a prototype, which the suites that need them share.
 * Nothing reports an assignment, so to find mocks it compares each member with its guard.
 */
export class SharedGuards extends GuardedObject {
  #users = 0;
  /** The members that the last roll-back rid of all mocks. */
  #undone: Key[] = [];
  readonly #methodKeys: Key[] = [];
  readonly #methods: unknown[] = [];
  readonly #mockedBefore: Key[] = [];
  readonly #accessorKeys: Key[] = [];
  readonly #keys: ReadonlySet<Key>;

  static on(holder: object): SharedGuards {
    const guards = guardsByHolder.get(holder) ?? new SharedGuards(holder);
    guardsByHolder.set(holder, guards);
    currentRun().sharedGuards.add(guards);
    guards.#users++;
    return guards;
  }

  static find(holder: object): SharedGuards | undefined {
    return guardsByHolder.get(holder);
  }

  private constructor(holder: object) {
    super(holder);
    this.place();
    // Inherited keys count, since a mock can hide them.
    const links = chainOf(holder).filter((link) => !isUniversal(link));
    this.#keys = new Set(links.flatMap(ownMemberKeys));
    for (const key of this.#keys) {
      const method = functionIn(findDescriptor(holder, key), 'value');
      (method ? this.#methodKeys : this.#accessorKeys).push(key);
      if (method) this.#methods.push(method);
      if (isDouble(method)) this.#mockedBefore.push(key);
    }
  }

  release(): void {
    if (--this.#users > 0) return;
    this.lift();
    guardsByHolder.delete(this.holder);
    currentRun().sharedGuards.delete(this);
  }

  checkpoint(): Checkpoint {
    const mocked = new Map<Key, Slot>();
    for (const key of this.#suspectKeys()) {
      this.guardIfRevealed(key);
      const current = Object.getOwnPropertyDescriptor(this.holder, key);
      if (!isSameSlot(current, this.restingSlot(key))) mocked.set(key, current);
    }
    return mocked;
  }

  /** The keys under which there may be a mock, old or new. This is quicker than a look at every descriptor. */
  keysOfMocks(): Key[] {
    const keys = this.#mockedBefore.concat(this.#suspectKeys(), Object.getOwnPropertySymbols(this.holder));
    return keys.length > 1 ? [...new Set(keys)] : keys;
  }

  /** Undoes the mocks made since the checkpoint. One that was restored since stays so. */
  rollBack(checkpoint: Checkpoint): void {
    const mocked = [...this.checkpoint().keys()];
    for (const key of mocked) {
      putBack(this.holder, key, checkpoint.has(key) ? checkpoint.get(key) : this.restingSlot(key));
    }
    this.#undone = mocked.filter((key) => !checkpoint.has(key));
  }

  /** Call this before a hook that cleans up, and its result after. */
  watchCleanUp(): () => void {
    const doubtful = this.doubtfulKeys();
    const undone = isolatingScope() ? [] : this.#undone.filter((key) => this.isAtRest(key));
    return () => {
      // A plain function that stood before the suite may have been a mock, and the hook has restored the real one.
      for (const key of doubtful) this.guardIfRevealed(key, 'restored');
      // Restoring a mock that we have undone brings back whatever lay under it.
      for (const key of undone) {
        this.guardIfRevealed(key);
        putBack(this.holder, key, this.restingSlot(key));
      }
    };
  }

  protected override isMethod(key: Key): boolean {
    return this.#keys.has(key) || super.isMethod(key);
  }

  /** A class stores no functions but those that were adopted. */
  protected override isMocked(key: Key): boolean {
    return holdsFunction(Object.getOwnPropertyDescriptor(this.holder, key)) || super.isMocked(key);
  }

  #suspectKeys(): Key[] {
    const holder = this.holder as Record<Key, unknown>;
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

/** Undoes the mocks made since it was created. */
export type RollBack = () => void;

export function checkpoint(shared: readonly SharedGuards[]): RollBack {
  const checkpoints = shared.map((guards) => guards.checkpoint());
  return () => shared.forEach((guards, index) => guards.rollBack(checkpoints[index]!));
}
