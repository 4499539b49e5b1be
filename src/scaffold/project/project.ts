import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, extname, join, relative, resolve, sep } from 'node:path';
import { Module } from '../source/modules.js';
import { readSourceText } from '../source/source-text.js';
import { isTypeScript } from '../source/syntax.js';
import { type Style, styleOf } from '../spec/writer.js';
import { readSettingsFile, specPatternsOf } from './mocha-config.js';

const CODE = /(?<!\.d)\.[cm]?[jt]sx?$/;
const SUFFIX = /[._-](spec|test|unit)(?=\.[cm]?[jt]sx?$)/;
const TEST_FOLDER = /^(tests?|specs?|__tests__)$/;
const PASSED_OVER = /^(node_modules|dist|build|out|coverage|\..*)$/;

/** The files of code in a folder, less what is built or installed. */
export function codeFilesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      if (entry.isDirectory()) return PASSED_OVER.test(entry.name) ? [] : codeFilesIn(join(folder, entry.name));
      return CODE.test(entry.name) ? [join(folder, entry.name)] : [];
    });
}

export function isSpecFile(path: string): boolean {
  return SUFFIX.test(path);
}

/** The folder of the nearest package.json above a file, or else the working folder. */
export function rootFor(path: string): string {
  const folder = dirname(path);
  if (folder === path) return process.cwd();
  return existsSync(join(folder, 'package.json')) && !folder.split(sep).includes('node_modules')
    ? folder
    : rootFor(folder);
}

/** Where a project keeps its specs, and how they are written. */
export class Project {
  readonly #patterns: readonly string[];
  readonly #specs: readonly string[];
  readonly #isModule: boolean;
  readonly #suffix: string | undefined;
  readonly #samples = new Map<boolean, string | undefined>();

  constructor(readonly root: string) {
    this.#isModule = readSettingsFile(join(root, 'package.json')).type === 'module';
    // What is built is no place to write.
    const configured = specPatternsOf(root).filter((pattern) => !PASSED_OVER.test(pattern.split('/')[0]!));
    const files = codeFilesIn(root).map((file) => relative(root, file).split(sep).join('/'));
    const suffixed = files.filter(isSpecFile);
    this.#specs = suffixed.length > 0 ? suffixed : files.filter((file) => TEST_FOLDER.test(file.split('/')[0]!));
    this.#suffix = commonest(this.#specs.map((spec) => SUFFIX.exec(spec)?.[0] ?? ''));
    this.#patterns = configured.length > 0 ? configured : [commonest(this.#specs.map(patternOf)) ?? 'test/*'];
    // One spec in a subfolder shows that the folders are mirrored.
    if (
      configured.length === 0 &&
      this.#specs.some((spec) => patternOf(spec) === this.#patterns[0]!.replace('/*', '/**/*'))
    ) {
      this.#patterns = [this.#patterns[0]!.replace('/*', '/**/*')];
    }
  }

