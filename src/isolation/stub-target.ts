import { isMock, isOverridden } from '../guards/mock-routing.js';
import { holderCode, variableFor } from '../messages/stub-line.js';
import { type Call, findDescriptor, functionIn } from '../reflect/members.js';
import type { Plan } from './plan.js';

/** Code for the object on which a stub would take this call. */
export function stubTargetFor(plan: Plan, target: object | undefined, owner: object, call: Call): { owner: string } {
  const { holder, key, role } = call.member;
  const isSubject = owner === plan.subject;
  const ownerCode = isSubject ? variableFor(plan.subjectName, 'object') : 'target';
  const wentRoundMock = isMock(functionIn(findDescriptor(owner, key), role));
  const takesStubs = (isSubject || owner === target) && (holder === owner || Object.isExtensible(owner));
  return {
    owner: takesStubs && !wentRoundMock && !isOverridden(call, owner) ? ownerCode : (holderCode(holder) ?? ownerCode),
  };
}
