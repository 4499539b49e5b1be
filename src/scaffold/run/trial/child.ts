import { spawn } from 'node:child_process';
import { stripVTControlCharacters } from 'node:util';

const MOST_OUTPUT = 4_000_000;

export interface Child {
  /** Gives what it printed. */
  readonly ended: Promise<string>;
  /** Ends it and all that it started. */
  kill(): void;
}

/** Starts a file with Node, in a group of its own, so that Ctrl-C reaches only this process, which then tidies up. */
export function startNode(args: readonly string[], cwd: string, variables: NodeJS.ProcessEnv): Child {
  const isGrouped = process.platform !== 'win32';
  const child = spawn(process.execPath, args, {
    cwd,
    env: { ...process.env, ...variables },
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: isGrouped,
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text: string) => (output = (output + text).slice(-MOST_OUTPUT)));
  }
  const kill = (): void => {
    try {
      if (isGrouped) process.kill(-child.pid!, 'SIGKILL');
      else child.kill('SIGKILL');
    } catch {
      // It has ended already.
    }
  };
  // What it started would keep its streams open.
  child.on('exit', kill);
  const ended = new Promise<string>((resolve, reject) => {
    child.on('error', reject).on('close', () => resolve(stripVTControlCharacters(output)));
  });
  return { ended, kill };
}
