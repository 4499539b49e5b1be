import { disk } from '../host/disk.js';
import { environment, host, listen, printToStderr } from '../host/process.js';
import { textOfSpec } from '../host/spec-text.js';
import { CURRENT_FORMAT } from './format.js';

/** What a run did to the snapshot files. */
export class Tally {
  written = 0;
  updated = 0;
  removed = 0;
  /** Files that were rewritten in the current format. */
  migrated = 0;
}

const VARIABLE = 'MOCHA_SOLITARY_TALLY';
/** Where parallel workers leave their counts for the main process. */
let sharedFile: string | undefined;

/** For `register`, which Mocha loads in the main process and in each worker. */
export function shareTallies(): void {
  if (environment.MOCHA_WORKER_ID !== undefined) {
    sharedFile = environment[VARIABLE];
    return;
  }
  delete environment[VARIABLE];
  // A watch never ends, so there each worker speaks for itself.
  if (host?.argv.some((flag) => flag === '--watch' || flag === '-w')) return;
  const folder = environment.TMPDIR ?? environment.TEMP ?? '/tmp';
  const file = `${folder}/mocha-solitary-${host?.pid}-${Math.random().toString(36).slice(2)}.tally`;
  environment[VARIABLE] = file;
  listen('exit', () => {
    const counts = textOfSpec(file).split('\n').filter(Boolean);
    if (counts.length === 0) return;
    disk.remove(file);
    const sum = new Tally();
    for (const tally of counts.map((line): Tally => JSON.parse(line))) {
      for (const key of Object.keys(sum) as (keyof Tally)[]) sum[key] += tally[key];
    }
    reportTally(sum);
  });
}

export function reportTally(tally: Tally): void {
  const { migrated, ...counts } = tally;
  const parts = Object.entries(counts).flatMap(([verb, count]) => (count > 0 ? [`${count} ${verb}`] : []));
  if (migrated > 0) parts.push(`${migrated} file${migrated === 1 ? '' : 's'} rewritten in format ${CURRENT_FORMAT}`);
  if (parts.length === 0) return;
  if (sharedFile) disk.append(sharedFile, `${JSON.stringify(tally)}\n`);
  else printToStderr(`Snapshots: ${parts.join(', ')}.`);
}
