import { mainExport } from '../host/load-module.js';
import { workingFolder } from '../host/process.js';
import { textOfSpec } from '../host/spec-text.js';
import { preloadedFiles } from '../mocha/preloaded-files.js';
import { suitesWithin } from '../mocha/tree.js';
import { tagOf } from '../reflect/contents.js';
import { OWN_FOLDER } from '../reflect/own-frames.js';

// `import` and `require` give two copies of sinon, and loading one that no spec uses costs a small run a tenth of its
// time. Nothing tells which ES modules are loaded, so a copy is left out only where all that ran is seen to be CommonJS.

/** Above this many files of the user's, reading them would cost more than it saves. */
const MOST_FILES_READ = 100;

/**
 * Every copy of an optional peer that specs may be using: none where it is not installed, or where nothing loads it,
 * and two where `import` and `require` differ.
 *
 * @param texts The user's code, if all of it is CommonJS.
 */
export async function loadCopies<Peer>(name: string, texts: readonly string[] | undefined): Promise<Peer[]> {
  const path = pathOf(name);
  if (!path || (texts && !require.cache[path] && !texts.some((text) => text.includes(name)))) return [];
  const copies = new Set<Peer>(texts ? [] : [mainExport(await import(name))]);
  try {
    copies.add(mainExport(require(name)));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_REQUIRE_ESM') throw error;
    if (texts) copies.add(mainExport(await import(name)));
  }
  return [...copies];
}

/** Gives the peer from the time that anything has required it, such as a package that the specs use. */
export function onceRequired<Peer>(name: string): () => Peer | undefined {
  const path = pathOf(name);
  return () => {
    const loaded = path === undefined ? undefined : require.cache[path];
    return loaded && mainExport<Peer>(loaded.exports);
  };
}

/** The texts of the user's files, unless any of their code may be, or may load, an ES module of its own. */
export function commonJsTexts(root: Mocha.Suite): string[] | undefined {
  const isUsers = (file: string): boolean =>
    !file.includes('node_modules') && !file.startsWith(OWN_FOLDER ?? __filename);
  const isCommonJs = (module: NodeModule | undefined): boolean =>
    module !== undefined && !isModuleNamespace(module.exports);
  const files = Object.keys(require.cache).filter(isUsers);
  if (files.length > MOST_FILES_READ) return undefined;
  const preloaded = preloadedFiles()?.map(
    (name) => pathOf(name, workingFolder()) ?? pathOf(`./${name}`, workingFolder()) ?? name,
  );
  if (!preloaded) return undefined;

  const specs = suitesWithin(root).flatMap(({ file, tests }) => [file, ...tests.slice(0, 1).map((test) => test.file)]);
  const entries = [...new Set([...specs, ...preloaded])].filter((file) => file !== undefined);
  // The ES modules that may be required are those that `require` gives the only copy of.
  const helpers = files
    .flatMap((file) => require.cache[file]!.children)
    .filter(({ id }) => !/node_modules.(mocha|chai|sinon-chai)\W/.test(id));
  if (!entries.every((file) => isCommonJs(require.cache[file])) || !helpers.every(isCommonJs)) return undefined;
  const texts = files.map(textOfSpec);
  return texts.some((text) => !text || /\bimport\s*\(/.test(text)) ? undefined : texts;
}

function isModuleNamespace(value: unknown): boolean {
  return tagOf(value) === 'Module' && !Object.isExtensible(value);
}

function pathOf(name: string, from?: string): string | undefined {
  try {
    return require.resolve(name, from === undefined ? undefined : { paths: [from] });
  } catch {
    return undefined;
  }
}
