import { dirname, extname, join } from 'node:path';
import { installedIn, manifestIn, recordIn, tsconfigFor } from '../source/settings.js';
import { isTypeScript } from '../source/syntax.js';
import { mochaFolderFor, valuesOf } from './mocha-options.js';
import type { MochaSetup } from './mocha-setup.js';
import type { Project } from './project.js';

/** How to run some specs alone, with what the project loads before its own. */
export interface MochaRun {
  readonly cwd: string;
  /** What the project's script sets. */
  readonly env: Readonly<Record<string, string>>;
  /** The file that `node` runs. */
  readonly bin: string;
  /** All but the specs. */
  readonly args: readonly string[];
  /** Whether `args` name tsx, although it is not installed. */
  readonly lacksLoader: boolean;
}

const REGISTER = 'mocha-solitary/register';
const LOADER = /\b(tsx|ts-node|swc|esbuild|babel|sucrase|jiti|tsimp|oxc-node|(strip|transform)-types)\b/;
/** Mocha's own options that a spec may depend on. Node's flags count too. */
const CARRIED = ['require', 'file', 'node-option', 'ui', 'exit', 'delay', 'project', 'paths'];
/** A configuration with one of these would run other tests, or not the new ones. */
const SELECTING = ['_', 'ignore', 'grep', 'fgrep', 'forbid-pending', 'watch'];

/** @param isCompiled Whether Mocha is given what `tsc` made of the specs, which needs no loader. */
export function mochaRunFor(project: Project, specs: readonly string[], isCompiled = false): MochaRun {
  const { mocha } = project.layout;
  const typed = isCompiled || hasLoader(project) ? undefined : specs.find(isTypeScript);
  const loader = typed === undefined ? [] : installedLoaderFor(typed, project);
  const folder = (mocha.executable === 'ts-mocha' && installedIn(mocha.cwd, 'ts-mocha')) || mochaFolderFor(mocha.cwd)!;
  const bins = recordIn(manifestIn(folder).bin);
  return {
    cwd: mocha.cwd,
    env: mocha.command?.env ?? {},
    bin: join(folder, String(bins[mocha.executable] ?? bins.mocha)),
    args: [
      ...carriedArguments(mocha),
      ...(loader ?? tsxFor(typed!, project)),
      ...(valuesOf(mocha.options, 'require').includes(REGISTER) ? [] : ['--require', REGISTER]),
    ],
    lacksLoader: loader === undefined,
  };
}

/** Whether the project's Mocha runs TypeScript already, or names a loader for it. */
export function hasLoader({ layout: { mocha, specs } }: Project): boolean {
  const named = [
    ...carriedNames(mocha).map((name) => `${name} ${valuesOf(mocha.options, name).join(' ')}`),
    mocha.command?.env.NODE_OPTIONS,
  ];
  return (
    mocha.executable === 'ts-mocha' ||
    LOADER.test(named.join(' ')) ||
    (named.some((each) => /^(require|import|loader) ./.test(each ?? '')) &&
      specs.some((spec) => isTypeScript(spec) && mocha.loads(spec)))
  );
}

function carriedNames({ options }: MochaSetup): string[] {
  return Object.keys(options).filter(
    (name) =>
      CARRIED.includes(name) ||
      (name.length > 1 && !/^(watch|inspect)/.test(name) && process.allowedNodeEnvironmentFlags.has(`--${name}`)),
  );
}

function carriedArguments(mocha: MochaSetup): string[] {
  const { options, configured } = mocha;
  const isAlone = SELECTING.some((name) => valuesOf(configured, name).some((value) => value !== 'false'));
  const flags = carriedNames(mocha).flatMap((name) =>
    valuesOf(options, name)
      .filter((value) => !(isAlone ? ['bdd', 'false'] : [...valuesOf(configured, name), 'false']).includes(value))
      .flatMap((value) => flagFor(name, value)),
  );
  return [...(isAlone ? ['--no-config', '--no-package'] : []), ...flags];
}

/** Mocha passes a flag on to Node only as one word. */
function flagFor(name: string, value: string): string[] {
  if (value === 'true') return [`--${name}`];
  return CARRIED.includes(name) ? [`--${name}`, value] : [`--${name}=${value}`];
}

function installedLoaderFor(spec: string, project: Project): string[] | undefined {
  const has = (name: string): boolean => installedIn(project.layout.mocha.cwd, name) !== undefined;
  const { emitDecoratorMetadata, paths, baseUrl } = tsconfigFor(dirname(spec))?.config.compilerOptions ?? {};
  const aliases = (paths || baseUrl) && has('tsconfig-paths') ? ['--require', 'tsconfig-paths/register'] : [];
  const isModule = isEsModule(spec, project);
  const loaders = Object.entries({
    tsx: tsxFor(spec, project),
    '@swc-node/register': isModule ? ['--import=@swc-node/register/esm-register'] : ['--require', '@swc-node/register'],
    'ts-node': isModule
      ? ['--loader=ts-node/esm/transpile-only']
      : ['--require', 'ts-node/register/transpile-only', ...aliases],
    ...(!isModule && { 'esbuild-register': ['--require', 'esbuild-register'] }),
  }).filter(([name]) => has(name));
  // What is built on esbuild cannot write the metadata of decorators.
  const able = loaders.find(([name]) => !emitDecoratorMetadata || !/tsx|esbuild/.test(name));
  return (able ?? loaders[0])?.[1];
}

function tsxFor(spec: string, project: Project): string[] {
  return isEsModule(spec, project) ? ['--import=tsx'] : ['--require', 'tsx/cjs'];
}

function isEsModule(spec: string, project: Project): boolean {
  return extname(spec) === '.mts' || (project.isModule && extname(spec) !== '.cts');
}
