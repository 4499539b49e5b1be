export type Done = (failure?: unknown) => void;
export type Run = (done: Done) => void;

/**
 * Steps in between the runner and a test or a hook, until the returned function is called.
 * Unlike a wrapper around its function, this also sees timeouts and uncaught errors.
 */
export function aroundRun(runnable: Mocha.Runnable, around: (run: Run, done: Done) => void): () => void {
  const inner = runnable.run;
  runnable.run = (done) => around((innerDone) => inner.call(runnable, releasedAfterUse(innerDone)), done);
  return () => {
    runnable.run = inner;
  };
}

/** Like `aroundRun`, and for good: also for the copies by which Mocha retries the test. */
export function aroundEveryAttempt(
  test: Mocha.Test,
  around: (run: Run, done: Done, attempt: Mocha.Test) => void,
): void {
  const { clone } = test;
  const prepare = (attempt: Mocha.Test): Mocha.Test => {
    aroundRun(attempt, (run, done) => around(run, done, attempt));
    attempt.clone = function (this: Mocha.Test) {
      return prepare(clone.call(this));
    };
    return attempt;
  };
  prepare(test);
}

/** Mocha holds on to a finished test's callback, which would keep all that it refers to alive. */
function releasedAfterUse(done: Done | undefined): Done {
  return (failure) => {
    const last = done;
    done = undefined;
    last?.(failure);
  };
}

/** For a test that has ended but is not yet reported: hands uncaught errors to `onError` meanwhile. */
export function divertUncaught(test: Mocha.Test, onError: (error: unknown) => void): () => void {
  const { callback } = test;
  test.callback = onError;
  return () => {
    test.callback = callback;
  };
}
