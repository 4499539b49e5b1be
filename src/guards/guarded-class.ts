import { inheritsFrom } from '../reflect/classes.js';
import type { Call, Member } from '../reflect/members.js';
import { userChainOf, userClassesOf } from '../reflect/platform.js';
import { GuardedChain } from './guarded-chain.js';
import type { Addition } from './installed-functions.js';
import { methodKeysBehindGetters, type Unwrapped, unwrapMethods } from './methods-in-getters.js';
import { checkpoint, type RollBack, type SharedGuards } from './shared-guards.js';

/** The guards on a class or a struct. They are placed once, and serve every test of its suite. */
export class GuardedClass {
  readonly statics: GuardedChain;
  readonly instances: GuardedChain | undefined;
  /** The members that could not be replaced. */
  readonly unguardableStatics: readonly Member[];
  readonly #unwrapped: Unwrapped | undefined;
  readonly #shared: readonly SharedGuards[];
  /** Where `bootstrap` gives an instance of another class, the guards on that. */
  #subclass: GuardedClass | undefined;

  /**
   * @param isBySpec Whether a function that has been added is known to be a mock.
   * @param described For the class that `bootstrap` makes, the guards on the one that the suite describes.
   */
  constructor(
    readonly subject: object,
    prototype: object | undefined,
    private readonly isBySpec: (addition: Member) => boolean,
    private readonly described?: GuardedClass,
  ) {
    this.#unwrapped = unwrapMethods(subject, methodKeysBehindGetters(userChainOf(subject)));
    this.statics = new GuardedChain(subject);
    this.unguardableStatics = [...this.statics.unguardable, ...(this.#unwrapped?.unguardable ?? [])];
    this.instances = prototype && new GuardedChain(prototype);
    this.#shared = [...this.statics.shared, ...(this.instances?.shared ?? [])];
  }

  /** The guards on this target's class, and a way to undo mocks on any that are not the described class's. */
  classOf(target: object): { guards: GuardedClass; rollBack?: RollBack } {
    const prototype: object = Object.getPrototypeOf(target) ?? Object.prototype;
    if (prototype === this.instances?.leaf) return { guards: this };
    if (prototype !== this.#subclass?.instances?.leaf) {
      this.#subclass?.release();
      const [subclass] = userClassesOf(prototype);
      const isSubclass = subclass && inheritsFrom(prototype, this.instances!.leaf);
      this.#subclass = new GuardedClass(isSubclass ? subclass : this.subject, prototype, this.isBySpec, this);
    }
    const guards = this.#subclass;
    return { guards, rollBack: checkpoint(guards.#shared.filter((shared) => !this.#shared.includes(shared))) };
  }

  /** The class or the struct whose static this call is to, if it is. */
  classCalledBy(call: Call): object | undefined {
    return this.statics.isCallOn(this.subject, call) ? this.subject : this.described?.classCalledBy(call);
  }

  sideOf({ holder }: Member): 'static' | 'instance' {
    return [this, this.described].some((guards) => guards?.statics.holders.includes(holder)) ? 'static' : 'instance';
  }

  /** @param keysOf Only enumerable members are undone after each test, and listing those is far quicker. */
  additions(keysOf: (holder: object) => (string | symbol)[] = Object.keys): Addition[] {
    const additions: Addition[] = [];
    for (const guards of this.#shared) additions.push(...guards.additions(keysOf(guards.holder)));
    return additions;
  }

  /** Keeps those of the additions that are not known to be mocks. */
  adoptAdditions(additions: readonly Addition[]): void {
    for (const addition of additions) if (!this.isBySpec(addition)) addition.adopt();
  }

  checkpoint(): RollBack {
    return checkpoint(this.#shared);
  }

  release(): void {
    this.adoptAdditions(this.additions(Reflect.ownKeys));
    this.#subclass?.release();
    for (const guards of this.#shared.toReversed()) guards.release();
    this.#unwrapped?.undo();
  }
}
