import { followsAsyncWork, starterOfWork } from '../mocha/activity.js';
import { currentRun, type FinishedTest, isolatingScope } from '../mocha/current-run.js';
import { framesBelow } from '../reflect/call-sites.js';
import type { Call } from '../reflect/members.js';
import { isInPackage } from './tools.js';

/**
 * The finished test whose work is making this call, if there is one.
 *
 * @param lastUser The finished test that had the target or the fake which is called.
 */
export function testBehind({ entryPoint }: Call, lastUser: FinishedTest | undefined): FinishedTest | undefined {
  const { finishedTests, activity } = currentRun();
  const starter = starterOfWork();
  if (isolatingScope()?.watch.isInsideCode) return undefined;
  // A hook that shuts a target down may wait for the work that is left.
  const unlessInUse = (finished: FinishedTest | undefined): FinishedTest | undefined =>
    finished?.inUseBy?.hasEnded === false ? undefined : finished;
  if (starter?.hasEnded) return unlessInUse(finishedTests.get(starter.test));
  if (!lastUser) return undefined;
  if (starter?.isHook) lastUser.inUseBy = starter;
  // A fake clock runs its timers as the work of whoever ticks it, and a browser does not tell whose work it runs.
  const isOfUnknownOrigin =
    starter || followsAsyncWork
      ? framesBelow(entryPoint).some((frame) => isInPackage(frame, /fake-timers$/))
      : !activity?.isHook;
  return isOfUnknownOrigin ? unlessInUse(lastUser) : undefined;
}
