import { isNeighbouringExport } from '../guards/unguardable.js';
import type { WarningMode } from '../host/warnings.js';
import { accessCode } from '../messages/stub-line.js';
import type { Key, Member } from '../reflect/members.js';
import { type AnyFunction, sourceOf } from '../reflect/values.js';

/** A member's name, or a base class. */
export type Kept = Key | object;

/** What is tested in one method's block, and what stays real beside it. */
export interface Plan {
  /** The class or the struct. */
  readonly subject: object;
  readonly subjectName: string;
  readonly key: Key;
  readonly side: 'instance' | 'static';
  readonly keep: readonly Kept[];
  /** These stay real, and so does all that they call. A class here is followed by its ancestors. */
  readonly keepDeep: readonly Kept[];
  readonly accessors: boolean;
  readonly strict: boolean;
  readonly warnings: WarningMode;
}

/** The name of the member under test, such as `Orders#total` or `Orders.tax`. */
export function labelOf({ subjectName, key, side }: Pick<Plan, 'subjectName' | 'key' | 'side'>): string {
  const access = accessCode(key);
  return subjectName + (side === 'instance' ? access.replace(/^\./, '#') : access);
}

/** Whether the plan leaves this member real, though it is not the one under test. */
export function staysReal(plan: Plan, member: Member, target: object | undefined): boolean {
  if (member.role !== 'value' && (!plan.accessors || isNeighbouringExport(member))) return true;
  return lists(plan.keep, member, target) || lists(plan.keepDeep, member, target);
}

export function lists(kept: readonly Kept[], member: Member, target: object | undefined): boolean {
  return kept.some((each) =>
    typeof each === 'function' ? declares(each as AnyFunction, member, target) : each === member.key,
  );
}

function declares(base: AnyFunction, { holder, real }: Member, target: object | undefined): boolean {
  // A field sits on the target, whichever class declared it.
  if (holder === target) return sourceOf(base).includes(sourceOf(real));
  return holder === base || holder === base.prototype;
}
