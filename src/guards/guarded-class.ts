import type { Call, Member } from '../reflect/members.js';
import { userChainOf } from '../reflect/platform.js';
import { GuardedChain } from './guarded-chain.js';
import { methodKeysBehindGetters, type Unwrapped, unwrapMethods } from './methods-in-getters.js';
import { checkpoint, type RollBack, SharedGuards } from './shared-guards.js';

/** The guards on a class or a struct. They are placed once, and serve every test of its suite. */
export class GuardedClass {
  readonly statics: GuardedChain;
  /** Of the statics. */
  readonly unguardable: readonly Member[];
  readonly #unwrapped: Unwrapped | undefined;
  readonly #instances: GuardedChain | undefined;
  /** For a target made from a subclass. */
  #subclass: GuardedChain | undefined;
  readonly #shared: readonly SharedGuards[];

  constructor(subject: object, prototype: object | undefined) {
    this.#unwrapped = unwrapMethods(subject, methodKeysBehindGetters(userChainOf(subject)));
    this.statics = new GuardedChain(subject);
    this.unguardable = [...this.statics.unguardable, ...(this.#unwrapped?.unguardable ?? [])];
    this.#instances = prototype && new GuardedChain(prototype);
    const prototypes = this.#instances?.shared ?? [];
    this.#shared = [...this.statics.shared, ...prototypes];
  }

  /** The guards behind this target, and a way to undo mocks on any that are not the class's own. */
  chainBehind(target: object): { chain: GuardedChain; rollBack?: RollBack } {
    const prototype: object = Object.getPrototypeOf(target) ?? Object.prototype;
    if (prototype === this.#instances?.leaf) return { chain: this.#instances };
    if (prototype !== this.#subclass?.leaf) {
      this.#subclass?.release();
      this.#subclass = new GuardedChain(prototype);
    }
    const chain = this.#subclass;
    return { chain, rollBack: checkpoint(chain.shared.filter((guards) => !this.#shared.includes(guards))) };
  }

  /** The class or the struct that this call is to a static of, if it is. */
  classCalledBy(call: Call): object | undefined {
    return this.statics.isCallOn(this.statics.leaf, call) ? this.statics.leaf : undefined;
  }

  holdsStatics(holder: object): boolean {
    return this.statics.holders.includes(holder);
  }

  checkpoint(): RollBack {
    return checkpoint(this.#shared);
  }

  release(): void {
    this.#subclass?.release();
    this.#instances?.release();
    this.statics.release();
    this.#unwrapped?.undo();
  }
}
