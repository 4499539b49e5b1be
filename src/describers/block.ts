import { rememberCallbacksOf } from '../callers/stack.js';
import { onTick } from '../host/turns.js';
import { labelOf } from '../isolation/plan.js';
import { combine } from '../messages/errors.js';
import { currentRun } from '../mocha/current-run.js';
import { addFinalHook, failTestOf, isUserHook } from '../mocha/hooks.js';
import { addLayer, type Done, ensureLayered, type Layer, type Proceed } from '../mocha/layers.js';
import { functionOf } from '../mocha/test-function.js';
import { type HookKind, hooksOf, observeTests, suitesWithin } from '../mocha/tree.js';
import { type BlockSettings, type BlockSpec, settingsOf } from './block-settings.js';
import { IsolatedTest } from './isolated-test.js';

/**
 * Isolates every test in one method's suite, whichever `it` declared it. It has no `beforeEach` of its own:
 * a test is set up by the first thing that runs for it in the block, one of the user's hooks or the test itself.
 */
export class Block implements Layer<Mocha.Test> {
  readonly rank = 'isolation';
  readonly #hookKinds: HookKind[] = [];
  readonly #hookFunctions: object[] = [];
  #settings: BlockSettings | undefined;
  /** The test that is set up and has not ended. */
  #current: IsolatedTest | undefined;

  constructor(
    private readonly suite: Mocha.Suite,
    private readonly spec: BlockSpec,
  ) {
    observeTests(suite, (test) => addLayer(test, this));
  }

  readonly getTarget = (): object => {
    const { classSuite, key, side } = this.spec;
    const { activity } = currentRun();
    // The listeners and fakes that a hook writes are the test's too.
    if (activity?.isHook) rememberCallbacksOf(functionOf(activity.runnable));
    // An `after` hook gets the last test's.
    const target = (this.#current ?? (classSuite.latest?.block === this ? classSuite.latest : undefined))?.target;
    if (target) return target;
    throw new Error(
      `There is no target of ${labelOf({ subjectName: classSuite.subjectName, key, side })} now: each test gets its own.\n` +
        "  Use it inside one of that block's tests, or its beforeEach and afterEach hooks.",
    );
  };

  around(test: Mocha.Test, run: Proceed, done: Done): void {
    if (this.#current?.test === test) return this.#current.run(run, done);
    const activity = currentRun().activity!;
    const start = (): void => {
      if (this.#setUp(test, test, () => this.#current!.run(run, done))) this.#current!.run(run, done);
    };
    // The test starts on an empty stack, since sinon captures the whole stack for each stub and each call.
    onTick(activity.run.bind(activity, start), test);
  }

  /** Puts a layer around each of the block's hooks. Call it when its class's suite starts, as all are declared by then. */
  adoptHooks(): void {
    for (const suite of suitesWithin(this.suite)) {
      this.#adopt(suite, 'beforeAll', (hook, run, done) => {
        if (hook === hooksOf(suite, 'beforeAll').find(isUserHook)) this.#undoMocksAfter(suite);
        run(done);
      });
      // Without a target these would throw, and Mocha would drop the block's other tests.
      this.#adopt(suite, 'beforeEach', (hook, run, done) => {
        const next = (): void => (this.#current!.setUpFailure ? done() : run(done));
        if (this.#setUp(hook.ctx!.currentTest!, hook, next)) next();
      });
      this.#adopt(suite, 'afterEach', (_, run, done) => (this.#current?.setUpFailure ? done() : run(done)));
    }
    // With no such hooks, a test always runs and ends itself.
    if (this.#hookKinds.some((kind) => kind !== 'beforeAll')) this.#endTestsInHook();
  }

  #adopt(suite: Mocha.Suite, kind: HookKind, around: Layer<Mocha.Hook>['around']): void {
    for (const hook of hooksOf(suite, kind)) {
      if (!isUserHook(hook)) continue;
      this.#hookKinds.push(kind);
      this.#hookFunctions.push(functionOf(hook));
      addLayer(hook, { rank: 'isolation', around });
    }
  }

  /** As `IsolatedTest.setUp`, unless the test is set up already. */
  #setUp(test: Mocha.Test, waiting: Mocha.Runnable, next: () => void): boolean {
    if (this.#current?.test === test) return true;
    this.#settings ??= settingsOf(this.spec, this.#hookFunctions, this.#hookKinds.includes('afterEach'));
    this.#current = new IsolatedTest(test, this.#settings, this.#onEnd);
    return this.#current.setUp(waiting, next);
  }

  readonly #onEnd = ({ target }: IsolatedTest): void => {
    this.spec.classSuite.latest = { block: this, target };
    this.#current = undefined;
  };

  /** The mocks of a `before` hook last as long as its suite. */
  #undoMocksAfter(suite: Mocha.Suite): void {
    const rollBack = this.spec.classSuite.guards!.checkpoint();
    addFinalHook(suite, 'afterAll', 'undo mocks', () => rollBack());
  }

  #endTestsInHook(): void {
    const current = (): IsolatedTest | undefined => this.#current;
    const endTest = addFinalHook(this.suite, 'afterEach', 'teardown', function () {
      const fail = failTestOf(this);
      const lateFailure = current()?.failureSinceVerdict();
      const report = (failure: unknown): void => fail(combine(lateFailure, failure, 'Then the teardown failed:'));
      const ending = current()?.end();
      return ending ? ending.then(report) : report(undefined);
    });
    // The teardown has its own deadline.
    ensureLayered(endTest.timeout(0));
  }
}