  /** @param isCrowded Whether the folders must go into the name, as another file would get the same spec. */
  specPathFor(source: string, isCrowded: boolean): string {
    const wanted = extname(source).replace(/x$/, '');
    const steps = relative(this.root, dirname(source))
      .split(sep)
      .filter((step) => step && step !== '..');
    const fitting = this.#patterns.filter((pattern) =>
      extensionsIn(pattern).some((each) => isTypeScript(each) === isTypeScript(wanted)),
    );
    const pattern = fitting[0] ?? this.#patterns[0]!;
    const parts = pattern.split('/');
    const name = parts.pop()!;
    const wild = parts.findIndex((part) => /[*{]/.test(part));
    const [fixed, after] =
      wild < 0 ? [parts, []] : [parts.slice(0, wild), parts.slice(wild).filter((part) => !/[*{]/.test(part))];

    const isBeside = wild >= 0 && fixed.every((step, index) => steps[index] === step);
    const mirrored = /^(src|lib|source|app)$/.test(steps[0] ?? '') ? steps.slice(1) : steps;
    const folders = isBeside ? [...steps, ...after] : [...fixed, ...(wild < 0 ? [] : mirrored), ...after];
    const stem = [...(isCrowded && wild < 0 ? mirrored : []), basename(source, extname(source))].join('-');
    const written = /\*(.*?)\.(\{[^}]*\}|\w+|\*|[@+]\(.*\))$/
      .exec(name)?.[1]
      ?.replace(/\{([^,}]*).*?\}|[@+]\(([^|)]*).*?\)/, '$1$2')
      .replace('*', '');
    const allowed = extensionsIn(pattern).filter((each) => isTypeScript(each) === isTypeScript(wanted));
    const extension = allowed.includes(wanted) ? wanted : (allowed[0] ?? wanted);
    return resolve(
      this.root,
      ...folders,
      name.slice(0, name.indexOf('*')) + stem + (written || (this.#suffix ?? '.spec')) + extension,
    );
  }

  styleFor(source: Module, spec: string): Style {
    const isTyped = isTypeScript(spec);
    const sample = this.#sampleFor(isTyped);
    const importsIn = sample === undefined ? source.program.sourceType === 'module' : /^import /m.test(sample);
    const isModule = isTyped || spec.endsWith('.mjs') || (!spec.endsWith('.cjs') && (this.#isModule || importsIn));
    return { isTyped, isModule, ...styleOf(sample ?? source.text) };
  }

  /** How the spec of `source` names a file in an import. */
  specifierFor(file: string, source: Module, spec: string, { isModule }: Style): string {
    const path = relative(dirname(spec), file)
      .split(sep)
      .join('/')
      .replace(/^(?!\.\.\/)/, './');
    const extension = extname(path);
    const needsExtension = /^\.[cm]/.test(extension) || (isModule && (this.#isModule || /\.m[jt]s$/.test(spec)));
    if (!isTypeScript(path)) return needsExtension ? path : path.slice(0, -extension.length);
    // The project's own imports know best.
    const habit = [this.#sampleFor(true) ?? '', source.text]
      .map((text) => /from ['"]\.[^'"]*?(\.[cm]?[jt]s)?['"]/.exec(text))
      .find(Boolean);
    if (habit?.[1]?.endsWith('ts')) return path;
    const compiled = extension.replace(/tsx?$/, 'js');
    return (
      path.slice(0, -extension.length) +
      (/^\.[cm]/.test(extension) || (habit ? habit[1] : needsExtension) ? compiled : '')
    );
  }

  /** The text of a spec that exists, in that language. */
  #sampleFor(isTyped: boolean): string | undefined {
    if (!this.#samples.has(isTyped)) {
      const spec = this.#specs.find((each) => isTypeScript(each) === isTyped && !/\.[cm]js$/.test(each));
      this.#samples.set(isTyped, spec && readSourceText(join(this.root, spec)).text.replaceAll('\r', ''));
    }
    return this.#samples.get(isTyped);
  }
}

/** A pattern that would put others where this spec is. */
function patternOf(spec: string): string {
  const folders = spec.split('/').slice(0, -1);
  if (TEST_FOLDER.test(folders[0] ?? '')) return `${folders[0]}/${folders.length > 1 ? '**/' : ''}*`;
  return TEST_FOLDER.test(folders.at(-1) ?? '') ? `**/${folders.at(-1)}/*` : '**/*';
}

function extensionsIn(pattern: string): string[] {
  const listed = /\.(?:\{([^}]*)\}|[@+]\((.*)\)|(\w+))$/.exec(pattern)?.slice(1).find(Boolean);
  return (listed?.split(/[,|]/) ?? ['js', 'ts', 'mjs', 'cjs', 'mts', 'cts'])
    .map((extension) => `.${extension.trim()}`)
    .filter((each) => CODE.test(each));
}

function commonest(values: readonly string[]): string | undefined {
  const counts = new Map<string, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0];
}
