import { GuardedClass } from '../isolation/guarded-class.js';
import type { AnyFunction, Key } from '../isolation/members.js';
import { addFinalHook, addHook } from '../mocha/hooks.js';
import { declareSuite, declareTest, type Mode } from '../mocha/interface.js';
import { runBody } from './arguments.js';
import { checkEveryMethodIsDescribed } from './exhaustive.js';
import { type ClassOptions, configured } from './options.js';

/** What a class-level describer was asked to test. */
export interface ClassSpec {
  readonly caller: string;
  readonly title: string;
  /** The class or the struct. */
  readonly subject: object;
  readonly subjectName: string;
  /** Absent where only statics are described. */
  readonly bootstrap?: () => unknown;
  readonly options: ClassOptions;
}

/** What the blocks of one class share. */
export interface ClassSuite extends ClassSpec {
  readonly suite: Mocha.Suite;
  readonly described: { readonly instance: Set<Key>; readonly static: Set<Key> };
  /** Present while the suite runs. */
  guards?: GuardedClass | undefined;
}

export function declareClassSuite(
  spec: ClassSpec,
  mode: Mode,
  body: AnyFunction,
  argumentsFor: (classSuite: ClassSuite) => unknown[],
): Mocha.Suite {
  return declareSuite(spec.caller, mode, spec.title, (suite) => {
    const classSuite: ClassSuite = { ...spec, suite, described: { instance: new Set(), static: new Set() } };
    if (!suite.isPending()) guardWhileRunning(classSuite);
    runBody(spec.caller, body, suite, argumentsFor(classSuite));
    if (spec.options.exhaustive ?? configured().exhaustive) {
      // A promise, so that the test also passes under --async-only.
      declareTest('normal', 'describes every method', async () => checkEveryMethodIsDescribed(classSuite));
    }
  });
}

function guardWhileRunning(classSuite: ClassSuite): void {
  const { suite, subject, bootstrap } = classSuite;
  addHook(suite, 'beforeAll', 'place guards', () => {
    classSuite.guards = new GuardedClass(subject, bootstrap && Reflect.get(subject, 'prototype'));
    // Added now, so that it follows every hook of the user's.
    addFinalHook(suite, 'afterAll', 'lift guards', () => {
      classSuite.guards?.release();
      classSuite.guards = undefined;
    });
  });
}
