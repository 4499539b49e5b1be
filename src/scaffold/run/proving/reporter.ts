import { createRequire } from 'node:module';
import { join } from 'node:path';
import { toError } from '../../../messages/errors.js';
import type { Tasks } from '../trial/tasks.js';

/** In a draft, each title of a test that is on trial starts with its name between these. */
export const TAG = ['⟦', '⟧'] as const;
const TAGGED = new RegExp(`${TAG[0]}(.+?)${TAG[1]}`);
/** Work that a test leaves behind gets this long to show itself. */
const AFTERMATH_MS = 50;
const { setTimeout } = globalThis;
const { exit } = process;

export interface ProofNews {
  readonly passed: string;
}

export function nameIn(text = ''): string | undefined {
  return TAGGED.exec(text)?.[1];
}

/** Inside a trial: makes each tagged test a task, and tells how it went. */
export function report(runner: Mocha.Runner, tasks: Tasks<{ readonly root: string }, ProofNews>): void {
  // A suite that --update adds to may not ask for these itself.
  createRequire(join(tasks.orders.root, 'package.json'))('mocha-solitary').configure({
    strict: true,
    warnings: 'fail',
  });
  let latest: string | undefined;
  const makeTask = (runnable: Mocha.Runnable): void => {
    // The project's root hooks are its own business.
    if (latest === undefined || runnable.parent?.root) return;
    const [name, { run }] = [latest, runnable];
    runnable.run = function (done) {
      runnable.run = run;
      tasks.start(name, () => run.call(this, tasks.outside(done)));
    };
  };
  runner.on('test', (test) => {
    latest = nameIn(test.title);
    makeTask(test);
  });
  runner.on('hook', makeTask);
  runner.on('pass', (test) => latest && nameIn(test.title) && tasks.tell({ passed: latest }));
  runner.on('fail', (runnable, error) => {
    const { message } = toError(error);
    const name = nameIn(runnable.title) ?? nameIn(message) ?? latest;
    if (name) tasks.fail(name, `its test does not pass as written: ${message.replace(TAGGED, '').split('\n')[0]}`);
    else console.error(error);
  });
  runner.on('end', () => {
    process.once('exit', () => tasks.end());
    setTimeout(() => exit(), AFTERMATH_MS);
  });
}
