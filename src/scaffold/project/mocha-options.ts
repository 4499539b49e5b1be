import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { UsageError } from '../../messages/errors.js';
import { installedIn } from '../source/settings.js';

/** By the names of Mocha's flags, with the files and patterns under `_`. */
export type MochaOptions = Readonly<Record<string, unknown>>;

/** It answers on a stream of its own, since a configuration that is code may print. */
const QUESTION = `
  const [file, args] = JSON.parse(process.argv[1]);
  let answer;
  try {
    answer = { options: require(file).loadOptions(args) };
  } catch (error) {
    answer = { error: String(error?.message ?? error) };
  }
  require('node:fs').writeFileSync(3, JSON.stringify(answer));
  process.exit();`;

/** The folder of the project's Mocha, or else of the one beside this library. */
export function mochaFolderFor(cwd: string): string | undefined {
  return installedIn(cwd, 'mocha') ?? installedIn(dirname(__filename), 'mocha');
}

/** Asks Mocha itself, in a process of its own: it reads the working folder, runs the configuration and may exit. */
export function askMocha(cwd: string, args: readonly string[], env: Readonly<Record<string, string>>): MochaOptions {
  const folder = mochaFolderFor(cwd);
  if (!folder) throw new UsageError('Mocha is not installed. Install it first: npm install --save-dev mocha sinon');
  const file = ['cjs', 'js'].map((extension) => join(folder, `lib/cli/options.${extension}`)).find(existsSync);
  if (!file) throw new UsageError(`The Mocha in ${folder} cannot tell its options. Install version 6.2 or later.`);
  const { output, stderr, error } = spawnSync(process.execPath, ['-e', QUESTION, JSON.stringify([file, args])], {
    cwd,
    // The script's own flags for Node may name a loader that is not installed yet.
    env: { ...process.env, ...env, NODE_OPTIONS: process.env.NODE_OPTIONS },
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
    timeout: 60_000,
  });
  const answer: { options?: MochaOptions; error?: string } = JSON.parse(output?.[3] || '{}');
  if (answer.options) return answer.options;
  const cause = answer.error ?? error?.message ?? (stripVTControlCharacters(stderr).trim() || 'It ended the process.');
  throw new UsageError(`Mocha cannot read its configuration. Mend that first.\n  ${cause.split('\n')[0]}`);
}

/** The values of an option that may be given once, several times or not at all. */
export function valuesOf(options: MochaOptions, name: string): string[] {
  return [options[name] ?? []].flat().map(String);
}
