import { join, resolve } from 'node:path';
import { buildFor, builtPathOf } from './build.js';
import { codeFilesIn, PASSED_OVER, pathFrom, SPEC_SUFFIX } from './files.js';
import { MochaSetup } from './mocha-setup.js';
import { type OtherRunner, otherRunnersIn } from './other-runners.js';
import { distanceOf, type Naming, pathsFor, stemsFor, templatesOf } from './spec-paths.js';

const TEST_FOLDER = /^(tests?|specs?|__tests__)$/;

/** Where a package keeps its specs, and what would run a new one. */
export class Layout {
  readonly mocha: MochaSetup;
  readonly otherRunners: readonly OtherRunner[];
  /** Those that Mocha runs, or else the files that look like specs. */
  readonly specs: readonly string[];
  /** Whether the project has decided what Mocha loads. Until then any path will do. */
  readonly isSetUp: boolean;
  readonly #suffix: string;
  /** A template from the root for where its specs stand. */
  readonly #habit: string;
  readonly #templates: readonly string[];

  constructor(private readonly root: string) {
    this.mocha = new MochaSetup(root);
    this.#templates = this.#templatesOfMocha();
    this.otherRunners = otherRunnersIn(root);
    const files = codeFilesIn(root);
    const inTestFolder = (file: string): boolean => TEST_FOLDER.test(pathFrom(root, file).split('/')[0]!);
    const suffixed = (some: readonly string[]): string[] => some.filter((file) => SPEC_SUFFIX.test(file));
    const run = files.filter((file) => this.runs(file));
    const likeliestFirst = [suffixed(run), run, suffixed(files), files.filter(inTestFolder)];
    this.specs = likeliestFirst.find((specs) => specs.length > 0) ?? [];
    this.isSetUp = this.mocha.isExplicit || (run.length > 0 && this.otherRunners.length === 0);

    // To follow the habits of another runner would hand the spec to it.
    const models =
      this.otherRunners.length > 0 && run.length === 0
        ? []
        : this.specs.map((spec) => pathFrom(root, spec)).filter((spec) => !/^test\.\w+$/.test(spec));
    this.#suffix = commonest(models.map((spec) => SPEC_SUFFIX.exec(spec)?.[0] ?? '')) ?? '.spec';
    // A folder `test` would hide a test.js from Mocha.
    const folder = this.mocha.patterns.some((pattern) => /^test\.\w+$/.test(pattern)) ? 'spec' : 'test';
    this.#habit = habitOf(models) ?? `${folder}/*`;
  }

  /** Whether the project's Mocha would run a spec at this path, as it is or compiled. */
  runs(spec: string): boolean {
    return this.mocha.loads(spec) || this.runsCompiled(spec);
  }

  runsCompiled(spec: string): boolean {
    const built = builtPathOf(spec);
    return built !== undefined && this.mocha.loads(built);
  }

  /**
   * The paths for each way to name a source's spec, the likelier first.
   *
   * @param mayChangeLanguage Whether a spec in the other language could load the source.
   */
  pathsFor(source: string, mayChangeLanguage: boolean): Record<'plain' | 'aside' | 'crowded', string[]> {
    const naming: Naming = { source, root: this.root, suffix: this.#suffix };
    const pathsWith = (stem: string): string[] => {
      const habitual = pathsFor(this.#habit, this.root, stem, naming).filter((path) => path !== source);
      const others = this.#templates
        .flatMap((template) => pathsFor(template, this.mocha.cwd, stem, naming))
        .filter((path) => path !== source && (mayChangeLanguage || distanceOf(path, source) < 2))
        .sort((a, b) => distanceOf(a, source) - distanceOf(b, source));
      return [...new Set([...habitual, ...others])];
    };
    const { plain, aside, crowded } = stemsFor(naming);
    return { plain: pathsWith(plain), aside: pathsWith(aside), crowded: pathsWith(crowded) };
  }

  /** The first that Mocha would run, or else the first. */
  bestOf(paths: readonly string[]): string {
    return (this.isSetUp && paths.find((path) => this.runs(path))) || paths[0]!;
  }

  /** Mocha's patterns, those for unit tests first, and with what is built traced back to its source. */
  #templatesOfMocha(): string[] {
    const { cwd, patterns } = this.mocha;
    const build = buildFor(this.root);
    return patterns
      .flatMap(templatesOf)
      .map((template) => {
        const inside = build && pathFrom(build.outDir, resolve(cwd, template));
        if (!build || inside!.startsWith('..')) return template;
        return pathFrom(cwd, join(build.rootDir, inside!)).replace(/js$/, 'ts');
      })
      .filter((template) => !PASSED_OVER.test(template.split('/')[0]!))
      .sort((a, b) => rankOf(a) - rankOf(b));
  }
}

function rankOf(template: string): number {
  if (/unit/.test(template)) return 0;
  return /e2e|integration|system/.test(template) ? 2 : 1;
}

function habitOf(specs: readonly string[]): string | undefined {
  const templates = specs.map((spec) => {
    const folders = spec.split('/').slice(0, -1);
    if (TEST_FOLDER.test(folders[0] ?? '')) return `${folders[0]}/${folders.length > 1 ? '**/' : ''}*`;
    return TEST_FOLDER.test(folders.at(-1) ?? '') ? `**/${folders.at(-1)}/*` : '**/*';
  });
  const usual = commonest(templates);
  // One spec in a subfolder shows that the folders are mirrored.
  return templates.find((template) => template === usual?.replace(/\/\*$/, '/**/*')) ?? usual;
}

function commonest(values: readonly string[]): string | undefined {
  const counts = new Map<string, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0];
}
