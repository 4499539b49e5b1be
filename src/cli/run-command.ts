import { constants } from 'node:os';
import { delimiter, join } from 'node:path';
import spawn from 'cross-spawn';
import { signals } from 'signal-exit';
import { UsageError } from '../messages/errors.js';
import { foldersFrom } from '../scaffold/source/folders.js';

export interface Ending {
  readonly code: number;
  /** Whether a signal ended it, or was passed on to it. */
  readonly wasStopped: boolean;
}

/** Runs a command as npm would, with the project's executables on the path, and passes signals on to it. */
export function runCommand(
  [command, ...args]: readonly string[],
  variables: NodeJS.ProcessEnv,
  stdout: 1 | 2,
): Promise<Ending> {
  const PATH = [
    ...foldersFrom(process.cwd()).map((folder) => join(folder, 'node_modules', '.bin')),
    process.env.PATH,
  ].join(delimiter);
  const child = spawn(command!, args, {
    stdio: [0, stdout, 2],
    env: { ...process.env, ...variables, PATH },
  });
  let received: NodeJS.Signals | undefined;
  const passOn = (signal: NodeJS.Signals): void => {
    received = signal;
    // On Windows, Ctrl-C has reached the command already, and a signal would end it with no time to clean up.
    if (process.platform !== 'win32' || signal !== 'SIGINT') child.kill(signal);
  };
  for (const signal of signals) process.on(signal, passOn);
  return new Promise<Ending>((resolve, reject) => {
    child.on('error', (error: NodeJS.ErrnoException) => {
      const cause =
        error.code === 'ENOENT' ? 'there is no such command. Install it, or name another after --' : error.message;
      reject(new UsageError(`Cannot run ${command}: ${cause}.`));
    });
    child.on('exit', (code, killedBy) => {
      const signal = killedBy ?? received;
      resolve({ code: code || (signal ? 128 + constants.signals[signal] : 0), wasStopped: signal !== undefined });
    });
  }).finally(() => {
    for (const signal of signals) process.off(signal, passOn);
  });
}
