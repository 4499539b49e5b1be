import { resolve } from 'node:path';
import { shortPath } from '../host/spec-file.js';
import { UsageError } from '../messages/errors.js';
import { suggest } from '../messages/suggest.js';
import { type ExportedClass, exportedClassesOf } from './outline/exported-classes.js';
import { sourcesAt } from './project/files.js';
import { Module, Modules } from './source/modules.js';

/** A file with classes to describe. */
export interface Source {
  readonly module: Module;
  readonly classes: readonly ExportedClass[];
  /** Whether it was found in a folder or by a pattern, and not asked for by name. */
  readonly wasFound: boolean;
}

/** @param onProblem Is told of each file that was found and cannot be read. One that was named throws. */
export function readSources(
  paths: readonly string[],
  className: string | undefined,
  onProgress: (done: number, total: number) => void,
  onProblem: (message: string) => void,
): Source[] {
  const files = new Map(
    paths.flatMap(
      (path): [string, boolean][] => sourcesAt(path)?.map((file) => [file, true]) ?? [[resolve(path), false]],
    ),
  );
  const modules = new Modules();
  const sources = [...files].flatMap(([path, wasFound], index): Source[] => {
    onProgress(index + 1, files.size);
    let module: Module;
    try {
      module = modules.open(path);
    } catch (error) {
      if (!wasFound || !(error instanceof UsageError)) throw error;
      onProblem(error.message);
      return [];
    }
    const classes = exportedClassesOf(module);
    if (classes.length > 0 || wasFound || (className && files.size > 1)) return [{ module, classes, wasFound }];
    throw new UsageError(
      `${shortPath(path)} exports no class of its own. Export one, or name its folder to pass over such files.`,
    );
  });
  const isWanted = ({ name, outline }: ExportedClass): boolean =>
    className === undefined || name === className || outline.node.id?.name === className;
  const wanted = sources
    .map((source) => ({ ...source, classes: source.classes.filter(isWanted) }))
    .filter(({ classes }) => classes.length > 0);
  if (wanted.length > 0) return wanted;
  const names = sources.flatMap(({ classes }) => classes.map(({ name }) => name));
  throw new UsageError(
    className
      ? `There is no exported class '${className}'. ${suggest(className, names)}`
      : `There is no exported class in ${paths.join(', ')}.`,
  );
}
