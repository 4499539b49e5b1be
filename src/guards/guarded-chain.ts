import { classOwning, inheritsFrom } from '../reflect/classes.js';
import type { Call, Member } from '../reflect/members.js';
import { userChainOf } from '../reflect/platform.js';
import { GuardedObject } from './guarded-object.js';
import { MockTracker } from './mock-tracker.js';

/** One guarded class or prototype. Suites that need the same one share it. */
export interface Link {
  readonly guarded: GuardedObject;
  readonly mocks: MockTracker;
  users: number;
}

const linksInUse = new WeakMap<object, Link>();

/** Guards on an object and on all that it inherits from, short of the platform's classes. */
export class GuardedChain {
  /** Nearest first. */
  readonly holders: readonly object[];
  readonly links: readonly Link[];
  readonly unguardable: readonly Member[];

  constructor(readonly leaf: object) {
    this.holders = userChainOf(leaf);
    // Bases first, so that a subclass's tracker sees their guards.
    this.links = this.holders.toReversed().map(acquire);
    this.unguardable = this.links.flatMap(({ guarded }) => guarded.unguardable);
  }

  /** Whether the call is to one of these members on `subject`, or detached from any object that has them. */
  isCallOn(subject: object, { member: { holder }, receiver }: Call): boolean {
    if (!this.holders.includes(holder)) return false;
    if (receiver === subject) return true;
    // A base class is an object in its own right. A prototype is not.
    return receiver === holder ? classOwning(holder) !== undefined : !inheritsFrom(receiver, holder);
  }

  release(): void {
    for (const link of this.links) {
      if (--link.users > 0) continue;
      link.guarded.lift({ keepState: false });
      linksInUse.delete(link.guarded.holder);
    }
  }
}

/** Undoes the mocks made since it was created. */
export type RollBack = () => void;

export function checkpoint(links: readonly Link[]): RollBack {
  const checkpoints = links.map(({ mocks }) => mocks.checkpoint());
  return () => links.forEach(({ mocks }, index) => mocks.rollBack(checkpoints[index]!));
}

function acquire(holder: object): Link {
  let link = linksInUse.get(holder);
  if (!link) {
    const guarded = new GuardedObject(holder);
    link = { guarded, mocks: new MockTracker(guarded), users: 0 };
    linksInUse.set(holder, link);
  }
  link.users++;
  return link;
}
