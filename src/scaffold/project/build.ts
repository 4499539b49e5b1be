import { dirname, join, resolve } from 'node:path';
import { createFilesMatcher } from 'get-tsconfig';
import { tsconfigFor } from '../source/settings.js';
import { isTypeScript } from '../source/syntax.js';
import { pathFrom } from './files.js';

/** Where `tsc` takes its files from and where it puts them. */
export interface Build {
  readonly tsconfig: string;
  readonly rootDir: string;
  readonly outDir: string;
  includes(file: string): boolean;
}

const builds = new Map<string, Build | undefined>();

/** `undefined` where nothing is compiled into a folder of its own. */
export function buildFor(folder: string): Build | undefined {
  const tsconfig = tsconfigFor(folder);
  const { outDir, rootDir, noEmit } = tsconfig?.config.compilerOptions ?? {};
  if (!tsconfig || !outDir || noEmit) return undefined;
  if (!builds.has(tsconfig.path)) {
    const from = dirname(tsconfig.path);
    // Without a rootDir, tsc takes the folder that all its files share.
    const [first = '', ...others] = new Set(
      tsconfig.config.include?.map((each) => pathFrom(from, resolve(from, each)).split('/')[0]!),
    );
    const matcher = createFilesMatcher(tsconfig);
    builds.set(tsconfig.path, {
      tsconfig: tsconfig.path,
      rootDir: resolve(from, rootDir ?? (others.length > 0 || /[*.]/.test(first) ? '' : first)),
      outDir: resolve(from, outDir),
      includes: (file) => matcher(file) !== undefined,
    });
  }
  return builds.get(tsconfig.path);
}

/** What `tsc` makes of a file, if it takes it. */
export function builtPathOf(file: string): string | undefined {
  const build = isTypeScript(file) ? buildFor(dirname(file)) : undefined;
  return build?.includes(file) ? join(build.outDir, pathFrom(build.rootDir, file)).replace(/tsx?$/, 'js') : undefined;
}
