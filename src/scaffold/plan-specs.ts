import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { shortPath } from '../host/spec-file.js';
import { UsageError } from '../messages/errors.js';
import { suggest } from '../messages/suggest.js';
import { type ExportedClass, exportedClassesOf } from './outline/exported-classes.js';
import { codeFilesIn, isSpecFile, Project, rootFor } from './project/project.js';
import { Module, Modules } from './source/modules.js';
import { readSourceText } from './source/source-text.js';
import { describableOf } from './spec/blocks.js';
import { newSpec } from './spec/new-spec.js';
import type { TestProvider } from './spec/test-provider.js';
import { type Update, updatedSpec } from './spec/update-spec.js';
import { styleOf, Writer } from './spec/writer.js';

export interface ScaffoldOptions {
  readonly className: string | undefined;
  readonly out: string | undefined;
  readonly update: boolean;
  /** Whether the specs are only printed, so that one that exists is not in the way. */
  readonly isPrinted: boolean;
}

/** What is to become of one spec. */
export interface PlannedSpec extends Update {
  readonly path: string;
  readonly action: 'create' | 'update' | 'leave';
  readonly bytes: Buffer;
}

interface Source {
  readonly module: Module;
  readonly classes: readonly ExportedClass[];
  /** Whether it was found in a folder, and not asked for by name. */
  readonly wasFound: boolean;
}

/** A file with classes, and the place of its spec. */
export interface Target extends Source {
  readonly specPath: string;
  readonly project: Project;
}

/** Works out every spec from the source alone, or throws. It writes nothing. */
export function planSpecs(
  paths: readonly string[],
  options: ScaffoldOptions,
  onProgress: (done: number, total: number) => void,
): PlannedSpec[] {
  return findTargets(paths, options, onProgress).map((target) => planSpec(target, options));
}

/** Reads the files and places their specs, or throws. */
export function findTargets(
  paths: readonly string[],
  options: ScaffoldOptions,
  onProgress: (done: number, total: number) => void,
): Target[] {
  const sources = readSources(paths, options.className, onProgress);
  if (options.out && sources.length > 1) {
    throw new UsageError(
      `--out names one spec, but ${sources.length} files have classes. Leave it out, or name one file.`,
    );
  }
  const projects = new Map<string, Project>();
  const projectOf = (path: string): Project => {
    const root = rootFor(path);
    if (!projects.has(root)) projects.set(root, new Project(root));
    return projects.get(root)!;
  };
  const pathsWith = (crowded: ReadonlySet<string>, earlier: readonly string[] = []): string[] =>
    sources.map(({ module: { path } }, index) =>
      options.out ? resolve(options.out) : projectOf(path).specPathFor(path, crowded.has(earlier[index]!)),
    );
  const plain = pathsWith(new Set());
  const specs = pathsWith(repeatedIn(plain), plain);
  const [clash] = repeatedIn(specs);
  if (clash && !options.isPrinted) {
    throw new UsageError(`Two files would get the spec ${shortPath(clash)}. Scaffold one of them with --out.`);
  }
  return sources.map((source, index) => ({
    ...source,
    specPath: specs[index]!,
    project: projectOf(source.module.path),
  }));
}

function readSources(
  paths: readonly string[],
  className: string | undefined,
  onProgress: (done: number, total: number) => void,
): Source[] {
  const files = new Map(
    paths
      .map((path) => resolve(path))
      .flatMap((path): [string, boolean][] =>
        statSync(path, { throwIfNoEntry: false })?.isDirectory()
          ? codeFilesIn(path)
              .filter((file) => !isSpecFile(file))
              .map((file) => [file, true])
          : [[path, false]],
      ),
  );
  const modules = new Modules();
  const sources = [...files].map(([path, wasFound], index): Source => {
    onProgress(index + 1, files.size);
    const module = modules.open(path);
    const classes = exportedClassesOf(module);
    if (classes.length > 0 || wasFound || (className && files.size > 1)) return { module, classes, wasFound };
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

/** Works out one spec, or throws. It writes nothing, so it can be asked again with other tests. */
export function planSpec(
  { module, classes, wasFound, specPath: path, project }: Target,
  { update, isPrinted }: ScaffoldOptions,
  provider?: TestProvider,
): PlannedSpec {
  const style = project.styleFor(module, path);
  const specifierOf = (file: string): string => project.specifierFor(file, module, path, style);
  if (!existsSync(path) || (isPrinted && !update)) {
    const text = newSpec(classes, new Writer(style, { names: [], specifierOf }), provider);
    const added = classes.flatMap(({ outline }) => describableOf(outline).map(({ name }) => name));
    return { path, action: 'create', text, bytes: Buffer.from(text), added, gone: [] };
  }
  if (path === module.path) {
    throw new UsageError(`${shortPath(path)} is the source itself. Name another file with --out.`);
  }
  if (!update && !wasFound) {
    throw new UsageError(`${shortPath(path)} exists, and is never overwritten. Add its missing blocks with --update.`);
  }
  const { text, encode } = readSourceText(path);
  if (!update) return { path, action: 'leave', text, bytes: encode(text), added: [], gone: [] };
  const spec = new Module(path, text, module.modules);
  const writer = new Writer(
    {
      ...style,
      ...styleOf(text.replaceAll('\r', '')),
      isModule: style.isTyped || spec.program.sourceType === 'module',
    },
    { names: spec.names, specifierOf, nameOf: (source, exportedAs) => spec.nameOf(source, exportedAs) },
  );
  const updated = updatedSpec(spec, classes, writer, provider);
  return { path, action: updated.text === text ? 'leave' : 'update', ...updated, bytes: encode(updated.text) };
}

function repeatedIn(values: readonly string[]): Set<string> {
  const seen = new Set<string>();
  return new Set(values.filter((value) => seen.has(value) || !seen.add(value)));
}
