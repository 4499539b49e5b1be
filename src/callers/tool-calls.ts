import { framesBelow } from '../reflect/call-sites.js';
import type { Call } from '../reflect/members.js';
import { isOwnFrame } from '../reflect/own-frames.js';
import { callerOf } from './stack.js';
import { isAssertionLibrary, isGoBetween, isMochaFrame, isPlatformFrame, isStubbingFrame } from './tools.js';

/**
 * A parallel worker calls `serialize` on any value of a failure that has one. If that throws, the results of the
 * whole spec file are lost.
 */
export function isWorkerReporting({ member, entryPoint }: Call): boolean {
  return member.key === 'serialize' && isMochaFrame(callerOf(entryPoint));
}

/** Whether a library that puts doubles in place is asking. */
export function isStubbing(entryPoint: object): boolean {
  return isStubbingFrame(callerOf(entryPoint));
}

/** Whether a spread, `Object.assign` or a `for…in` of the user's is asking, and no tool that prints or compares. */
export function isCopying(entryPoint: object): boolean {
  const [frame, next] = framesBelow(entryPoint, 2);
  const copier = frame && isPlatformFrame(frame) && frame.name === 'assign' ? next : frame;
  return !copier || !(isGoBetween(copier) || isAssertionLibrary(copier) || isOwnFrame(copier.file));
}
