import { existsSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { globSync, hasMagic } from 'glob';
import { Minimatch } from 'minimatch';
import { foldersFrom } from '../source/folders.js';
import { manifestIn } from '../source/settings.js';
import { CODE, pathFrom } from './files.js';
import { askMocha, type MochaOptions, valuesOf } from './mocha-options.js';
import { type ScriptCommand, testCommandsIn } from './scripts.js';

const EXECUTABLE = /(^|[\\/])(_?mocha(\.c?js)?|ts-mocha)$/;
const GLOBBING = { windowsPathsNoEscape: true, magicalBraces: true };

/** How a package's tests are run with Mocha, and which files that loads. */
export class MochaSetup {
  /** Where Mocha is run: in the package's folder, as a rule, or in that of its workspace. */
  readonly cwd: string;
  readonly command: ScriptCommand | undefined;
  readonly executable: 'mocha' | 'ts-mocha';
  /** With the script's arguments. */
  readonly options: MochaOptions;
  /** What `mocha` alone would have. */
  readonly configured: MochaOptions;
  /** Globs from `cwd`, for all that it loads. */
  readonly patterns: readonly string[];
  readonly #ignored: Minimatch[];
  readonly #matchers: readonly Minimatch[];

  constructor(root: string) {
    const workspace = foldersFrom(root).slice(1).find(isWorkspace);
    this.command = mochaCommandIn(root) ?? (workspace === undefined ? undefined : mochaCommandIn(workspace));
    this.cwd = this.command?.cwd ?? root;
    const { words = [], env = {} } = this.command ?? {};
    this.executable = words.includes('ts-mocha') ? 'ts-mocha' : 'mocha';
    const args = argumentsIn(words);
    this.configured = askMocha(this.cwd, [], env);
    this.options = args.length > 0 ? askMocha(this.cwd, args, env) : this.configured;
    this.#ignored = valuesOf(this.options, 'ignore').map((pattern) => new Minimatch(this.#fromCwd(pattern), GLOBBING));
    const given = valuesOf(this.options, '_');
    this.patterns = (given.length > 0 ? given : ['test']).flatMap((each) => this.#patternsFor(each));
    this.#matchers = this.patterns.map((pattern) => new Minimatch(pattern, GLOBBING));
  }

  /** Whether a script or a configuration says where the specs are. */
  get isExplicit(): boolean {
    return this.command !== undefined || valuesOf(this.options, '_').length > 0 || this.options.recursive === true;
  }

  /** Whether it would load a file at this path. */
  loads(file: string): boolean {
    const path = pathFrom(this.cwd, file);
    const matches = (matcher: Minimatch): boolean => matcher.match(path);
    return this.#matchers.some(matches) && !this.#ignored.some(matches);
  }

  #patternsFor(given: string): string[] {
    const path = resolve(this.cwd, given);
    const pattern = this.#fromCwd(given);
    const extensions = valuesOf(this.options, 'extension').map((each) => each.replace(/^\.?/, '.'));
    const stats = existsSync(path) ? statSync(path) : undefined;
    if (!stats && hasMagic(pattern, GLOBBING)) {
      return [this.command?.globs.includes(given) ? this.#afterShell(pattern) : pattern];
    }
    if (stats ? !stats.isDirectory() : CODE.test(given)) return [pattern];
    // Mocha takes `test` for test.js, until there is a folder of that name.
    const files = stats ? [] : extensions.filter((extension) => existsSync(path + extension));
    if (files.length > 0) return files.map((extension) => pattern + extension);
    return extensions.map(
      (extension) => `${pattern && `${pattern}/`}${this.options.recursive ? '**/' : ''}*${extension}`,
    );
  }

  /** To the shell, two stars are one. Mocha sees the pattern itself only while the shell finds nothing for it. */
  #afterShell(pattern: string): string {
    const shallow = pattern.replaceAll('**', '*');
    if (shallow === pattern || globSync(shallow, { cwd: this.cwd }).length > 0) return shallow;
    this.#ignored.push(new Minimatch(shallow, GLOBBING));
    return pattern;
  }

  #fromCwd(pattern: string): string {
    return pathFrom(this.cwd, resolve(this.cwd, pattern));
  }
}

function isWorkspace(folder: string): boolean {
  return (
    'workspaces' in manifestIn(folder) ||
    ['pnpm-workspace.yaml', 'lerna.json'].some((name) => existsSync(join(folder, name)))
  );
}

/** That of the first script that runs Mocha, and of its several runs the one for unit tests. */
function mochaCommandIn(folder: string): ScriptCommand | undefined {
  const commands = testCommandsIn(folder).filter(({ words }) => words.some((word) => EXECUTABLE.test(word)));
  const first = commands.filter(({ script }) => script === 'test');
  const likely = first.length > 0 ? first : commands;
  return likely.find(({ script, words }) => /unit/.test([script, ...words].join())) ?? likely[0];
}

/** Mocha takes Node's flags too, so those of `node --import tsx …/mocha` count as its own. */
function argumentsIn(words: readonly string[]): string[] {
  const at = words.findIndex((word) => EXECUTABLE.test(word));
  const node = words.slice(0, at).findLastIndex((word) => word === 'node' || word === 'tsx');
  const flags = node < 0 ? [] : [...(words[node] === 'tsx' ? ['--import=tsx'] : []), ...words.slice(node + 1, at)];
  return [...flags, ...words.slice(at + 1).filter((word) => word !== '--')];
}
