import { existsSync, readdirSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { globSync } from 'glob';
import { shortPath } from '../../host/spec-file.js';
import { foldersFrom } from '../source/folders.js';
import { installedIn, manifestIn } from '../source/settings.js';
import { isTypeScript } from '../source/syntax.js';
import { buildFor, builtPathOf } from './build.js';
import { pathFrom, SPEC_SUFFIX } from './files.js';
import { valuesOf } from './mocha-options.js';
import { hasLoader, mochaRunFor } from './mocha-run.js';
import type { MochaSetup } from './mocha-setup.js';
import type { Project } from './project.js';
import { testCommandsIn } from './scripts.js';

/** What a user must know about new specs, and a line for the shell that runs them from the working folder. */
export interface NextSteps {
  readonly notes: readonly string[];
  readonly command: string;
}

const MOST_LISTED = 4;
const ENV_LOADER = /^(env-cmd|dotenvx?)$/;
const NPM_INSTALL = 'npm install --save-dev';
const INSTALLERS = {
  'package-lock.json': NPM_INSTALL,
  'pnpm-lock.yaml': 'pnpm add --save-dev',
  'yarn.lock': 'yarn add --dev',
  'bun.lock': 'bun add --dev',
};

export function nextStepsFor(project: Project, specs: readonly string[]): NextSteps {
  const { layout, root } = project;
  const oldCompiler = specs.some(isTypeScript) ? tooOldCompilerIn(root) : undefined;
  const isCompiled = !hasLoader(project) && specs.every((spec) => layout.runsCompiled(spec));
  const { cwd, env, args, lacksLoader } = mochaRunFor(project, specs, isCompiled);
  const missing = [
    ...['mocha', 'sinon', 'mocha-solitary'].filter((name) => !installedIn(root, name)),
    ...(lacksLoader ? ['tsx'] : []),
  ];
  const notes = [
    ...placementNotes(project, specs),
    ...(oldCompiler
      ? [
          `TypeScript ${oldCompiler} is older than 5.4, so its tsc fails on the types of mocha-solitary. Upgrade it, or keep the specs out of its build.`,
        ]
      : []),
    ...(missing.length > 0 ? [`Install what the specs need first: ${installerIn(root)} ${missing.join(' ')}`] : []),
  ];

  const envLoader = envLoaderOf(layout.mocha);
  const npx = process.versions.pnp ? 'yarn' : 'npx';
  const variables = Object.entries(env).map(([name, value]) => `${name}=${quoted(value)}`);
  // On Windows, a script sets variables through cross-env.
  const start =
    process.platform === 'win32' && variables.length > 0 ? [npx, 'cross-env', ...variables] : [...variables, npx];
  const files = namesFor(isCompiled ? specs.map((spec) => builtPathOf(spec)!) : specs, layout.mocha);
  const run = [...start, ...[...envLoader, layout.mocha.executable, ...args, ...files].map(quoted)].join(' ');
  const tsc = isCompiled && `${npx} tsc -p ${quoted(pathFrom(cwd, buildFor(dirname(specs[0]!))!.tsconfig))}`;
  // An old compiler reports errors in our types, and still writes the right code.
  const regardless = process.platform === 'win32' ? ' &' : ';';
  const steps = !tsc ? run : oldCompiler ? `${tsc} --noEmitOnError false${regardless} ${run}` : `${tsc} && ${run}`;
  return { notes, command: shortPath(cwd) === '.' ? steps : `(cd ${quoted(shortPath(cwd))} && ${steps})` };
}

function placementNotes({ layout }: Project, specs: readonly string[]): string[] {
  const named = (paths: readonly string[]): string =>
    shortPath(paths[0]!) + (paths.length > 1 ? ` and ${paths.length - 1} more` : '');
  const unloaded = layout.isSetUp ? specs.filter((spec) => !layout.runs(spec)) : [];
  const { command, patterns } = layout.mocha;
  const who = command ? `The script '${command.script}'` : "The project's Mocha";
  return [
    ...(unloaded.length > 0
      ? [`${who} will not load ${named(unloaded)}, as it loads only ${patterns.join(', ')}. Add a pattern that fits.`]
      : []),
    ...layout.otherRunners.flatMap((runner) => {
      const taken = specs.filter((spec) => runner.takes(spec));
      return taken.length > 0
        ? [`${runner.name} may pick up ${named(taken)} too, and only Mocha can run such a spec. ${runner.remedy}.`]
        : [];
    }),
  ];
}

/** The words by which the project's tests load their variables from a file, as in `env-cmd --`. */
function envLoaderOf({ command, cwd }: MochaSetup): string[] {
  // Where no script runs Mocha, the source still needs what the other tests are given.
  const commands = command ? [command] : existsSync(join(cwd, '.env')) ? testCommandsIn(cwd) : [];
  const { words = [] } = commands.find((each) => each.words.some((word) => ENV_LOADER.test(word))) ?? {};
  const rest = words.slice(words.findIndex((word) => ENV_LOADER.test(word)));
  const end = rest.findIndex(
    (word, at) => at > 0 && word !== 'run' && !word.startsWith('-') && !/^-(\w|-.+)$/.test(rest[at - 1]!),
  );
  return rest.slice(0, Math.max(end, 0));
}

function tooOldCompilerIn(root: string): string | undefined {
  const folder = installedIn(root, 'typescript');
  const version = folder && String(manifestIn(folder).version);
  const [major = 0, minor = 0] = version?.split('.').map(Number) ?? [];
  return major < 5 || (major === 5 && minor < 4) ? version : undefined;
}

function installerIn(root: string): string {
  const found = foldersFrom(root).flatMap((folder) =>
    Object.entries(INSTALLERS).filter(([lock]) => existsSync(join(folder, lock))),
  );
  return found[0]?.[1] ?? NPM_INSTALL;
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
