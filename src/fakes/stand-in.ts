import { isCopying, isStubbing, isWorkerReporting } from '../callers/tool-calls.js';
import { bindOf, markAsGuard } from '../guards/guard.js';
import { MockRouter } from '../guards/mock-routing.js';
import { PRINT_HOOKS } from '../guards/print-hooks.js';
import { accessCode, variableFor } from '../messages/stub-line.js';
import { isolatingScope } from '../mocha/current-run.js';
import type { AnyClass } from '../reflect/classes.js';
import { isSameSlot, type Slot } from '../reflect/descriptors.js';
import { type Call, findDescriptor, holdsFunction, type Key, type Member } from '../reflect/members.js';
import { type AnyFunction, isAsync, isObject } from '../reflect/values.js';
import { factsOf, noteFakeInUse, refuseOnFake, registerFake } from './known-fakes.js';
import { fieldsOf } from './placed-doubles.js';
import { isProbed, PROTOCOLS } from './probed-names.js';

export function standInOf(value: unknown): StandIn | undefined {
  const facts = isObject(value) ? factsOf(value) : undefined;
  return facts instanceof StandIn ? facts : undefined;
}

/** A function with no `prototype` of its own that `new` can still reach. */
export function callableState(name: string): object {
  return Object.defineProperty(function () {}.bind(undefined), 'name', { value: name });
}

/** The inside of a fake. Each name that its state lacks is a method that throws, and a fake in its own right. */
export class StandIn implements ProxyHandler<object> {
  readonly proxy: object;
  /** Takes the calls in place of the running test. */
  intercept: ((call: Call, name: string) => never) | undefined;
  #ownName: string | undefined;
  #members: Map<Key, StandIn> | undefined;
  #wasGivenMembers = false;
  /** A copy lists the keys first. Until then nobody is copying, and sinon's many looks need no stack. */
  #wasListed = false;
  #router: MockRouter | undefined;

  /** @param key The name of a fake, or that of a member in its `parent`. */
  constructor(
    readonly state: object,
    private readonly key: Key,
    readonly cls?: AnyClass,
    private readonly parent?: StandIn,
  ) {
    this.proxy = new Proxy(state, this);
    registerFake(this.proxy, this);
  }

