import type { GuardedClass } from '../isolation/guarded-class.js';
import { labelOf } from '../isolation/plan.js';
import { combine } from '../messages/errors.js';
import { addFinalHook, addHook, addTolerantHook, userHooks } from '../mocha/hooks.js';
import { aroundRun } from '../mocha/outcome.js';
import { suitesWithin } from '../mocha/tree.js';
import { type BlockSpec, settingsOf } from './block-settings.js';
import { IsolatedTest, type Routine } from './isolated-test.js';
import { mayMockPrototypes, rejectUnseenMocks } from './prototype-mocks.js';

/** Isolates every test in one method's suite, whichever `it` declared it. */
export class Block {
  #routine: Routine | undefined;
  #current: IsolatedTest | undefined;
  #testsRun = 0;
  readonly #ownHook: Mocha.Hook | undefined;

  constructor(
    private readonly suite: Mocha.Suite,
    readonly spec: BlockSpec,
  ) {
    if (suite.isPending()) return;
    addHook(suite, 'beforeAll', 'isolate', () => this.#start(spec.classSuite.guards!));
    this.#ownHook = addTolerantHook(suite, 'beforeEach', 'bootstrap', {
      setUp: (context) => this.#setUp(context),
      onFailure: (failure) => {
        this.#current!.setUpFailure = failure;
      },
    });
  }

  readonly getTarget = (): object => {
    const target = this.#current?.target;
    if (target) return target;
    const { classSuite, key, side } = this.spec;
    throw new Error(
      `There is no target of ${labelOf({ subjectName: classSuite.subjectName, key, side })} now: each test gets its own.\n` +
        "  Use it inside one of that block's tests, or its beforeEach and afterEach hooks.",
    );
  };

  #start(guards: GuardedClass): void {
    const suites = suitesWithin(this.suite);
    const eachHooks = userHooks(suites, 'beforeEach', 'afterEach');
    const settings = settingsOf(this.spec);
    const checkpoint = guards.hasLargePrototype && !mayMockPrototypes(this.suite, settings) ? 'quick' : 'thorough';
    const rollBack = guards.checkpoint('thorough');
    this.#routine = { ...settings, guards, checkpoint, endsInHook: userHooks(suites, 'afterEach').length > 0 };
    this.#testsRun = 0;

    // Without a target these would throw, and Mocha would drop the block's other tests.
    for (const hook of eachHooks) {
      aroundRun(hook, (run, done) => (this.#current?.setUpFailure ? done() : run(done)));
    }
    // With no hooks of the user's, a test always runs and ends itself.
    if (eachHooks.length > 0) this.#endTestsInHook();
    addFinalHook(this.suite, 'afterAll', 'restore', () => {
      this.#current = undefined;
      const undone = rollBack();
      if (checkpoint === 'quick' && this.#testsRun > 1)
        rejectUnseenMocks(undone.filter(({ holder }) => guards.isLarge(holder)));
    });
  }

  #setUp({ currentTest }: Mocha.Context): ReturnType<IsolatedTest['setUp']> {
    const test = currentTest!;
    if (this.#ownHook!.timeout() !== test.timeout()) this.#ownHook!.timeout(test.timeout());
    this.#testsRun++;
    this.#current = new IsolatedTest(test, this.#routine!);
    return this.#current.setUp();
  }

  #endTestsInHook(): void {
    const current = (): IsolatedTest | undefined => this.#current;
    addFinalHook(this.suite, 'afterEach', 'teardown', function () {
      const hook = this.test as Mocha.Hook;
      const lateFailure = current()?.lateFailure;
      // The test is reported already. This adds a failure to it, where a throw would abort the block.
      const report = (failure: unknown): void => hook.error(combine(lateFailure, failure, 'Then the teardown failed:'));
      const ending = current()?.end();
      if (!ending) return report(undefined);
      // The teardown has its own deadline.
      hook.timeout(0);
      return ending.then(report);
    });
  }
}
