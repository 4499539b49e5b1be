import { dirname, extname } from 'node:path';
import { Module } from '../source/modules.js';
import { manifestIn } from '../source/settings.js';
import { readSourceText } from '../source/source-text.js';
import { isTypeScript } from '../source/syntax.js';
import { type Style, styleOf } from '../spec/writer.js';
import { pathFrom } from './files.js';
import { Layout } from './layout.js';

/** A package: where it keeps its specs, and how they are written. */
export class Project {
  readonly layout: Layout;
  readonly isModule: boolean;
  readonly #samples = new Map<boolean, string | undefined>();

  constructor(readonly root: string) {
    this.isModule = manifestIn(root).type === 'module';
    this.layout = new Layout(root);
  }

  styleFor(source: Module, spec: string): Style {
    const isTyped = isTypeScript(spec);
    const sample = this.#sampleFor(isTyped);
    const importsIn = sample === undefined ? source.program.sourceType === 'module' : /^import /m.test(sample);
    const isModule = isTyped || spec.endsWith('.mjs') || (!spec.endsWith('.cjs') && (this.isModule || importsIn));
    return { isTyped, isModule, ...styleOf(sample ?? source.text) };
  }

  /** How the spec of `source` names a file in an import. */
  specifierFor(file: string, source: Module, spec: string, { isModule }: Style): string {
    const path = pathFrom(dirname(spec), file).replace(/^(?!\.\.\/)/, './');
    const extension = extname(path);
    const needsExtension = /^\.[cm]/.test(extension) || (isModule && (this.isModule || /\.m[jt]s$/.test(spec)));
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
      const spec = this.layout.specs.find((each) => isTypeScript(each) === isTyped && !/\.[cm]js$/.test(each));
      this.#samples.set(isTyped, spec && readSourceText(spec).text.replaceAll('\r', ''));
    }
    return this.#samples.get(isTyped);
  }
}
