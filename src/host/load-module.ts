import { originalOf } from '../doubles/originals.js';
import { builtinModule, moduleCache } from '../reflect/platform.js';

type Fs = typeof import('node:fs');

const fs = builtinModule<Fs>('fs');
/** What Node's loader calls on the `fs` object, where a test may have stubbed it. */
const USED = [
  'readFileSync',
  'realpathSync',
  'openSync',
  'readSync',
  'closeSync',
  'fstatSync',
  'lstatSync',
  'statSync',
] as const;
const originals = USED.map((name) => [name, originalOf(fs, name)] as const);

const cache = moduleCache();
const ownModule = typeof __filename === 'string' ? cache[__filename] : undefined;

/** Runs `load`, which requires a package, with the `fs` that this library found. */
export function withRealLoader<Result>(load: () => Result): Result {
  // A spec may have emptied the cache, and a part of this library would then start a second copy of it.
  if (ownModule) cache[__filename] ??= ownModule;
  const stubbed = originals.filter(([name, original]) => original && fs![name] !== original);
  const stubs = stubbed.map(([name]) => [name, fs![name]]);
  if (fs) Object.assign(fs, Object.fromEntries(stubbed));
  try {
    return load();
  } finally {
    if (fs) Object.assign(fs, Object.fromEntries(stubs));
  }
}

/** A package that is loaded on first use. `load` names it in a plain `require`, which a bundler can follow. */
export function lazily<Exports>(load: () => Exports): () => Exports {
  let exports: Exports | undefined;
  return () => (exports ??= withRealLoader(load));
}

/** What a package exports, whether it is CommonJS or an ES module. */
export function mainExport<Peer>(loaded: Peer & { default?: Peer }): Peer {
  return loaded.default ?? loaded;
}
