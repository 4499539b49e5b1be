import { inheritsFrom } from '../reflect/classes.js';
import type { Member } from '../reflect/members.js';
import type { HomedFrame, Stack } from './authors.js';
import { isSameFunction } from './stack.js';
import { isAssertionLibrary, isGoBetween, isMochaFrame, isNodeAssert, isPlatformFrame } from './tools.js';

/** Whose act something was. A spec that also holds the class leaves some acts in doubt. */
export type Actor = 'test' | 'other' | 'unsure';

/** Who called a guard: the test or one of its mocks, a method by `super`, or a copy of the member. */
export type Bypasser = 'test' | 'method' | 'copy' | 'unsure';

/** The nearest frame that acts for itself. */
export function actingFrame({ frames }: Stack): HomedFrame | undefined {
  return frames.find((frame) => !frame.isAsync && frame.home !== 'library' && !isGoBetween(frame));
}

/** @param culprit The frame that made the unmocked call, which shows whether the class has a file of its own. */
export function whoActed(stack: Stack, culprit: HomedFrame | undefined): Actor {
  if (stack.frames.length === 0 && !culprit) return 'unsure';
  const frame = actingFrame(stack);
  if (frame && (frame.home === 'test' || isAssertionLibrary(frame))) return 'test';
  if (frame?.home !== 'spec') return 'other';
  if (!isOnBehalfOfTest(stack)) return stack.isTestFound || stack.isWorkOfCode ? 'other' : 'unsure';
  return culprit?.home === 'spec' ? 'unsure' : 'test';
}

/** As `whoActed`, for a look at the error of an unmocked call. */
export function whoLooked(stack: Stack, culprit: HomedFrame | undefined): Actor {
  const nearestAt = stack.frames.findIndex((frame) => !frame.isAsync && !isGoBetween(frame));
  const reader = stack.frames[nearestAt];
  if (reader?.home === 'library') return 'other';
  const actor = whoActed(stack, culprit);
  if (reader && actor !== 'test' && isSameFunction(reader, culprit)) return 'other';
  // The code under test may use Node's assertions too, unlike those of a package.
  const isAsserted = stack.frames.slice(0, reader ? nearestAt : undefined).some(isNodeAssert);
  return isAsserted && (actor !== 'other' || !reader || reader.file !== culprit?.file) ? 'test' : actor;
}

/**
 * Who went round the mock of `member` to its guard.
 *
 * @param running The real method of a prototype that is making calls now.
 */
export function whoWentRound({ frames }: Stack, member: Member, running: Member | undefined): Bypasser {
  const frame = frames.find(({ file, home }) => file && home !== 'library');
  if (frame?.home === 'test') return 'test';
  if (running && inheritsFrom(running.holder, member.holder) && frame?.inside.includes(running.real)) return 'method';
  return frame?.home === 'elsewhere' ? 'copy' : 'unsure';
}

/**
 * A helper in the spec's file is called or awaited by the test. A collaborator that `bootstrap` wrote is in that file
 * too, but the code calls it, or has made it the handler of a promise.
 */
function isOnBehalfOfTest({ frames, isWorkOfCode }: Stack): boolean {
  const testAt = frames.findIndex(
    (frame) => frame.home === 'test' || isMochaFrame(frame) || (frame.home === 'library' && frame.isAsync),
  );
  const isAwaited = frames[testAt]?.isAsync;
  if (testAt < 0 || (isAwaited && isWorkOfCode)) return false;
  const isTool = (frame: HomedFrame): boolean =>
    isGoBetween(frame) || isAssertionLibrary(frame) || (isAwaited === true && isPlatformFrame(frame));
  return frames.slice(0, testAt).every((frame) => frame.home !== 'elsewhere' || isTool(frame));
}
