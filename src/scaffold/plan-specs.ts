import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { shortPath } from '../host/spec-file.js';
import { UsageError } from '../messages/errors.js';
import { specPathFor } from './place-spec.js';
import { rootFor } from './project/files.js';
import { Project } from './project/project.js';
import { readSources, type Source } from './read-sources.js';
import { Module } from './source/modules.js';
import { readSourceText } from './source/source-text.js';
import { namesBoundIn } from './source/syntax.js';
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
  readonly project: Project;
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
  onProblem: (message: string) => void = () => {},
): Target[] {
  const sources = readSources(paths, options.className, onProgress, onProblem);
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
  const pathsWith = (shared: ReadonlySet<string>, earlier: readonly string[] = []): string[] =>
    sources.map((source, index) =>
      options.out
        ? resolve(options.out)
        : specPathFor(source, projectOf(source.module.path), {
            update: options.update,
            isCrowded: shared.has(earlier[index]!),
          }),
    );
  const plain = pathsWith(new Set());
  const crowded = repeatedIn(plain);
  const specs = crowded.size > 0 ? pathsWith(crowded, plain) : plain;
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
    return { path, project, action: 'create', text, bytes: Buffer.from(text), added, gone: [], misfits: [] };
  }
  if (path === module.path) {
    throw new UsageError(`${shortPath(path)} is the source itself. Name another file with --out.`);
  }
  if (!update && !wasFound) {
    throw new UsageError(`${shortPath(path)} exists, and is never overwritten. Add its missing blocks with --update.`);
  }
  const { text, encode } = readSourceText(path);
  if (!update) return { path, project, action: 'leave', text, bytes: encode(text), added: [], gone: [], misfits: [] };
  const spec = new Module(path, text, module.modules);
  const writer = new Writer(
    {
      ...style,
      ...styleOf(text.replaceAll('\r', '')),
      isModule: style.isTyped || spec.program.sourceType === 'module' || (style.isModule && !text.includes('require(')),
    },
    {
      names: [...spec.names, ...namesBoundIn(spec.program)],
      specifierOf,
      nameOf: (source, exportedAs) => spec.nameOf(source, exportedAs),
    },
  );
  const updated = updatedSpec(spec, classes, writer, provider);
  return { path, project, action: updated.text === text ? 'leave' : 'update', ...updated, bytes: encode(updated.text) };
}

function repeatedIn(values: readonly string[]): Set<string> {
  const seen = new Set<string>();
  return new Set(values.filter((value) => seen.has(value) || !seen.add(value)));
}
