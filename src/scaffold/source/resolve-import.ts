import { statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { createPathsMatcher } from 'get-tsconfig';
import { type PathConditionsMap, resolveExports, resolveImports } from 'resolve-pkg-maps';
import { foldersFrom } from './folders.js';
import { installedIn, manifestIn, tsconfigFor } from './settings.js';

const EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs', '.d.ts'];
const TYPE_EXTENSIONS = ['.d.ts', '.d.mts', '.d.cts', '.ts'];
const CONDITIONS = ['node', 'import', 'require'];

/** The file of the project that an import leads to: by its path, by `#imports`, or by `paths` and `baseUrl`. */
export function projectFileFor(specifier: string, from: string): string | undefined {
  const folder = dirname(from);
  const extensions = /\.d\.[cm]?ts$/.test(from) ? TYPE_EXTENSIONS : EXTENSIONS;
  if (specifier.startsWith('.')) return fileAt([resolve(folder, specifier)], extensions);
  const tsconfig = tsconfigFor(folder);
  const aliased = orNone(() => (tsconfig && createPathsMatcher(tsconfig)?.(specifier)) ?? []);
  const root = specifier.startsWith('#') ? foldersFrom(folder).find((each) => manifestIn(each).imports) : undefined;
  const mapped = orNone(() =>
    root
      ? resolveImports(manifestIn(root).imports as PathConditionsMap, specifier, CONDITIONS).map((path) =>
          resolve(root, path),
        )
      : [],
  );
  return fileAt([...aliased, ...mapped], extensions);
}

/** The file that declares the types of an installed package. */
export function typesFileFor(specifier: string, from: string): string | undefined {
  const [, name = '', inner = ''] = /^((?:@[^/]+\/)?[^/]+)\/?(.*)$/.exec(specifier) ?? [];
  const stems = [name, `@types/${name.replace(/^@(.*)\//, '$1__')}`].flatMap((each) => {
    const folder = installedIn(dirname(from), each);
    if (!folder) return [];
    const { exports, types, typings, main } = manifestIn(folder);
    const mapped = orNone(() => resolveExports(exports as PathConditionsMap, inner, ['types', ...CONDITIONS]));
    const plain = inner ? [inner] : [types, typings, main, 'index'].filter((path) => typeof path === 'string');
    return [...mapped, ...plain].map((path) => join(folder, path));
  });
  return fileAt(stems, TYPE_EXTENSIONS);
}

function fileAt(bases: readonly string[], extensions: readonly string[]): string | undefined {
  const candidates = bases.flatMap((base) => [
    ...(extensions.some((extension) => base.endsWith(extension)) ? [base] : []),
    ...[base.replace(/\.[cm]?[jt]sx?$/, ''), join(base, 'index')].flatMap((stem) =>
      extensions.map((each) => stem + each),
    ),
  ]);
  return candidates.find((path) => orNone(() => [statSync(path, { throwIfNoEntry: false })])[0]?.isFile());
}

/** An import that cannot be followed only makes the spec less exact. */
function orNone<Found>(find: () => Found[]): Found[] {
  try {
    return find();
  } catch {
    return [];
  }
}
