import { isDouble, wrappedBy } from '../doubles/doubles.js';
import { isDeclared } from '../reflect/classes.js';
import { isSameSlot, type Slot } from '../reflect/descriptors.js';
import {
  type Call,
  findDescriptor,
  functionIn,
  holdsFunction,
  isClass,
  type Key,
  type Member,
  ROLES,
} from '../reflect/members.js';
import { dispatch } from './dispatch.js';
import { createGuard, isBoundTo, isFakeFunction, memberBehind, returnMetadata } from './guard.js';
import type { Addition } from './installed-functions.js';
import { putBack } from './put-back.js';

/** The guards on one object's own members, and the record of what was there before. */
export class GuardedObject {
  /** Members that could not be replaced, because the object is frozen or the like. */
  readonly unguardable: Member[] = [];
  readonly #found = new Map<Key, PropertyDescriptor>();
  /** How each member stands while nothing mocks it. */
  readonly #resting = new Map<Key, PropertyDescriptor>();
  #doubtful: Key[] | undefined;
  #lifted = false;

  constructor(readonly holder: object) {}

  /** Guards the members as they stand now. A guard that stands from an earlier call keeps its identity. */
  place(isKept: (member: Member) => boolean = () => false): void {
    this.unguardable.length = 0;
    for (const key of new Set([...this.#found.keys(), ...Reflect.ownKeys(this.holder)])) this.#guard(key, isKept);
  }

  restingSlot(key: Key): Slot {
    return this.#resting.get(key) ?? this.#found.get(key);
  }

  isAtRest(key: Key): boolean {
    return isSameSlot(Object.getOwnPropertyDescriptor(this.holder, key), this.restingSlot(key));
  }

  get hasGuards(): boolean {
    return this.#resting.size > 0;
  }

  /** The members that stand as they were guarded, and are not known to be the class's own. */
  doubtfulKeys(): Key[] {
    this.#doubtful ??= [...this.#resting.keys()].filter((key) => !isDeclared(this.holder, key, this.#found.get(key)));
    return this.#doubtful.filter((key) => this.isAtRest(key));
  }

  /** Guards a member that was mocked when the guards were placed, and has been restored since. */
  guardIfRevealed(key: Key, known?: 'restored'): void {
    const found = this.#found.get(key);
    const current = Object.getOwnPropertyDescriptor(this.holder, key);
    if (!found || isSameSlot(current, this.#resting.get(key)) || isDouble(current?.value)) return;
    const isRevealed = isDouble(found.value)
      ? !current?.value || !wrappedBy(found.value) || current.value === wrappedBy(found.value)
      : !ROLES.some((role) => memberBehind(current?.[role])) &&
        (known !== undefined || (isDeclared(this.holder, key, current) && !isDeclared(this.holder, key, found)));
    if (isRevealed) this.#guard(key);
  }

  /** The plain functions under these keys that are not at rest, and hide no method. */
  additions(keys: readonly Key[]): Addition[] {
    const additions: Addition[] = [];
    for (const key of keys) {
      const slot = Object.getOwnPropertyDescriptor(this.holder, key);
      const role = ROLES.find((each) => functionIn(slot, each));
      if (!role || isDouble(slot![role]) || this.isMethod(key) || this.isAtRest(key)) continue;
      additions.push({ holder: this.holder, key, role, real: slot![role], adopt: () => this.#guard(key, () => true) });
    }
    return additions;
  }

  /** Puts the guards back in the place of mocks. Data stays, as does a function that the object stored for itself. */
  undoMocks(): void {
    for (const key of new Set([...this.#resting.keys(), ...Reflect.ownKeys(this.holder)])) {
      if (this.#resting.has(key)) this.guardIfRevealed(key);
      if (this.#resting.has(key) || this.isMocked(key)) putBack(this.holder, key, this.restingSlot(key));
    }
  }

  /** Puts every member back as it was found. */
  lift(): void {
    this.undoMocks();
    for (const [key, resting] of this.#resting) {
      for (const role of ROLES) returnMetadata(resting[role]);
      putBack(this.holder, key, this.#found.get(key));
    }
    this.#lifted = true;
  }

  /** Whether a function under this key would hide an inherited method, and is not that method bound. */
  protected isMethod(key: Key): boolean {
    const isInherited = holdsFunction(findDescriptor(Object.getPrototypeOf(this.holder), key));
    return isInherited && !isBoundTo(this.holder, Object.getOwnPropertyDescriptor(this.holder, key)?.value);
  }

  /** Whether a mock stands under a key that has no guard. */
  protected isMocked(key: Key): boolean {
    const current = Object.getOwnPropertyDescriptor(this.holder, key);
    return isDouble(current?.value) || (!this.#found.has(key) && this.isMethod(key));
  }

  #guard(key: Key, isKept: (member: Member) => boolean = () => false): void {
    const earlier = this.#resting.get(key);
    const found = Object.getOwnPropertyDescriptor(this.holder, key);
    this.#resting.delete(key);
    if (found) this.#found.set(key, found);
    else this.#found.delete(key);
    if (!found || key === 'constructor' || !holdsFunction(found)) return;

    const guarded = { ...found };
    const members: Member[] = [];
    for (const role of ROLES) {
      const standing = functionIn(found, role);
      if (!standing || isFakeFunction(standing) || isDouble(standing) || isClass(standing)) continue;
      // It leads to the guard of its method already.
      if (isBoundTo(this.holder, standing)) continue;
      const behind = memberBehind(standing);
      const real = behind?.holder === this.holder && behind.key === key ? behind.real : standing;
      const member = { holder: this.holder, key, role, real };
      found[role] = guarded[role] = real;
      if (isKept(member)) continue;
      members.push(member);
      guarded[role] = standing !== real && standing === earlier?.[role] ? standing : createGuard(member, this.#answer);
    }
    const placed = Reflect.defineProperty(this.holder, key, guarded);
    this.#resting.set(key, placed ? guarded : found);
    if (!placed) this.unguardable.push(...members);
  }

  readonly #answer = (call: Call): unknown => {
    if (this.#lifted) removeStaleGuard(call);
    return dispatch(call);
  };
}

/** Removes a guard that a late `sinon.restore()` has put back after its suite. */
function removeStaleGuard({ member }: Call): void {
  const descriptor = Object.getOwnPropertyDescriptor(member.holder, member.key);
  if (memberBehind(functionIn(descriptor, member.role)) !== member) return;
  Reflect.defineProperty(member.holder, member.key, { [member.role]: member.real });
}
