import { AsyncLocalStorage } from 'node:async_hooks';
import { toError } from '../../../messages/errors.js';
import { interceptEffects } from '../effects.js';
import { Journal } from '../journal.js';

/** The variable that holds the address of the journal. */
export const TRIAL_VARIABLE = 'MOCHA_SOLITARY_TRIAL';

export type TrialEvent<News> =
  /** From now on, a process that hangs or ends is this task's fault. */
  | { readonly started: string; readonly isLoading: boolean }
  | { readonly failed: string; readonly reason: string }
  | { readonly news: News }
  | { readonly isOver: true };

interface Task {
  readonly name: string;
  readonly isLoading: boolean;
  hasFailed?: boolean;
}

const { exit } = process;

/** Inside a trial: runs the user's code in named tasks, none of which can reach outside the process. */
export class Tasks<Orders, News> {
  readonly #journal = Journal.at<TrialEvent<News>>(process.env[TRIAL_VARIABLE]!);
  readonly #context = new AsyncLocalStorage<Task | undefined>();
  #orders: Orders | undefined;
  #latest: Task | undefined;

  constructor() {
    interceptEffects(() => {
      const task = this.#context.getStore();
      if (!task) return undefined;
      return ({ description, onlyReads }) => {
        // Modules read their settings, as they will whenever the spec is loaded.
        if (onlyReads && task.isLoading) return;
        this.#fail(task, `it ${description}`);
        throw new Error(`This was stopped, as it ${description}.`);
      };
    });
  }

  get orders(): Orders {
    return (this.#orders ??= this.#journal.orders<Orders>().read()[0]!);
  }

  tell(news: News): void {
    this.#journal.append({ news });
  }

  end(): void {
    this.#journal.append({ isOver: true });
  }

  fail(name: string, reason: string): void {
    this.#journal.append({ failed: name, reason });
  }

  /** What the work leaves behind still belongs to the task. */
  start<Result>(name: string, work: () => Result, isLoading = false): Result {
    this.#journal.append({ started: name, isLoading });
    return this.#context.run((this.#latest = { name, isLoading }), work);
  }

  /** For the callback by which Mocha goes on. */
  outside<Args extends unknown[]>(callback: (...args: Args) => void): (...args: Args) => void {
    return (...args) => this.#context.run(undefined, callback, ...args);
  }

  /** Gives nothing if it failed. */
  async run<Result>(name: string, work: () => Result, isLoading = false): Promise<Awaited<Result> | undefined> {
    const promise = this.start(name, async () => work(), isLoading);
    const task = this.#latest!;
    const result = await promise.catch((error: unknown) => this.#fail(task, toError(error).message));
    return task.hasFailed ? undefined : (result as Awaited<Result>);
  }

  /** A module that failed may stay in the cache half loaded, so the rest is left to a new process. */
  async load<Result>(name: string, work: () => Result): Promise<Awaited<Result>> {
    return (await this.run(name, work, true)) ?? exit(1);
  }

  /** Mocha would end the run for an error that nothing catches. */
  takeStrayErrors(): void {
    for (const event of ['uncaughtException', 'unhandledRejection']) {
      process.removeAllListeners(event).on(event, (error: unknown) => {
        const task = this.#context.getStore() ?? this.#latest;
        if (task) this.#fail(task, `its replay leaves an error that nothing catches: ${toError(error).message}`);
      });
    }
  }

  #fail(task: Task, reason: string): void {
    if (!task.hasFailed) this.fail(task.name, reason);
    task.hasFailed = true;
  }
}
