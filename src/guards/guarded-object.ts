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
import { createGuard, isFakeFunction, memberBehind, returnMetadata } from './guard.js';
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

  constructor(readonly holder: object) {
    for (const key of Reflect.ownKeys(holder)) this.#guard(key);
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
    if (!isRevealed) return;
    this.#found.delete(key);
    this.#resting.delete(key);
    this.#guard(key);
  }

  /**
   * Puts every member back as it was found. Plain data is the object's own business and stays.
   * With `keepState`, so does a function that it stored for itself, which a teardown may need.
   */
  lift({ keepState }: { keepState: boolean }): void {
    for (const key of this.#resting.keys()) {
      this.guardIfRevealed(key);
      for (const role of ROLES) returnMetadata(this.#resting.get(key)?.[role]);
      putBack(this.holder, key, this.#found.get(key));
    }
    for (const key of Reflect.ownKeys(this.holder)) {
      if (!this.#resting.has(key) && this.#isMocked(key, keepState)) putBack(this.holder, key, this.#found.get(key));
    }
    this.#lifted = true;
  }

  #isMocked(key: Key, keepState: boolean): boolean {
    const current = Object.getOwnPropertyDescriptor(this.holder, key);
    if (isDouble(current?.value) || (!keepState && holdsFunction(current))) return true;
    return !this.#found.has(key) && holdsFunction(findDescriptor(Object.getPrototypeOf(this.holder), key));
  }

  #guard(key: Key): void {
    const found = Object.getOwnPropertyDescriptor(this.holder, key);
    if (!found) return;
    this.#found.set(key, found);
    if (key === 'constructor' || !holdsFunction(found)) return;

    const guarded = { ...found };
    const members: Member[] = [];
    for (const role of ROLES) {
      const standing = functionIn(found, role);
      if (!standing || isFakeFunction(standing) || isDouble(standing) || isClass(standing)) continue;
      const stale = memberBehind(standing);
      const real = stale?.holder === this.holder && stale.key === key ? stale.real : standing;
      const member = { holder: this.holder, key, role, real };
      members.push(member);
      found[role] = real;
      guarded[role] = createGuard(member, this.#answer);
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
