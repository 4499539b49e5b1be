import type { Member } from '../reflect/members.js';
import { checkpoint, GuardedChain, type Link, type RollBack } from './guarded-chain.js';

/** Above this many members, comparing a prototype with its guards is too slow to do for every test. */
const LARGE = 64;

/** The guards on a class or a struct. They are placed once, and serve every test of its suite. */
export class GuardedClass {
  readonly statics: GuardedChain;
  readonly #instances: GuardedChain | undefined;
  /** For a target made from a subclass. */
  #subclass: GuardedChain | undefined;
  readonly #links: readonly Link[];
  readonly #smallLinks: readonly Link[];

  constructor(subject: object, prototype: object | undefined) {
    this.statics = new GuardedChain(subject);
    this.#instances = prototype && new GuardedChain(prototype);
    const prototypes = this.#instances?.links ?? [];
    this.#links = [...this.statics.links, ...prototypes];
    this.#smallLinks = [...this.statics.links, ...prototypes.filter(({ mocks }) => mocks.size <= LARGE)];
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
    return { chain, rollBack: checkpoint(chain.links.filter((link) => !this.#links.includes(link))) };
  }

  /** A quick checkpoint leaves large prototypes out. */
  checkpoint(extent: 'quick' | 'thorough'): RollBack {
    return checkpoint(extent === 'quick' ? this.#smallLinks : this.#links);
  }

  get hasLargePrototype(): boolean {
    return this.#smallLinks.length < this.#links.length;
  }

  mocksOnLargePrototypes(): Pick<Member, 'holder' | 'key'>[] {
    const large = this.#links.filter((link) => !this.#smallLinks.includes(link));
    return large.flatMap(({ guarded: { holder }, mocks }) =>
      [...mocks.checkpoint().keys()].map((key) => ({ holder, key })),
    );
  }

  release(): void {
    this.#subclass?.release();
    this.#instances?.release();
    this.statics.release();
  }
}
