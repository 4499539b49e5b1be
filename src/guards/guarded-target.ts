import type { Call, Member } from '../reflect/members.js';
import { GuardedChain } from './guarded-chain.js';
import { GuardedClass } from './guarded-class.js';
import { GuardedObject } from './guarded-object.js';
import { type Unwrapped, unwrapMethods } from './methods-in-getters.js';
import type { RollBack } from './shared-guards.js';

/** The guards on one test's target: on its own fields, and on the prototypes behind it. */
export class GuardedTarget {
  readonly prototypes: GuardedChain;
  readonly #fields: GuardedObject;
  readonly #unwrapped: Unwrapped | undefined;
  readonly #rollBack: RollBack | undefined;

  constructor(
    readonly object: object,
    private readonly guards: GuardedClass,
  ) {
    ({ chain: this.prototypes, rollBack: this.#rollBack } = guards.chainBehind(object));
    this.#unwrapped = unwrapMethods(object, this.prototypes.boundKeys);
    this.#fields = new GuardedObject(object);
  }

  /** Of the class too. */
  get unguardable(): readonly Member[] {
    return this.guards.unguardable.concat(
      this.prototypes.unguardable,
      this.#unwrapped?.unguardable ?? [],
      this.#fields.unguardable,
    );
  }

  get hasFields(): boolean {
    return this.#fields.hasGuards;
  }

  takes(call: Call): boolean {
    return call.member.holder === this.object || this.prototypes.isCallOn(this.object, call);
  }

  lift(): void {
    this.#fields.lift({ keepState: true });
    this.#unwrapped?.undo();
    this.#rollBack?.();
  }
}
