import { watchForRestoring } from '../guards/shared-guards.js';
import { runAsHook } from '../mocha/current-run.js';
import { isUserHook } from '../mocha/hooks.js';
import { addLayer, type Layer } from '../mocha/layers.js';
import { functionOf, runAwaited } from '../mocha/test-function.js';
import { HOOK_KINDS, hooksOf, suitesAround, suitesWithin } from '../mocha/tree.js';

const adopted = new WeakSet<Mocha.Hook>();

/** From now on the run knows when one of the hooks around or inside this suite is running. */
export function trackHooks(suite: Mocha.Suite): void {
  for (const each of [...suitesAround(suite.parent), ...suitesWithin(suite)]) {
    for (const kind of HOOK_KINDS) {
      for (const hook of hooksOf(each, kind)) {
        if (adopted.has(hook) || !isUserHook(hook) || !hook.fn) continue;
        adopted.add(hook);
        addLayer(hook, kind.startsWith('after') ? AFTER_HOOK : BEFORE_HOOK);
      }
    }
  }
}

const BEFORE_HOOK: Layer<Mocha.Hook> = {
  rank: 'expectation',
  around(hook, run, done) {
    const fn = functionOf(hook);
    runAsHook(fn, (end) =>
      runAwaited(hook, run, (failure) => {
        end();
        done(failure);
      }),
    );
  },
};

const AFTER_HOOK: Layer<Mocha.Hook> = {
  rank: 'expectation',
  around(hook, run, done) {
    const noteRestored = watchForRestoring();
    BEFORE_HOOK.around(hook, run, (failure) => {
      noteRestored();
      done(failure);
    });
  },
};
