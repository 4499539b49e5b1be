import { isCompiledExport, unguardableError } from '../guards/unguardable.js';
import { suggest } from '../messages/suggest.js';
import { inheritsFrom, nameOf } from '../reflect/classes.js';
import { findDescriptor, holdsFunction, type Key, type Member } from '../reflect/members.js';
import { memberNames } from '../reflect/platform.js';
import { type Kept, type Plan, staysReal } from './plan.js';

/** Throws unless the member under test exists. Without a target, it is a static. */
export function checkMemberUnderTest({ subject, subjectName, key }: Plan, target: object | undefined): void {
  const descriptor = findDescriptor(target ?? subject, key);
  if (key === 'constructor' || holdsFunction(descriptor)) return;
  const kind = target || typeof subject !== 'function' ? 'method' : 'static method';
  const problem = `${subjectName} has no ${kind} '${String(key)}'.`;
  if (descriptor) throw new TypeError(`${problem} That property holds data, not a function.`);
  const otherSide: object | undefined = target ? subject : Reflect.get(subject, 'prototype');
  if (otherSide && holdsFunction(findDescriptor(otherSide, key))) {
    const advice = target
      ? 'It is static: use describeMethod.static.'
      : 'It is an instance method: use describeMethod.';
    throw new TypeError(`${problem} ${advice}`);
  }
  throw new TypeError(`${problem} ${suggest(String(key), memberNames(target ?? subject))}`);
}

/** Throws unless everything in `keep` is a member or a base of the class. */
export function checkKept(
  keep: readonly (readonly [option: string, Kept])[],
  { subject, subjectName }: Plan,
  target: object | undefined,
): void {
  const owners = [subject, target ?? Reflect.get(subject, 'prototype')].filter(Boolean) as object[];
  for (const [option, kept] of keep) {
    if (typeof kept !== 'function') {
      if (owners.some((owner) => (kept as Key) in owner)) continue;
      const name = String(kept as Key);
      throw new TypeError(
        `${option} lists '${name}', which ${subjectName} lacks. ${suggest(name, owners.flatMap(memberNames))}`,
      );
    }
    if (kept === subject || owners.some((owner) => owner === kept.prototype || inheritsFrom(owner, kept.prototype))) {
      continue;
    }
    throw new TypeError(
      `${option} lists the class ${nameOf(kept)}, which ${subjectName} does not extend. Remove it from ${option}.`,
    );
  }
}

/** Throws for those of these members, which cannot be guarded, that the plan wants guarded. */
export function checkGuardable(members: readonly Member[], plan: Plan, target: object | undefined): void {
  const exposed = members
    .map((member): Member => (isCompiledExport(member) ? { ...member, role: 'value' } : member))
    .filter((member) => !staysReal(plan, member, target));
  if (exposed.length === 0) return;
  throw unguardableError(plan.subjectName, exposed, (keys) => `To test with them real, set { keep: [${keys}] }.`);
}
