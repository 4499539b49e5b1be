import { isDouble, wrappedBy } from '../doubles/doubles.js';
import { currentRun } from '../mocha/current-run.js';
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
import { createGuard, memberBehind, runReal } from './guard.js';
import { putBack } from './put-back.js';

/** The guards on one object's own members, and the record of what was there before. */
export class GuardedObject {
  /** Members that could not be replaced, because the object is frozen or the like. */
  readonly unguardable: Member[] = [];
  readonly #found = new Map<Key, PropertyDescriptor>();
  /** How each member stands while nothing mocks it. */
  readonly #resting = new Map<Key, PropertyDescriptor>();
  #lifted = false;

  constructor(readonly holder: object) {
    for (const key of Reflect.ownKeys(holder)) this.#guard(key);
  }

  restingSlot(key: Key): Slot {
    return this.#resting.get(key) ?? this.#found.get(key);
  }

  /** Guards a member that was stubbed when the guards were placed, and has been restored since. */
  guardIfRevealed(key: Key): void {
    const stub: unknown = this.#found.get(key)?.value;
    if (!isDouble(stub)) return;
    const current: unknown = Object.getOwnPropertyDescriptor(this.holder, key)?.value;
    if (isDouble(current) || (current && wrappedBy(stub) && current !== wrappedBy(stub))) return;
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
      putBack(this.holder, key, this.#found.get(key));
    }
    for (const key of Reflect.ownKeys(this.holder)) {
      if (!this.#resting.has(key) && this.#isMocked(key, keepState)) putBack(this.holder, key, this.#found.get(key));
    }
    this.#lifted = true;
  }

  #isMocked(key: Key, keepState: boolean): boolean {
    const current = Object.getOwnPropertyDescriptor(this.holder, key);
    if (isSameSlot(current, this.#found.get(key))) return false;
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
      if (!standing || isDouble(standing) || isClass(standing)) continue;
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

/** What a shared guard does. Outside a test it is the real member, so it can stay in place between tests. */
function dispatch(call: Call): unknown {
  const { scopes } = currentRun();
  for (let index = scopes.length - 1; index >= 0; index--) {
    const answer = scopes[index]!.answerFor?.(call);
    if (answer) return answer(call);
  }
  return runReal(call);
}

/** Removes a guard that a late `sinon.restore()` has put back after its suite. */
function removeStaleGuard({ member }: Call): void {
  const descriptor = Object.getOwnPropertyDescriptor(member.holder, member.key);
  if (memberBehind(functionIn(descriptor, member.role)) !== member) return;
  Reflect.defineProperty(member.holder, member.key, { [member.role]: member.real });
}
