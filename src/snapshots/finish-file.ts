import { printToStderr } from '../host/process.js';
import { shortPath } from '../host/spec-file.js';
import { printWarning } from '../host/warnings.js';
import { CURRENT_FORMAT, currentFile, type Format, type SnapshotFile } from './format.js';
import type { Settings } from './settings.js';
import { writeSnapshots } from './snapshot-file.js';
import { Tally } from './tally.js';
import type { Rendered } from './values/rendering.js';

export interface FileResult {
  readonly path: string;
  readonly stored: SnapshotFile;
  /** What the passing tests took. */
  readonly taken: ReadonlyMap<string, Rendered>;
  /** Whether every test of the spec ran and passed. */
  readonly isComplete: boolean;
}

export function isStored({ format, entries }: SnapshotFile, key: string, { texts }: Rendered): boolean {
  // Jest stores every line end as a line feed.
  return texts.some(
    (text) =>
      (format === 'jest' ? text.replace(/\r\n?/g, '\n') : text) === entries.get(key) || text === entries.get(key),
  );
}

/** Writes one file after a run, and says what there is to say of it. */
export function finishFile(
  { path, stored, taken, isComplete }: FileResult,
  { ci, dry, update }: Settings,
  tally: Tally,
): void {
  const obsolete = isComplete ? [...stored.entries.keys()].filter((key) => !taken.has(key)) : [];
  const changed = [...taken].filter(([key, value]) => !isStored(stored, key, value));
  const cleansUp = update && isComplete && !dry;
  const migrates =
    cleansUp && stored.format !== CURRENT_FORMAT && [...taken.values()].every(({ current }) => current !== undefined);

  if (!ci && !dry && (migrates || changed.length > 0 || (cleansUp && obsolete.length > 0))) {
    const entries = new Map([...stored.entries, ...changed.map(([key, { texts }]) => [key, texts[0]!] as const)]);
    for (const key of cleansUp ? obsolete : []) entries.delete(key);
    writeSnapshots(
      path,
      migrates ? currentFile(new Map([...taken].map(([key, { current }]) => [key, current!]))) : { ...stored, entries },
    );
    const written = changed.filter(([key]) => !stored.entries.has(key)).length;
    tally.written += written;
    tally.updated += changed.length - written;
    if (cleansUp) tally.removed += obsolete.length;
    if (migrates && taken.size > 0) tally.migrated++;
  }
  if (!migrates) warnOfLosses(path, stored.format, taken);
  if (obsolete.length === 0) return;
  const count = `${obsolete.length} obsolete snapshot${obsolete.length === 1 ? '' : 's'}`;
  const heading = cleansUp
    ? `Removed ${count} from ${shortPath(path)}:`
    : `${count} in ${shortPath(path)}. To remove, run with SNAPSHOT_UPDATE=1:`;
  printToStderr([heading, ...obsolete.map((key) => `  ${key}`)].join('\n'));
}

function warnOfLosses(path: string, format: Format, taken: FileResult['taken']): void {
  const losses = [...taken].flatMap(([key, { loss }]) => (loss ? [`"${key}": ${loss}`] : []));
  if (losses.length === 0) return;
  const rules = format === 'jest' ? "Jest's format" : `format ${format}`;
  const remedy = `Run the whole spec with SNAPSHOT_UPDATE=1 to rewrite the file in format ${CURRENT_FORMAT}.`;
  printWarning(`on ${shortPath(path)}, which is in ${rules} and hides part of a value`, [...losses, remedy].join('\n'));
}
