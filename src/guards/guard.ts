import { isDouble } from '../doubles/doubles.js';
import type { Answer, Call, Key, Member } from '../reflect/members.js';
import { copyMetadata } from '../reflect/metadata.js';
import { isProxyPair } from '../reflect/proxies.js';
import { sideTable } from '../reflect/side-table.js';
import { type AnyFunction, isThenable } from '../reflect/values.js';

const PROMISIFIED = Symbol.for('nodejs.util.promisify.custom');
/** The keys under which a function offers itself with another way of calling. */
const SECOND_FORMS: ReadonlySet<Key> = new Set([PROMISIFIED, 'sync', 'async', 'promise', 'callback', 'native']);
const guardedMembers = sideTable<Member>();
const boundReceivers = sideTable<{ readonly receiver: unknown }>();

/**
 * A stand-in for a member that hands every call to `answer`.
 * As a proxy it keeps the name, arity and properties of the real function.
 */
export function createGuard(member: Member, answer: Answer): AnyFunction {
  const guard = new Proxy(member.real, new Traps(member, answer));
  markAsGuard(guard, member);
  copyMetadata(member.real, guard);
  return guard;
}

export function markAsGuard(guard: object, member: Member): void {
  guardedMembers.set(guard, member);
}

/** A guard's `bind`. It marks the calls through its copies, so that they can be sent on to a stub that came later. */
export function bindOf(member: Member, answer: Answer): (receiver: unknown, ...leading: unknown[]) => AnyFunction {
  return (receiver, ...leading) => {
    const entryPoint = (_bound: AnyFunction, _this: unknown, args: unknown[]): unknown =>
      answer({ member, receiver, args: [...leading, ...args], bound: true, entryPoint });
    const copy = new Proxy(Function.prototype.bind.call(member.real, receiver, ...leading), { apply: entryPoint });
    boundReceivers.set(copy, { receiver });
    markAsGuard(copy, member);
    return copy;
  };
}

/** Whether this is a copy of one of the object's guarded methods, which was bound to that object. */
export function isBoundTo(object: object, value: unknown): boolean {
  const receiver = boundReceivers.get(value)?.receiver;
  return receiver === object || isProxyPair(object, receiver);
}

/** The member that this value guards, if it is a guard. */
export function memberBehind(value: unknown): Member | undefined {
  return guardedMembers.get(value);
}

/** The function that a guard is a proxy of. A bound copy has none: its name and arity are its own. */
export function functionBehind(guard: unknown): AnyFunction | undefined {
  return boundReceivers.get(guard) ? undefined : memberBehind(guard)?.real;
}

/** Gives the real function what was recorded on its guard. */
export function returnMetadata(guard: unknown): void {
  const member = memberBehind(guard);
  if (member) copyMetadata(guard as object, member.real);
}

const fakeFunctions = sideTable<true>();

/** Marks a function whose every property is a fake's own business, so that no guard covers it. */
export function markAsFake(fn: object): void {
  fakeFunctions.set(fn, true);
}

export function isFakeFunction(fn: object): boolean {
  return fakeFunctions.get(fn) === true;
}

export function runReal({ member, receiver, args, form }: Call): unknown {
  return Reflect.apply((form ?? member).real, receiver, args);
}

/** Calls the mock of a member as the caller of the real one expects. */
export function runMock(mock: AnyFunction, { receiver, args, form }: Call): unknown {
  if (form?.key !== PROMISIFIED) return Reflect.apply(mock, receiver, args);
  return new Promise((resolve, reject) => {
    const result = mock.call(receiver, ...args, (error: unknown, value: unknown) =>
      error ? reject(error) : resolve(value),
    );
    if (isThenable(result)) resolve(result);
  });
}

function isSecondForm(method: AnyFunction, key: Key): boolean {
  // A proxy must give a frozen property as it is.
  const slot =
    SECOND_FORMS.has(key) && !isFakeFunction(method) ? Object.getOwnPropertyDescriptor(method, key) : undefined;
  return slot !== undefined && Boolean(slot.configurable || slot.writable) && !isDouble(slot.value);
}

class Traps implements ProxyHandler<AnyFunction> {
  #forms: Map<AnyFunction, AnyFunction> | undefined;

  constructor(
    private readonly member: Member,
    private readonly answer: Answer,
  ) {}

  apply(_real: AnyFunction, receiver: unknown, args: unknown[]): unknown {
    return this.answer({ member: this.member, receiver, args, bound: false, entryPoint: Traps.prototype.apply });
  }

  construct(real: AnyFunction, args: unknown[], newTarget: AnyFunction): object {
    return Reflect.construct(real, args, memberBehind(newTarget) === this.member ? real : newTarget);
  }

  get(real: AnyFunction, key: string | symbol): unknown {
    const value: unknown = Reflect.get(real, key);
    if (typeof value === 'function' && isSecondForm(real, key)) return this.formOf(key, value as AnyFunction);
    if (value === Function.prototype.toString) return () => real.toString();
    return value === Function.prototype.bind ? bindOf(this.member, this.answer) : value;
  }

  /** Calling it counts as calling the member through a copy. */
  private formOf(key: Key, real: AnyFunction): AnyFunction {
    const { member, answer } = this;
    const entryPoint = (_real: AnyFunction, receiver: unknown, args: unknown[]): unknown =>
      answer({ member, receiver, args, bound: true, form: { key, real }, entryPoint });
    this.#forms ??= new Map();
    if (!this.#forms.has(real)) this.#forms.set(real, new Proxy(real, { apply: entryPoint }));
    return this.#forms.get(real)!;
  }
}
