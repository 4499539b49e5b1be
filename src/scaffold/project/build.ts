import { dirname, join, resolve } from 'node:path';
import { createFilesMatcher, type TsConfigResult } from 'get-tsconfig';
import { foldersFrom } from '../source/folders.js';
import { tsconfigFor, typeScriptVersionFor } from '../source/settings.js';
import { isTypeScript } from '../source/syntax.js';
import { codeFilesIn, pathFrom } from './files.js';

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
    const matcher = createFilesMatcher(tsconfig);
    const includes = (file: string): boolean => matcher(file) !== undefined;
    builds.set(tsconfig.path, {
      tsconfig: tsconfig.path,
      rootDir: rootDir === undefined ? impliedRootOf(tsconfig, includes) : resolve(from, rootDir),
      outDir: resolve(from, outDir),
      includes,
    });
  }
  return builds.get(tsconfig.path);
}

/** Before version 6, tsc takes the folder that all its files share. Since then, it takes that of its settings. */
function impliedRootOf({ path, config }: TsConfigResult, includes: Build['includes']): string {
  const from = dirname(path);
  const major = Number.parseInt(typeScriptVersionFor(from) ?? '5', 10);
  if (major >= 6 || config.compilerOptions?.composite) return from;
  const ofFiles = codeFilesIn(from)
    .filter(includes)
    .map((file) => foldersFrom(dirname(file)));
  // A folder that is listed and still empty, as that of the first spec may be, is about to count too.
  const listed = (config.include ?? []).map((pattern) => resolve(from, pattern.replace(/[^/]*[*?].*|[^/]*\.\w+$/, '')));
  const isEmpty = (folder: string): boolean => !ofFiles.some((chain) => chain.includes(folder));
  const chains = [...ofFiles, ...listed.filter(isEmpty).map(foldersFrom)];
  return chains[0]?.find((folder) => chains.every((chain) => chain.includes(folder))) ?? from;
}

/** What `tsc` makes of a file, if it takes it. */
export function builtPathOf(file: string): string | undefined {
  const build = isTypeScript(file) ? buildFor(dirname(file)) : undefined;
  return build?.includes(file) ? join(build.outDir, pathFrom(build.rootDir, file)).replace(/tsx?$/, 'js') : undefined;
}