  get name(): string {
    const { key, parent } = this;
    if (this.#ownName !== undefined) return this.#ownName;
    if (!parent) return String(key);
    return parent.name + (typeof key === 'string' ? `.${key}` : accessCode(key));
  }

  get root(): StandIn {
    return this.parent?.root ?? this;
  }

  get nested(): object[] {
    const nested: object[] = [];
    for (const standIn of this.#members?.values() ?? []) {
      if (standIn.#wasGivenMembers) nested.push(standIn.proxy);
      if (standIn.#members) nested.push(...standIn.nested);
    }
    return nested;
  }

  /** Names it after the field that holds it, unless an earlier one has. */
  adopt(field: string): void {
    this.#ownName ??= field;
  }

  has(_: object, key: Key): boolean {
    return key in this.state || this.#isImplied(key, StandIn.prototype.has);
  }

  get(_: object, key: Key): unknown {
    const entryPoint = StandIn.prototype.get;
    const fallback = PROTOCOLS.get(key);
    if (fallback && !(key in this.state) && !(fallback in this.state)) {
      isolatingScope()?.fakeReads.noteMissing(this.proxy, key, entryPoint);
    }
    const isImplied =
      typeof key === 'string' ? this.#isImplied(key, entryPoint) : this.#isDeclared(key) && !PRINT_HOOKS.has(key);
    if (!isImplied || isProbed(key, typeof this.state === 'function', entryPoint)) return this.#read(key);
    const { proxy } = this.#member(key);
    // Every check for a double reads `restore`.
    if (key !== 'restore' && typeof key === 'string') {
      isolatingScope()?.fakeReads.noteRead(proxy, this.proxy, entryPoint);
    }
    return proxy;
  }

  ownKeys(): Key[] {
    this.#wasListed = true;
    const own = Reflect.ownKeys(this.state);
    const leadingToStubs = [...(this.#members?.keys() ?? [])].filter((key) => this.#leadsToStubs(key));
    return leadingToStubs.length > 0 && isCopying(StandIn.prototype.ownKeys) ? [...own, ...leadingToStubs] : own;
  }

  getOwnPropertyDescriptor(_: object, key: Key): Slot {
    const entryPoint = StandIn.prototype.getOwnPropertyDescriptor;
    const isImplied = this.#isImplied(key, entryPoint);
    const slot = isImplied ? this.#impliedSlot(key) : Reflect.getOwnPropertyDescriptor(this.state, key);
    // Stubs go into a copy. They stay out of what is listed, printed and compared, as a class's methods do.
    const holdsStubs = isImplied ? this.#leadsToStubs(key) : holdsFunction(slot) && !slot!.enumerable;
    const isCopied = holdsStubs && this.#wasListed && slot!.configurable && isCopying(entryPoint);
    return isCopied ? { ...slot, enumerable: true } : slot;
  }

  set(_: object, key: Key, value: unknown, receiver: unknown): boolean {
    // A setter of the class would find none of the state that its constructor makes.
    if (this.#isDeclared(key)) return this.defineProperty(_, key, { value });
    return Reflect.set(this.state, key, value, receiver);
  }

  defineProperty(_: object, key: Key, slot: PropertyDescriptor): boolean {
    const { state } = this;
    noteFakeInUse(this.proxy);
    this.#wasGivenMembers = true;
    // sinon restores a method by defining the guard again.
    if (slot.value !== undefined && slot.value === this.#members?.get(key)?.proxy) {
      return Reflect.deleteProperty(state, key);
    }
    if (this.#isImplied(key, StandIn.prototype.defineProperty)) {
      const enumerable = 'value' in slot && typeof slot.value !== 'function';
      Reflect.defineProperty(state, key, { value: undefined, writable: true, configurable: true, enumerable });
    }
    return Reflect.defineProperty(state, key, slot);
  }

  apply(_: object, receiver: unknown, args: unknown[]): unknown {
    return this.#answer({ member: this.#asMember, receiver, args, bound: false, entryPoint: StandIn.prototype.apply });
  }

  construct(_: object, args: unknown[]): never {
    isolatingScope()?.fakeReads.noteUse(this.proxy);
    const entryPoint = StandIn.prototype.construct;
    return this.#refuse({ member: this.#asMember, receiver: undefined, args, bound: false, entryPoint });
  }

  #read(key: Key): unknown {
    // No method of the class runs, so a printer gets that of any object.
    const value: unknown = Reflect.get(this.#isDeclared(key) ? Object.prototype : this.state, key, this.proxy);
    return value === Function.prototype.bind ? bindOf(this.#asMember, (call) => this.#answer(call)) : value;
  }

  /** Whether the faked class has a member of this name, which nothing has replaced. */
  #isDeclared(key: Key): boolean {
    if (!this.cls || key === 'constructor' || Object.hasOwn(this.state, key)) return false;
    const slot = findDescriptor(this.cls.prototype, key);
    return holdsFunction(slot) && !isSameSlot(slot, Object.getOwnPropertyDescriptor(Object.prototype, key));
  }

  #isImplied(key: Key, entryPoint: object): boolean {
    if (!Object.isExtensible(this.state)) return false;
    if (key in this.state) return this.#isDeclared(key) && !(key in Object.prototype);
    if (typeof key === 'string') return key !== 'prototype' || typeof this.state !== 'function';
    // Symbols are what the language probes for. A fake has them only for one who asks in order to stub.
    return key !== Symbol.toStringTag && isStubbing(entryPoint);
  }

  /** Whether a member that the state lacks holds stubs or data, at any depth. */
  #leadsToStubs(key: Key): boolean {
    const member = this.#members?.get(key);
    if (!member || Object.hasOwn(this.state, key) || !Object.isExtensible(this.state)) return false;
    return member.#wasGivenMembers || member.nested.length > 0;
  }

  #impliedSlot(key: Key): PropertyDescriptor {
    return { value: this.#member(key).proxy, writable: true, configurable: true };
  }

  get #asMember(): Member {
    return { holder: (this.parent ?? this).proxy, key: this.key, role: 'value', real: this.proxy as AnyFunction };
  }

  #member(key: Key): StandIn {
    let member = this.#members?.get(key);
    if (!member) {
      const state = callableState(String(key));
      // The line to paste then stubs it as an async method.
      if (this.cls && isAsync(findDescriptor(this.cls.prototype, key)?.value)) {
        Object.setPrototypeOf(state, ASYNC_PROTOTYPE);
      }
      member = new StandIn(state, key, undefined, this);
      markAsGuard(member.proxy, member.#asMember);
      (this.#members ??= new Map()).set(key, member);
    }
    return member;
  }

  #answer(call: Call): unknown {
    const { parent } = this;
    if (parent && isWorkerReporting(call)) return { ...parent.state };
    isolatingScope()?.fakeReads.noteUse(this.proxy);
    const router = (this.#router ??= new MockRouter());
    const route = parent && router.route(call, parent.proxy);
    // There is no real method for a spy to reach.
    return typeof route === 'function' ? router.run(route, call) : this.#refuse(call);
  }

  #refuse(call: Call): never {
    const { name, root, parent } = this;
    root.intercept?.(call, name);
    const scope = isolatingScope();
    const target = scope?.targetCode ?? 'target';
    // One that a field holds as a function is stubbed there.
    const isField = this.#ownName !== undefined || !parent;
    const field = isField && scope ? fieldsOf(scope.subject).get(this.proxy) : undefined;
    const owner = isField ? target : parent.#code();
    const member = isField ? { ...call.member, key: field ?? name } : call.member;
    let advice: string | undefined;
    if (!parent && !field) {
      advice = 'No field holds this function, so pass a sinon.stub() in its place, in the test or in a bootstrap.';
    } else if (scope && typeof root.state === 'function' && !owner.startsWith(target)) {
      advice = 'No field of the target holds this fake, so write a bootstrap that keeps it in a variable.';
    }
    return refuseOnFake(root.proxy, { ...call, member }, { name, owner, keepable: false, advice });
  }

  /** Code that gives this fake in the test. */
  #code(): string {
    const held = isolatingScope()?.codeFor((value) => standInOf(value) === this);
    return held ?? (this.parent ? this.parent.#code() + accessCode(this.key) : variableFor(this.name, 'fake'));
  }
}

const ASYNC_PROTOTYPE: object = Object.getPrototypeOf(async () => {});
