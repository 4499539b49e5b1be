import type { Call, Member } from '../reflect/members.js';
import { sideTable } from '../reflect/side-table.js';
import type { GuardedChain } from './guarded-chain.js';
import type { GuardedClass } from './guarded-class.js';
import { GuardedObject } from './guarded-object.js';
import type { Addition } from './installed-functions.js';
import { type Unwrapped, unwrapMethods } from './methods-in-getters.js';
import type { RollBack } from './shared-guards.js';

/**
 * The guards on each target's own fields. They stay until the class's suite ends, so that a listener which the test
 * added is the same function that the teardown removes.
 */
const guardedFields = sideTable<{ fields: GuardedObject; unwrapped: Unwrapped | undefined }>();

/** The guards on one test's target: on its own fields, and on the class that it was made from. */
export class GuardedTarget {
  /** The guards on the described class, or on the subclass that `bootstrap` gave. */
  readonly cls: GuardedClass;
  readonly prototypes: GuardedChain;
  readonly fields: GuardedObject;
  /** The members of the target and of its class that could not be replaced. */
  readonly unguardable: readonly Member[];
  readonly #rollBack: RollBack | undefined;

  /** @param isKept Says which fields stay as they are, and so keep their identity. */
  constructor(
    readonly object: object,
    described: GuardedClass,
    isKept: (field: Member) => boolean,
  ) {
    ({ guards: this.cls, rollBack: this.#rollBack } = described.classOf(object));
    this.prototypes = this.cls.instances!;
    const { fields, unwrapped } = guardedFields.get(object) ?? {
      unwrapped: unwrapMethods(object, this.prototypes.boundKeys),
      fields: new GuardedObject(object),
    };
    this.fields = fields;
    fields.place(isKept);
    if (fields.hasGuards) guardedFields.set(object, { fields, unwrapped });
    this.unguardable = this.cls.unguardableStatics.concat(
      this.prototypes.unguardable,
      unwrapped?.unguardable ?? [],
      fields.unguardable,
    );
  }

  takes(call: Call): boolean {
    return call.member.holder === this.object || this.prototypes.isCallOn(this.object, call);
  }

  additions(): Addition[] {
    return this.cls.additions().concat(this.fields.additions(Object.keys(this.object)));
  }

  undoMocks(): void {
    this.fields.undoMocks();
    this.#rollBack?.();
  }
}

/** Gives a target its own fields back. */
export function liftFieldGuards(target: object | undefined): void {
  const { fields, unwrapped } = guardedFields.get(target) ?? {};
  fields?.lift();
  unwrapped?.undo();
  if (target) guardedFields.set(target, undefined);
}
