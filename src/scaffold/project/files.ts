import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { globSync } from 'glob';
import { foldersFrom } from '../source/folders.js';

export const CODE = /(?<!\.d)\.[cm]?[jt]sx?$/;
export const SPEC_SUFFIX = /[._-](spec|test|unit)(?=\.[cm]?[jt]sx?$)/;
/** The names of folders that hold what is built or installed. */
export const PASSED_OVER = /^(node_modules|dist|build|out|coverage|\..*)$/;

/** The files of code in a folder, less what is built, installed or unreadable. */
export function codeFilesIn(folder: string): string[] {
  const found = globSync('**/*', {
    cwd: realpathSync(folder),
    nodir: true,
    ignore: { childrenIgnored: (path) => path.relative() !== '' && PASSED_OVER.test(path.name) },
  });
  return found
    .filter((file) => CODE.test(file))
    .sort()
    .map((file) => join(folder, file));
}

/** The files that a folder or a pattern stands for, less the specs. `undefined` for the name of one file. */
export function sourcesAt(given: string): string[] | undefined {
  const path = resolve(given);
  const isSource = (file: string): boolean => CODE.test(file) && !SPEC_SUFFIX.test(basename(file));
  if (existsSync(path)) return statSync(path).isDirectory() ? codeFilesIn(path).filter(isSource) : undefined;
  const matches = globSync(given, { absolute: true, windowsPathsNoEscape: true, ignore: '**/node_modules/**' });
  return matches.length > 0
    ? matches.sort().flatMap((match) => (existsSync(match) && sourcesAt(match)) || (isSource(match) ? [match] : []))
    : undefined;
}

/** The folder of the nearest package.json above a file, or else the working folder. */
export function rootFor(path: string): string {
  const isRoot = (folder: string): boolean =>
    existsSync(join(folder, 'package.json')) && !folder.split(sep).includes('node_modules');
  return foldersFrom(dirname(path)).find(isRoot) ?? process.cwd();
}

/** A relative path as globs and imports write it. */
export function pathFrom(folder: string, path: string): string {
  return relative(folder, path).split(sep).join('/');
}
