import { indent, toError, withNote } from '../messages/errors.js';
import { currentRun } from '../mocha/current-run.js';
import { addLayer, type Done, type Proceed } from '../mocha/layers.js';

/** Makes the test pass when it fails, and fail when it passes. */
export function expectFailure(test: Mocha.Test): Mocha.Test {
  addLayer(test, { rank: 'expectation', around: invert });
  return test;
}

function invert(attempt: Mocha.Test, run: Proceed, done: Done): void {
  const refusalBefore = currentRun().latestRefusal;
  run((failure) => {
    if (attempt.isPending()) return done();
    if (!failure) return done(new Error('This test was expected to fail, but it passed. Change it.fails to it.'));
    const { message, code } = toError(failure) as Error & { code?: unknown };
    if (code === 'ERR_MOCHA_TIMEOUT') {
      return done(withNote(failure, 'A timeout is never the failure that it.fails expects.'));
    }
    const refusal = currentRun().latestRefusal;
    if (!refusal || refusal === refusalBefore) return done();
    const call = message.startsWith(refusal.message) ? '.' : `:\n${indent(refusal.message)}`;
    done(withNote(failure, `An unmocked call is never the failure that it.fails expects${call}`));
  });
}
