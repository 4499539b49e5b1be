import { existsSync, readdirSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { globSync } from 'glob';
import { shortPath } from '../../host/spec-file.js';
import { buildFor, builtPathOf } from './build.js';
import { pathFrom, SPEC_SUFFIX } from './files.js';
import { valuesOf } from './mocha-options.js';
import type { MochaRun } from './mocha-run.js';
import type { MochaSetup } from './mocha-setup.js';
import { testCommandsIn } from './scripts.js';

const MOST_LISTED = 4;
const ENV_LOADER = /^(env-cmd|dotenvx?)$/;

/**
 * A run as a user would type it in the working folder.
 *
 * @param compiler Present where `tsc` must build the specs first.
 */
export function shellLineFor(
  { cwd, env, args }: MochaRun,
  mocha: MochaSetup,
  specs: readonly string[],
  compiler: { readonly isTooOld: boolean } | false,
): string {
  const envLoader = envLoaderOf(mocha);
  const npx = process.versions.pnp ? 'yarn' : 'npx';
  const variables = Object.entries(env).map(([name, value]) => `${name}=${quoted(value)}`);
  // On Windows, a script sets variables through cross-env.
  const start =
    process.platform === 'win32' && variables.length > 0 ? [npx, 'cross-env', ...variables] : [...variables, npx];
  const files = namesFor(compiler ? specs.map((spec) => builtPathOf(spec)!) : specs, mocha);
  const run = [...start, ...[...envLoader, mocha.executable, ...args, ...files].map(quoted)].join(' ');
  const steps = compiler ? afterCompiling(run, compilingLine(npx, cwd, specs), compiler.isTooOld) : run;
  return shortPath(cwd) === '.' ? steps : `(cd ${quoted(shortPath(cwd))} && ${steps})`;
}

function compilingLine(npx: string, cwd: string, specs: readonly string[]): string {
  return `${npx} tsc -p ${quoted(pathFrom(cwd, buildFor(dirname(specs[0]!))!.tsconfig))}`;
}

function afterCompiling(run: string, tsc: string, isTooOld: boolean): string {
  // An old compiler reports errors in our types, and still writes the right code.
  const regardless = process.platform === 'win32' ? ' &' : ';';
  return isTooOld ? `${tsc} --noEmitOnError false${regardless} ${run}` : `${tsc} && ${run}`;
}

/** The words by which the project's tests load their variables from a file, as in `env-cmd --`. */
function envLoaderOf({ command, cwd }: MochaSetup): string[] {
  // Where no script runs Mocha, the source still needs what the other tests are given.
  if (!command && !existsSync(join(cwd, '.env'))) return [];
  const commands = command ? [command] : testCommandsIn(cwd);
  const { words = [] } = commands.find((each) => each.words.some((word) => ENV_LOADER.test(word))) ?? {};
  const rest = words.slice(words.findIndex((word) => ENV_LOADER.test(word)));
  const end = rest.findIndex(
    (word, at) => at > 0 && word !== 'run' && !word.startsWith('-') && !/^-(\w|-.+)$/.test(rest[at - 1]!),
  );
  return rest.slice(0, Math.max(end, 0));
}

/** The files themselves, or their folder or a pattern where that stands for no others. */
function namesFor(specs: readonly string[], { cwd, configured }: MochaSetup): string[] {
  const files = specs.map((spec) => pathFrom(cwd, spec).replace(/^-/, './-'));
  const folder = dirname(specs[0]!);
  const isFound = (spec: string): boolean =>
    dirname(spec) === folder && extname(spec) === '.js' && valuesOf(configured, 'extension').includes('js');
  if (specs.length > 1 && specs.every(isFound) && existsSync(folder) && readdirSync(folder).length === specs.length) {
    return [pathFrom(cwd, folder) || '.'];
  }
  if (files.length <= MOST_LISTED) return files;
  const folders = files.map((file) => file.split('/').slice(0, -1));
  const differing = folders[0]!.findIndex((name, at) => folders.some((each) => each[at] !== name));
  const shared = folders[0]!.slice(0, differing < 0 ? undefined : differing);
  const depth = folders.every((each) => each.length === shared.length) ? [] : ['**'];
  const endings = new Set(files.map((file) => (SPEC_SUFFIX.exec(file)?.[0] ?? '') + extname(file)));
  const patterns = [...endings].map((ending) => [...shared, ...depth, `*${ending}`].join('/'));
  const matches = globSync(patterns, { cwd, posix: true });
  return matches.length === files.length && matches.every((match) => files.includes(match)) ? patterns : files;
}

function quoted(word: string): string {
  if (/^[\w@+=:,./-]+$/.test(word)) return word;
  return process.platform === 'win32'
    ? `"${word.replaceAll('"', '""')}"`
    : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}
