import { spawn } from 'node:child_process';
import { constants } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { UsageError } from '../messages/errors.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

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
  const PATH = [...binFoldersFrom(process.cwd()), process.env.PATH].join(delimiter);
  const child = spawn(command!, args, {
    stdio: [0, stdout, 2],
    env: { ...process.env, ...variables, PATH },
    shell: process.platform === 'win32',
  });
  let received: NodeJS.Signals | undefined;
  const passOn = (signal: NodeJS.Signals): void => {
    received = signal;
    child.kill(signal);
  };
  for (const signal of SIGNALS) process.on(signal, passOn);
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
    for (const signal of SIGNALS) process.off(signal, passOn);
  });
}

function binFoldersFrom(folder: string): string[] {
  return [join(folder, 'node_modules', '.bin'), ...(dirname(folder) === folder ? [] : binFoldersFrom(dirname(folder)))];
}
