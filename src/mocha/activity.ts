import { builtinModule } from '../reflect/platform.js';
import { hooksOf } from './tree.js';

/**
 * Who started a piece of work. Node puts it on timers and promises, so it must not lead to a target, and shows nothing
 * to one who prints those.
 */
class Origin {
  readonly #activity: Activity | undefined;

  /** @param isCode Whether the code under test started it, and not the test itself. */
  constructor(
    activity: Activity | undefined,
    readonly isCode: boolean,
  ) {
    this.#activity = activity;
  }

  get activity(): Activity | undefined {
    return this.#activity;
  }
}

type Storage = Pick<import('node:async_hooks').AsyncLocalStorage<Origin | undefined>, 'run' | 'getStore'>;

const AsyncStorage = builtinModule<typeof import('node:async_hooks')>('async_hooks')?.AsyncLocalStorage;
const origins: Storage = AsyncStorage ? new AsyncStorage() : storageForOneTurn();

/** Whether work is still known by its starter after a timer or an `await`. In a browser it is not. */
export const followsAsyncWork: boolean = AsyncStorage !== undefined;

/** One run of one test or hook. All the work that it starts belongs to it, even after it has ended. */
export class Activity {
  /** The test itself, or the one that a `beforeEach` or `afterEach` hook runs for. */
  readonly test: Mocha.Test | undefined;
  hasEnded = false;
  readonly #outer = origins.getStore();

  constructor(readonly runnable: Mocha.Runnable) {
    const isOfKind = (kind: 'beforeEach' | 'afterEach'): boolean =>
      hooksOf(runnable.parent!, kind).includes(runnable as Mocha.Hook);
    if (!this.isHook) this.test = runnable as Mocha.Test;
    else if (isOfKind('beforeEach') || isOfKind('afterEach')) this.test = runnable.ctx!.currentTest;
  }

  get isHook(): boolean {
    return (this.runnable as Mocha.Hook).type === 'hook';
  }

  /** Runs `work` as this activity's own, unless it is that already. */
  run(work: () => void): void {
    if (starterOfWork() === this && !isWorkOfCode()) work();
    else origins.run(new Origin(this, false), work);
  }

  /** Mocha goes on to its next test from inside `next`, which must not count as this one's work. */
  end(next: () => void): void {
    this.hasEnded = true;
    origins.run(this.#outer, next);
  }
}

/** The test or hook that started the work which is running now. */
export function starterOfWork(): Activity | undefined {
  return origins.getStore()?.activity;
}

/** Runs code under test, so that the work which it starts is known to be the code's. */
export function runAsCode<Result>(code: () => Result): Result {
  return origins.run(new Origin(starterOfWork(), true), code);
}

export function isWorkOfCode(): boolean {
  return origins.getStore()?.isCode === true;
}

function storageForOneTurn(): Storage {
  let current: Origin | undefined;
  return {
    getStore: () => current,
    run<Result>(origin: Origin | undefined, work: () => Result): Result {
      const outer = current;
      current = origin;
      try {
        return work();
      } finally {
        current = outer;
      }
    },
  };
}
