import { mkdirSync, mkdtempSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { shortPath } from '../../../host/spec-file.js';
import { toError, UsageError } from '../../../messages/errors.js';
import { OWN_FOLDER } from '../../../reflect/own-frames.js';
import type { MochaRun } from '../../project/mocha-run.js';
import { Journal, preloading } from '../journal.js';
import { startNode } from './child.js';
import type { Compile } from './compile.js';
import { TRIAL_VARIABLE, type TrialEvent } from './tasks.js';

const PATIENCE_MS = { task: 10_000, loading: 180_000 };
const POLL_MS = 25;
/** The types are checked apart, once, and an error in one test must not keep the others from running. */
const UNCHECKED = { TS_NODE_TRANSPILE_ONLY: 'true' };

export interface Ending {
  /** By task: the first reason. */
  readonly failures: ReadonlyMap<string, string>;
  /** Whether Mocha got as far as a task. */
  readonly hasBegun: boolean;
  /** What to say if it did not do what it should. */
  readonly problem: UsageError;
}

/** Runs drafts of specs in the project's own Mocha, and outlives whatever they do. */
export class Trials {
  readonly #drafts = new Set<string>();
  readonly #folders: string[] = [];

  /**
   * @param scratch A folder for the journals.
   * @param compile For a project that builds its specs before Mocha gets them.
   */
  constructor(
    private readonly mocha: MochaRun,
    private readonly scratch: string,
    private readonly signal: AbortSignal,
    private readonly compile?: Compile,
  ) {}

  get cwd(): string {
    return this.mocha.cwd;
  }

  /** Writes a hidden file beside the place of a spec, where its imports mean the same. */
  draftFor(specPath: string, text: string): string {
    const [folder, extension] = [dirname(specPath), extname(specPath)];
    const path = join(folder, `.${basename(specPath, extension).replace(/\W/g, '-')}-draft-${process.pid}${extension}`);
    try {
      const made = mkdirSync(folder, { recursive: true });
      for (let each = folder; made && each.length >= made.length; each = dirname(each)) this.#folders.push(each);
      this.#drafts.add(path);
      writeFileSync(path, text);
    } catch (error) {
      throw new UsageError(`Cannot write in ${shortPath(folder)}: ${toError(error).message}`);
    }
    return path;
  }

  runnableDraft(specPath: string, text: string): string {
    return this.compile ? this.draftFor(...this.compile(specPath, text)) : this.draftFor(specPath, text);
  }

  /** It goes when the journals do. */
  newFolder(): string {
    return mkdtempSync(join(this.scratch, 'folder-'));
  }

  removeDrafts(): void {
    for (const path of this.#drafts) rmSync(path, { force: true });
    for (const folder of this.#folders.sort((a, b) => b.length - a.length)) {
      try {
        rmdirSync(folder);
      } catch {
        // Something else has been put there.
      }
    }
  }

  /** Runs a tool of the project's to its end, and gives what it printed. */
  async ask(args: readonly string[]): Promise<string> {
    this.signal.throwIfAborted();
    const child = startNode(args, this.mocha.cwd, {});
    this.signal.addEventListener('abort', child.kill);
    const output = await child.ended.finally(() => this.signal.removeEventListener('abort', child.kill));
    this.signal.throwIfAborted();
    return output;
  }

  /** A task that hangs or ends the process fails, and what came after it has not run. */
  async run<News>(
    drafts: readonly string[],
    flags: readonly string[],
    orders: unknown,
    take: (news: News) => void,
    variables: NodeJS.ProcessEnv = {},
  ): Promise<Ending> {
    this.signal.throwIfAborted();
    const journal = Journal.create<TrialEvent<News>>(this.scratch);
    journal.orders().append(orders);
    const { bin, args, cwd, env } = this.mocha;
    const entry = join(OWN_FOLDER!, 'solitary-trial.js');
    const child = startNode(
      [bin, ...args, '--reporter', entry, '--no-parallel', '--no-bail', '--retries=0', ...flags, ...drafts],
      cwd,
      {
        ...UNCHECKED,
        ...env,
        ...variables,
        ...preloading(entry, { ...process.env, ...env }),
        [TRIAL_VARIABLE]: journal.address,
      },
    );
    const failures = new Map<string, string>();
    let [output, task]: (string | undefined)[] = [];
    let [deadline, isOver, hasEnded] = [performance.now() + PATIENCE_MS.loading, false, false];
    const ended = child.ended.then((text) => (output = text));
    try {
      while (!hasEnded && performance.now() < deadline) {
        await setTimeout(POLL_MS);
        this.signal.throwIfAborted();
        hasEnded = output !== undefined;
        for (const event of journal.read()) {
          if ('news' in event) take(event.news);
          else if ('isOver' in event) isOver = true;
          else if ('failed' in event) failures.set(event.failed, failures.get(event.failed) ?? event.reason);
          else {
            [task, deadline] = [event.started, performance.now() + PATIENCE_MS[event.isLoading ? 'loading' : 'task']];
          }
        }
      }
    } finally {
      child.kill();
      await ended;
    }
    if (!isOver && task !== undefined && !failures.has(task)) {
      failures.set(task, hasEnded ? 'its replay ends the process' : 'its replay hangs');
    }
    const cause = output!
      .trim()
      .split('\n')
      .filter((line) => !/^\s*(at |$)/.test(line))
      .slice(0, 8)
      .join('\n  ');
    const problem = new UsageError(`Mocha could not run a draft of the spec:\n  ${cause}`);
    return { failures, hasBegun: task !== undefined, problem };
  }
}
