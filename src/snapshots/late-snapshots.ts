import { warnOfTest } from '../host/warnings.js';
import { indent } from '../messages/errors.js';
import { starterOfWork } from '../mocha/activity.js';
import { runningTest } from '../mocha/current-run.js';
import { rootOf } from '../mocha/tree.js';
import { placeOfCall } from '../reflect/trace.js';
import { failRun } from './snapshot-run.js';

/**
 * Whether the test that started the running work is over, in which case this reports the snapshot. It does not throw
 * during the run, as Mocha would blame the test that happens to be running.
 */
export function reportIfLate(entryPoint: object): boolean {
  const { test, hasEnded, isHook } = starterOfWork() ?? {};
  if (!test || !hasEnded) return false;
  const hasPassed = test.state === 'passed';
  // Until its hooks have run, a test can still be failed.
  if (test === runningTest() && (hasPassed || isHook)) return false;

  const place = placeOfCall(entryPoint);
  const text = [
    `A snapshot was taken after the test had ${test.timedOut ? 'timed out' : 'ended'}, so it was neither compared nor stored.`,
    ...(place ? [`  The call is in ${place}`] : []),
    '  Make the test wait for the value, and take the snapshot in the test itself.',
  ].join('\n');
  warnOfTest(test, text);
  // A test that failed has been reported. One that passed has done so without this check.
  if (hasPassed) failRun(rootOf(test.parent!), `In "${test.fullTitle()}":\n${indent(text)}`);
  return true;
}
