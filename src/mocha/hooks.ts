import { addLayer } from './layers.js';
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

export function isUserHook(hook: Mocha.Hook): boolean {
  return !ownHooks.has(hook);
}

/** Adds a clean-up that runs after the suite's other hooks of this kind, even when one of them fails. */
export function addFinalHook(
  suite: Mocha.Suite,
  kind: 'afterEach' | 'afterAll',
  title: string,
  cleanUp: HookBody,
): Mocha.Hook {
  for (const earlier of hooksOf(suite, kind)) {
    addLayer(earlier, {
      rank: 'report',
      around: (hook, run, done) =>
        run((failure) => {
          if (!failure && !(hook.pending && kind === 'afterAll')) return done();
          // Mocha skips the remaining hooks now. Its own failure is the one to report.
          hook.state = 'failed';
          const report = (): void => done(failure);
          new Promise((resolve) => resolve(cleanUp.call(hook.ctx!))).then(report, report);
        }),
    });
  }
  return addHook(suite, kind, title, cleanUp);
}

/** Lets an `afterEach` hook add a failure to its test, which is reported already. A throw would abort the suite. */
export function failTestOf(context: Mocha.Context): (failure: unknown) => void {
  const hook = context.test as Mocha.Hook;
  const test = context.currentTest!;
  return (failure) => {
    // A skipped test would hide it.
    if (failure) test.pending = false;
    hook.error(failure);
  };
}
