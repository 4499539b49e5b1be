import { currentRun } from '../mocha/current-run.js';
import { isUserHook } from '../mocha/hooks.js';
import { addLayer, type Layer } from '../mocha/layers.js';
import { runAwaited } from '../mocha/test-function.js';
import { HOOK_KINDS, hooksOf, suitesAround, suitesWithin } from '../mocha/tree.js';

const adopted = new WeakSet<Mocha.Hook>();

/** From now on the run knows the work of the hooks around and inside this suite, and what they restore. */
export function trackHooks(suite: Mocha.Suite): void {
  for (const each of [...suitesAround(suite.parent), ...suitesWithin(suite)]) {
    for (const kind of HOOK_KINDS) {
      for (const hook of hooksOf(each, kind)) {
        if (adopted.has(hook) || !isUserHook(hook) || !hook.fn) continue;
        adopted.add(hook);
        addLayer(hook, { rank: 'expectation', around: kind.startsWith('after') ? runCleanUp : runAwaited });
      }
    }
  }
}

const runCleanUp: Layer<Mocha.Hook>['around'] = (hook, run, done) => {
  const endings = Array.from(currentRun().sharedGuards, (guards) => guards.watchCleanUp());
  runAwaited(hook, run, (failure) => {
    for (const end of endings) end();
    done(failure);
  });
};
