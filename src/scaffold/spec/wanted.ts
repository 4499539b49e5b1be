import type { Demand } from '../outline/demand.js';
import { memberIn, membersOf } from '../outline/members.js';
import { isCalling, RESULT } from '../outline/paths.js';
import { isClassKind, UNKNOWN, type ValueKind } from '../outline/value-kinds.js';

/** A value to write: what its type says, and what the code does with it. */
export interface Wanted {
  readonly name: string;
  readonly kind: ValueKind;
  readonly demand: Demand;
  /** Whether the compiler holds the value against a type. */
  readonly isChecked: boolean;
  /** Whether that type may be missing too, and so gives a fake none. */
  readonly isOptional?: boolean;
  /** Whether it is taken apart, as options are. */
  readonly isTakenApart?: boolean;
  /** How many values are around it. */
  readonly depth?: number;
  /** How many characters stand before it on its line. */
  readonly lead?: number;
}

/** Whether it is written as a fake, and not as data. */
export function isCollaborator({ kind, demand, isTakenApart }: Wanted): boolean {
  if (kind.kind === 'data' || kind.kind === 'function') return false;
  if (isClassKind(kind)) return true;
  const required = [...membersOf(kind).byName.values()]
    .map((member) => member())
    .filter((member) => !member.mayBeLeftOut);
  if (isTakenApart || required.some((member) => member.kind === 'data')) {
    // Options have a callback or a few. A service that also has data has more methods.
    return required.filter((member) => member.kind === 'function').length > (isTakenApart ? 4 : 1);
  }
  const { names } = demand;
  return (
    required.some((member) => member.kind === 'function') ||
    (kind.kind === 'object' ? demand.methods.length > 0 : demand.hasMethods) ||
    (!demand.data && names.length > 0 && names.every((name) => demand.at(name).leadsToCalls))
  );
}

/** Whether a fake can do without this member: it is a method, or leads only to methods, that no constructor calls. */
export function isLeftToStubs(member: Wanted): boolean {
  const { kind, demand } = member;
  if (demand.isCalled || kind.kind === 'function') {
    return !demand.uses.some(({ isEarly, how }) => isEarly && isCalling(how));
  }
  return (
    demand.leadsToCalls && isCollaborator(member) && demand.names.every((name) => isLeftToStubs(memberOf(member, name)))
  );
}

export function memberOf(outer: Wanted, name: string): Wanted {
  const member = memberIn(outer.kind, name);
  return { ...inside(outer, name, member ?? UNKNOWN, outer.demand.at(name)), isOptional: member?.isOptional === true };
}

/** Only a declared result that is plain data is followed: overloads and generics could make any other a wrong guess. */
export function resultOf(method: Wanted): Wanted {
  const declared = method.kind.kind === 'function' ? method.kind.result?.() : undefined;
  const kind = declared?.kind === 'data' && declared.example ? declared : UNKNOWN;
  return inside(method, `${method.name}Result`, kind, method.demand.at(RESULT));
}

export function inside({ isChecked, depth = 0 }: Wanted, name: string, kind: ValueKind, demand: Demand): Wanted {
  return { name, kind, demand, isChecked, depth: depth + 1 };
}

/** What is optional, or only asked for, stays away. A collaborator does not, since the tests stub it. */
export function mayBeAbsent({ kind, demand, isOptional }: Wanted, leavesOutOptional: boolean): boolean {
  if (kind.kind !== 'data' && demand.leadsToCalls) return false;
  if (demand.is('repeats')) return true;
  if (kind.kind !== 'unknown' || isOptional) return isOptional === true && leavesOutOptional;
  const later = demand.uses.filter(({ isEarly }) => !isEarly);
  return (
    demand.is('defaulted') ||
    (later.length > 0 && later.every(({ keys, how }) => keys.length === 0 && how === 'tested'))
  );
}
