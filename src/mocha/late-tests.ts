import { addHook } from './hooks.js';
import { declareTest, type MochaBody, type Mode } from './interface.js';
import { addLayer, type Layer } from './layers.js';

export interface LateTest {
  readonly title: string;
  /** A pending test has none. */
  readonly body: MochaBody | undefined;
  readonly prepare: (test: Mocha.Test) => void;
}

/**
 * Declares tests that are made only when the run reaches their suite, after its `before` hooks.
 * Mocha does not enter a suite without tests, so a stand-in holds their place and passes on its settings.
 * If they cannot be made, the stand-in stays and fails.
 */
export function declareLateTests(
  mode: Mode,
  title: string,
  shownSource: string,
  make: (context: Mocha.Context) => Promise<readonly LateTest[]>,
): Mocha.Test {
  let failure: unknown = new Error('The rows of this test were never made.');
  const standIn = declareTest(mode, title, async () => {
    throw failure;
  });
  standIn.body = shownSource;
  const suite = standIn.parent!;
  if (standIn.isPending()) return standIn;

  // The hook is added during the run, so that it follows the `before` hooks that are declared further down.
  addHook(suite, 'beforeAll', 'await rows', () => {
    // An `only` elsewhere has taken it out.
    if (!suite.tests.includes(standIn)) return;
    let tests: readonly LateTest[];
    const hook = addHook(suite, 'beforeAll', 'make rows', async function () {
      tests = await make(this);
    });
    hook.timeout(standIn.timeout());
    // Mocha would abort the suite for a hook that fails or times out.
    const around: Layer<Mocha.Hook>['around'] = (_, run, done) =>
      run((error) => {
        if (error) failure = error;
        else if (suite.tests.includes(standIn)) replace(standIn, tests);
        done();
      });
    addLayer(hook, { rank: 'report', around });
  });
  return standIn;
}

function replace(standIn: Mocha.Test, lateTests: readonly LateTest[]): void {
  const suite = standIn.parent!;
  const Test = standIn.constructor as typeof Mocha.Test;
  const following = suite.tests.splice(suite.tests.indexOf(standIn)).slice(1);
  for (const { title, body, prepare } of lateTests) {
    const test = new Test(title, body);
    suite.addTest(test);
    test.file = standIn.file;
    test.timeout(standIn.timeout());
    test.slow(standIn.slow());
    test.retries(standIn.retries());
    prepare(test);
  }
  for (const test of following) suite.tests.push(test);
}
