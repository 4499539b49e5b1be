import { currentRun } from '../mocha/current-run.js';
import { isUserHook } from '../mocha/hooks.js';
import { addLayer, type Layer } from '../mocha/layers.js';
import { runAwaited } from '../mocha/test-function.js';
import { HOOK_KINDS, hooksOf, suitesAround, suitesWithin } from '../mocha/tree.js';

const adopted = new WeakSet<Mocha.Hook>();

/** From now on the run knows the work of the hooks around and inside this suite, and what they restore. */
export function trackHooks(suite: Mocha.Suite): void {
  const cleanUps = new Set(userHooksAround(suite, ['afterEach', 'afterAll']));
  for (const hook of userHooksAround(suite)) {
    if (adopted.has(hook) || !hook.fn) continue;
    adopted.add(hook);
    addLayer(hook, { rank: 'expectation', around: cleanUps.has(hook) ? runCleanUp : runAwaited });
  }
}

/** The user's hooks of the suite, and of those around and inside it. */
export function userHooksAround(suite: Mocha.Suite, kinds = HOOK_KINDS): Mocha.Hook[] {
  const suites = [...suitesAround(suite.parent), ...suitesWithin(suite)];
  return suites.flatMap((each) => kinds.flatMap((kind) => hooksOf(each, kind))).filter(isUserHook);
}

const runCleanUp: Layer<Mocha.Hook>['around'] = (hook, run, done) => {
  const endings = Array.from(currentRun().sharedGuards, (guards) => guards.watchCleanUp());
  runAwaited(hook, run, (failure) => {
    for (const end of endings) end();
    done(failure);
  });
};
