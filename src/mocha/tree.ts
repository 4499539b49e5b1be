export type HookKind = 'beforeAll' | 'beforeEach' | 'afterEach' | 'afterAll';

export const HOOK_KINDS: readonly HookKind[] = ['beforeAll', 'beforeEach', 'afterEach', 'afterAll'];

/** The suite's own list, which Mocha reads as it goes. */
export function hooksOf(suite: Mocha.Suite, kind: HookKind): Mocha.Hook[] {
  return (suite as unknown as { getHooks(kind: HookKind): Mocha.Hook[] }).getHooks(kind);
}

/** The suite and those around it, innermost first. */
export function suitesAround(suite: Mocha.Suite | undefined): Mocha.Suite[] {
  return suite ? [suite, ...suitesAround(suite.parent)] : [];
}

/** The suite and all those inside it. */
export function suitesWithin(suite: Mocha.Suite): Mocha.Suite[] {
  return suite.suites.length > 0 ? [suite, ...suite.suites.flatMap(suitesWithin)] : [suite];
}

export function rootOf(suite: Mocha.Suite): Mocha.Suite {
  return suite.parent ? rootOf(suite.parent) : suite;
}

/** Before Mocha 7.1, the copies of a retried test do not know their first attempt. */
export const firstAttempts = new WeakMap<Mocha.Runnable, Mocha.Test>();

/** Mocha retries a test by running a copy of it. */
export function firstAttemptOf(test: Mocha.Test): Mocha.Test {
  return (
    (test as unknown as { retriedTest?(): Mocha.Test | undefined }).retriedTest?.() ?? firstAttempts.get(test) ?? test
  );
}

/** Calls `onTest` for each test that is added from now on, to the suite or to one inside it. */
export function observeTests(suite: Mocha.Suite, onTest: (test: Mocha.Test) => void): void {
  // Mocha 6 and 7 print a warning for those who listen to a suite's events.
  const { addTest, addSuite } = suite;
  suite.addTest = (test) => {
    onTest(test);
    return addTest.call(suite, test);
  };
  suite.addSuite = (inner) => {
    observeTests(inner, onTest);
    return addSuite.call(suite, inner);
  };
}
