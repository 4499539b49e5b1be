import { classOwning, inheritsFrom } from '../reflect/classes.js';
import type { Call, Key, Member } from '../reflect/members.js';
import { userChainOf } from '../reflect/platform.js';
import { isProxyPair } from '../reflect/proxies.js';
import { methodKeysBehindGetters } from './methods-in-getters.js';
import { SharedGuards } from './shared-guards.js';

/** Guards on an object and on all that it inherits from, short of the platform's classes. */
export class GuardedChain {
  /** The leaf comes first, and then its bases. */
  readonly holders: readonly object[];
  readonly shared: readonly SharedGuards[];
  readonly unguardable: readonly Member[];
  /** The keys of the getters that stand for methods. */
  readonly boundKeys: readonly Key[];

  constructor(readonly leaf: object) {
    this.holders = userChainOf(leaf);
    this.boundKeys = methodKeysBehindGetters(this.holders);
    // Bases are guarded first, so that a subclass sees their guards.
    this.shared = this.holders.toReversed().map((holder) => SharedGuards.on(holder));
    this.unguardable = this.shared.flatMap(({ unguardable }) => unguardable);
  }

  /** Whether the call is to one of these members on `subject`, or detached from any object that has them. */
  isCallOn(subject: object, { member: { holder }, receiver }: Call): boolean {
    if (!this.holders.includes(holder)) return false;
    if (receiver === subject || isProxyPair(subject, receiver)) return true;
    // A base class is an object in its own right. A prototype is not.
    return receiver === holder ? classOwning(holder) !== undefined : !inheritsFrom(receiver, holder);
  }
}
