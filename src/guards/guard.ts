import type { Answer, Call, Member } from '../reflect/members.js';
import type { AnyFunction } from '../reflect/values.js';

const guardedMembers = new WeakMap<object, Member>();

/**
 * A stand-in for a member that hands every call to `answer`.
 * As a proxy it keeps the name, arity and properties of the real function.
 */
export function createGuard(member: Member, answer: Answer): AnyFunction {
  const guard = new Proxy(member.real, new Traps(member, answer));
  guardedMembers.set(guard, member);
  return guard;
}

/** The member that this value guards, if it is a guard. */
export function memberBehind(value: unknown): Member | undefined {
  return guardedMembers.get(value as object);
}

export function runReal({ member, receiver, args }: Call): unknown {
  return Reflect.apply(member.real, receiver, args);
}

class Traps implements ProxyHandler<AnyFunction> {
  constructor(
    private readonly member: Member,
    private readonly answer: Answer,
  ) {}

  apply(_real: AnyFunction, receiver: unknown, args: unknown[]): unknown {
    return this.answer({ member: this.member, receiver, args, bound: false, site: Traps.prototype.apply });
  }

  construct(real: AnyFunction, args: unknown[], newTarget: AnyFunction): object {
    return Reflect.construct(real, args, memberBehind(newTarget) === this.member ? real : newTarget);
  }

  get(real: AnyFunction, key: string | symbol): unknown {
    const value: unknown = Reflect.get(real, key);
    if (value === Function.prototype.toString) return () => real.toString();
    return value === Function.prototype.bind ? this.bind.bind(this) : value;
  }

  /** Marks calls through bound copies, so that they can be sent on to a stub that came later. */
  private bind(receiver: unknown, ...leading: unknown[]): AnyFunction {
    const { member, answer } = this;
    const site = (_bound: AnyFunction, _this: unknown, args: unknown[]): unknown =>
      answer({ member, receiver, args: [...leading, ...args], bound: true, site });
    return new Proxy(member.real.bind(receiver, ...leading), { apply: site });
  }
}
