import { declaringFiles } from '../callers/declaring-files.js';
import { GuardedClass } from '../guards/guarded-class.js';
import { isWrittenIn } from '../guards/installed-functions.js';
import { LateCalls } from '../isolation/late-calls.js';
import { addFinalHook, addHook } from '../mocha/hooks.js';
import { declareSuite, declareTest, type Mode } from '../mocha/interface.js';
import { ensureLayered } from '../mocha/layers.js';
import { startTimer } from '../mocha/timer.js';
import { suitesWithin } from '../mocha/tree.js';
import { type AnyFunction, sourceOf } from '../reflect/values.js';
import { runBody } from './arguments.js';
import type { ClassSpec, ClassSuite } from './class-spec.js';
import { checkEveryMethodIsDescribed } from './exhaustive.js';
import { configured } from './options.js';
import { trackHooks, userHooksAround } from './outer-hooks.js';

export function declareClassSuite(
  spec: ClassSpec,
  mode: Mode,
  body: AnyFunction,
  argumentsFor: (classSuite: ClassSuite) => unknown[],
): Mocha.Suite {
  return declareSuite(spec.caller, mode, spec.title, (suite) => {
    const classSuite: ClassSuite = {
      ...spec,
      suite,
      specFiles: declaringFiles(),
      blocks: [],
      described: { instance: new Set(), static: new Set() },
    };
    if (!suite.isPending()) guardWhileRunning(classSuite);
    runBody(spec.caller, body, suite, argumentsFor(classSuite));
    if (spec.options.exhaustive ?? configured().exhaustive) {
      // The test is async, so that it also passes under --async-only.
      declareTest('normal', 'describes every method', async () => checkEveryMethodIsDescribed(classSuite));
    }
  });
}

function guardWhileRunning(classSuite: ClassSuite): void {
  const { suite, subject, bootstrap } = classSuite;
  addHook(suite, 'beforeAll', 'place guards', () => {
    let specCode: string | undefined;
    classSuite.guards = new GuardedClass(subject, bootstrap && Reflect.get(subject, 'prototype'), (addition) =>
      isWrittenIn((specCode ??= codeOf(classSuite)), addition),
    );
    const lateCalls = new LateCalls();
    classSuite.lateCalls = lateCalls;
    trackHooks(suite);
    suite.eachTest(ensureLayered);
    for (const block of classSuite.blocks.splice(0)) block.adoptHooks();
    // The hook is added now, so that it follows every hook of the user's.
    const hook: Mocha.Hook = addFinalHook(suite, 'afterAll', 'lift guards', async () => {
      // A timer with no delay that the last test left behind has its turn first.
      await new Promise<void>((resolve) => startTimer(hook, 1, resolve));
      const failure = lateCalls.end();
      classSuite.guards?.release();
      classSuite.guards = classSuite.latest = undefined;
      if (failure) throw failure;
    }).timeout(0);
  });
}

/** The text of all that may mock the class while its suite runs. */
function codeOf({ suite, bootstrap }: ClassSuite): string {
  const runnables = [...userHooksAround(suite), ...suitesWithin(suite).flatMap(({ tests }) => tests)];
  return [...runnables.map(({ body }) => body), bootstrap ? sourceOf(bootstrap) : ''].join('\n');
}
