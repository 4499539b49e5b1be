import type { Member } from '../reflect/members.js';
import { GuardedChain } from './guarded-chain.js';
import { checkpoint, type RollBack, SharedGuards } from './shared-guards.js';

/** Above this many members, comparing a prototype with its guards is too slow to do for every test. */
const LARGE = 64;

/** The guards on a class or a struct. They are placed once, and serve every test of its suite. */
export class GuardedClass {
  readonly statics: GuardedChain;
  readonly #instances: GuardedChain | undefined;
  /** For a target made from a subclass. */
  #subclass: GuardedChain | undefined;
  readonly #shared: readonly SharedGuards[];
  readonly #small: readonly SharedGuards[];

  constructor(subject: object, prototype: object | undefined) {
    this.statics = new GuardedChain(subject);
    this.#instances = prototype && new GuardedChain(prototype);
    const prototypes = this.#instances?.shared ?? [];
    this.#shared = [...this.statics.shared, ...prototypes];
    this.#small = [...this.statics.shared, ...prototypes.filter(({ size }) => size <= LARGE)];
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

  /** A quick checkpoint leaves large prototypes out. */
  checkpoint(extent: 'quick' | 'thorough'): RollBack {
    return checkpoint(extent === 'quick' ? this.#small : this.#shared);
  }

  get hasLargePrototype(): boolean {
    return this.#small.length < this.#shared.length;
  }

  mocksOnLargePrototypes(): Pick<Member, 'holder' | 'key'>[] {
    const large = this.#shared.filter((guards) => !this.#small.includes(guards));
    return large.flatMap((guards) => [...guards.checkpoint().keys()].map((key) => ({ holder: guards.holder, key })));
  }

  release(): void {
    this.#subclass?.release();
    this.#instances?.release();
    this.statics.release();
  }
}
