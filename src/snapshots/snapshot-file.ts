import { isUtf8 } from 'node:buffer';
import { basename, dirname, join } from 'node:path';
import { originalOf } from '../doubles/originals.js';
import { disk } from '../host/disk.js';
import { shortPath } from '../host/spec-file.js';
import { textOfSpec } from '../host/spec-text.js';
import { builtinModule } from '../reflect/platform.js';
import { currentFile, FormatError, hasOwnHeader, parseFile, printFile, type SnapshotFile } from './format.js';

const existsSync = originalOf(builtinModule<typeof import('node:fs')>('fs'), 'existsSync') ?? (() => true);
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
    const isOfLongerSpec = disk
      .list(dirname(spec))
      .some((other) => other.length > own.length && name.startsWith(`${other}.`));
    return !isOfLongerSpec && hasOwnHeader(String(disk.read(join(folder, name))));
  };
  return disk
    .list(folder)
    .filter(belongs)
    .map((name) => join(folder, name));
}

/** A quick look, which spares a run without snapshots the thread that reads files. A wrong no only leaves them be. */
export function mayHaveSnapshots(spec: string): boolean {
  return existsSync(join(dirname(spec), FOLDER)) || textOfSpec(spec).includes('sourceMappingURL=');
}

export function readSnapshots(path: string): SnapshotFile {
  const bytes = disk.read(path);
  if (!bytes) return currentFile(new Map());
  try {
    if (!isUtf8(bytes)) {
      throw new FormatError(1, 'It is damaged: it is not UTF-8 text. Restore it from version control.');
    }
    return parseFile(bytes.toString());
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    throw new Error(
      `Cannot use the snapshot file ${shortPath(path)}:${error.line}, which was left untouched.\n  ${error.message}`,
    );
  }
}

export function writeSnapshots(path: string, file: SnapshotFile): void {
  if (file.entries.size === 0) disk.remove(path);
  else disk.write(path, printFile(file));
}
