import { aroundRun } from './outcome.js';
import { type HookKind, hooksOf } from './tree.js';

type HookBody = (this: Mocha.Context) => unknown;

const ownHooks = new WeakSet<Mocha.Hook>();

/** The suite must not be pending: Mocha gives those no hooks. */
export function addHook(suite: Mocha.Suite, kind: HookKind, title: string, body: HookBody): Mocha.Hook {
  suite[kind](title, body);
  const hook = hooksOf(suite, kind).at(-1)!;
  ownHooks.add(hook);
  return hook;
}

/** The hooks of these suites that this library did not add. */
export function userHooks(suites: readonly Mocha.Suite[], ...kinds: HookKind[]): Mocha.Hook[] {
  return suites.flatMap((suite) => kinds.flatMap((kind) => hooksOf(suite, kind))).filter((hook) => !ownHooks.has(hook));
}

/** Adds a clean-up that runs after the suite's other hooks of this kind, even when one of them fails. */
export function addFinalHook(
  suite: Mocha.Suite,
  kind: 'afterEach' | 'afterAll',
  title: string,
  cleanUp: HookBody,
): void {
  for (const earlier of hooksOf(suite, kind)) {
    aroundRun(earlier, (run, done) =>
      run((failure) => {
        if (!failure && !(earlier.pending && kind === 'afterAll')) return done();
        // Mocha skips the remaining hooks now. Its own failure is the one to report.
        if (failure) earlier.state = 'failed';
        const report = (): void => done(failure);
        new Promise((resolve) => resolve(cleanUp.call(earlier.ctx!))).then(report, report);
      }),
    );
  }
  addHook(suite, kind, title, cleanUp);
}

/** Work that may be async: then it resolves to its last step, which is dropped if the hook has timed out. */
export type SetUp = (context: Mocha.Context) => PromiseLike<() => void> | undefined;

/** Adds a hook whose failure or timeout goes to `onFailure`, where Mocha would abort the suite. */
export function addTolerantHook(
  suite: Mocha.Suite,
  kind: 'beforeAll' | 'beforeEach',
  title: string,
  { setUp, onFailure }: { setUp: SetUp; onFailure: (failure: unknown) => void },
): Mocha.Hook {
  let finishedRuns = 0;
  const hook = addHook(suite, kind, title, function () {
    const work = setUp(this);
    if (!work) return undefined;
    const thisRun = finishedRuns;
    return new Promise<() => void>((resolve, reject) => {
      work.then(
        (lastStep) => thisRun === finishedRuns && resolve(lastStep),
        (failure: unknown) => thisRun === finishedRuns && reject(failure),
      );
    }).then((lastStep) => lastStep());
  });
  aroundRun(hook, (run, done) => {
    hook.timedOut = false;
    run((failure) => {
      finishedRuns++;
      if (failure) onFailure(failure);
      done();
    });
  });
  return hook;
}
