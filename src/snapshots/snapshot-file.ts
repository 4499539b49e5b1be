import { isUtf8 } from 'node:buffer';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { type Entries, FormatError, hasOwnHeader, parseEntries, printEntries } from './format.js';

const FOLDER = '__snapshots__';

/** A second file carries its spec's name too, so that no two specs, or workers, ever write the same one. */
export function snapshotPathFor(spec: string, part: string | undefined): string {
  return join(dirname(spec), FOLDER, `${basename(spec)}${part ? `.${part.replace(/\.snap$/, '')}` : ''}.snap`);
}

/** The files of this spec that exist, less those of other tools. */
export function snapshotPathsOf(spec: string): string[] {
  const folder = join(dirname(spec), FOLDER);
  const own = basename(spec);
  const belongs = (name: string): boolean => {
    if (!name.startsWith(`${own}.`) || !name.endsWith('.snap')) return false;
    // That of a spec named `a.js.slow.js`, say.
    const isOfLongerSpec = readdirSync(dirname(spec)).some(
      (other) => other.length > own.length && name.startsWith(`${other}.`),
    );
    return !isOfLongerSpec && hasOwnHeader(readFileSync(join(folder, name), 'utf8'));
  };
  return existsSync(folder)
    ? readdirSync(folder)
        .filter(belongs)
        .map((name) => join(folder, name))
    : [];
}

export function shortPath(path: string): string {
  return relative(process.cwd(), path);
}

export function readSnapshots(path: string): Entries {
  if (!existsSync(path)) return new Map();
  const bytes = readFileSync(path);
  try {
    if (!isUtf8(bytes)) {
      throw new FormatError(1, 'It is damaged: it is not UTF-8 text. Restore it from version control.');
    }
    return parseEntries(bytes.toString());
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    throw new Error(
      `Cannot use the snapshot file ${shortPath(path)}:${error.line}, which was left untouched.\n  ${error.message}`,
    );
  }
}

/** Replaces the file in one step, so that a killed run leaves the old one or the new one. */
export function writeSnapshots(path: string, entries: Entries): void {
  if (entries.size === 0) return rmSync(path, { force: true });
  const { sync: writeAtomically }: typeof import('write-file-atomic') = require('write-file-atomic');
  mkdirSync(dirname(path), { recursive: true });
  writeAtomically(path, printEntries(entries));
}
