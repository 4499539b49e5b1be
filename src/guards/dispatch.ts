import { type Call, functionIn } from '../reflect/members.js';
import { memberBehind, runReal } from './guard.js';

/** Decides what some of the guarded members do, for as long as it is on duty. */
export interface Warden {
  covers(call: Call): boolean;
  answer(call: Call): unknown;
}

/** The last one is asked first. */
const wardens: Warden[] = [];

export function startDuty(warden: Warden, rank: 'first' | 'last'): void {
  if (rank === 'first') wardens.push(warden);
  else wardens.unshift(warden);
}

export function endDuty(warden: Warden): void {
  const index = wardens.indexOf(warden);
  if (index >= 0) wardens.splice(index, 1);
}

/** Takes every warden off duty until the returned function is called. */
export function suspendWardens(): () => void {
  const suspended = wardens.splice(0);
  return () => wardens.unshift(...suspended);
}

/** What a shared guard does. Outside a test it is the real member, so it can stay in place between tests. */
export function dispatch(call: Call): unknown {
  for (let index = wardens.length - 1; index >= 0; index--) {
    if (wardens[index]!.covers(call)) return wardens[index]!.answer(call);
  }
  return runReal(call);
}

/** Removes a guard that a late `sinon.restore()` has put back after its suite. */
export function removeStaleGuard({ member }: Call): void {
  const descriptor = Object.getOwnPropertyDescriptor(member.holder, member.key);
  if (memberBehind(functionIn(descriptor, member.role)) !== member) return;
  Reflect.defineProperty(member.holder, member.key, { [member.role]: member.real });
}
