import { isAbsolute } from 'node:path';
import { WHOLE_MODULE } from '../source/modules.js';
import type { Writer } from './writer.js';

/** A name that a spec takes from elsewhere. */
export interface Binding {
  /** A package, or the absolute path of a file. */
  readonly source: string;
  /** `default` and `WHOLE_MODULE` too. */
  readonly exportedAs: string;
  readonly local: string;
}

/** The lines that import what the writer has used: packages by name, and then files in the order of their first use. */
export function importLines(writer: Writer): string[] {
  const sources = [...new Set(writer.bindings.map(({ source }) => source))];
  const isBuiltin = (source: string): number => Number(source.startsWith('node:'));
  const packages = sources
    .filter((each) => !isAbsolute(each))
    .sort((a, b) => isBuiltin(b) - isBuiltin(a) || byName(a, b));
  const from = (source: string): Binding[] => writer.bindings.filter((binding) => binding.source === source);
  return [
    ...packages.flatMap((source) =>
      linesFor(
        from(source).sort((a, b) => byName(a.exportedAs, b.exportedAs)),
        source,
        writer,
      ),
    ),
    ...openerLines(writer),
    ...sources.filter(isAbsolute).flatMap((path) => linesFor(from(path), writer.scope.specifierOf(path), writer)),
  ];
}

function openerLines(writer: Writer): string[] {
  if (!writer.opener) return [];
  const source = writer.text(writer.scope.specifierOf(writer.opener));
  return [
    '// The files import each other in a circle, and load only from here.',
    writer.statement(writer.style.isModule ? `import ${source}` : `require(${source})`),
  ];
}

function linesFor(bindings: readonly Binding[], specifier: string, writer: Writer): string[] {
  const { isModule, isTyped } = writer.style;
  const source = writer.text(specifier);
  const line = (names: string): string =>
    isModule ? `import ${names} from ${source}` : `const ${names} = require(${source})`;
  const alone = bindings.filter(
    ({ exportedAs }) => exportedAs === WHOLE_MODULE || (exportedAs === 'default' && isModule),
  );
  const named = bindings
    .filter((binding) => !alone.includes(binding))
    .map(({ exportedAs, local }) =>
      local === exportedAs ? local : `${writer.key(exportedAs)}${isModule ? ' as' : ':'} ${local}`,
    );
  return [
    ...alone.map(({ exportedAs, local }) =>
      isTyped && exportedAs === WHOLE_MODULE ? `import ${local} = require(${source})` : line(local),
    ),
    ...(named.length > 0 ? [line(`{ ${named.join(', ')} }`)] : []),
  ].map((code) => writer.statement(code));
}

function byName(a: string, b: string): number {
  return a.localeCompare(b, 'en');
}
