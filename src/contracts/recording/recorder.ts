import { blockListeners } from '../../describers/recording.js';
import { originalOf } from '../../doubles/originals.js';
import { disk } from '../../host/disk.js';
import { withRealLoader } from '../../host/load-module.js';
import { host, listen } from '../../host/process.js';
import { textOfSpec } from '../../host/spec-text.js';
import { entryListeners } from '../../isolation/isolation.js';
import { currentRun } from '../../mocha/current-run.js';
import { addFinalHook, addHook } from '../../mocha/hooks.js';
import { rootOf } from '../../mocha/tree.js';
import { builtinModule } from '../../reflect/platform.js';
import { RECORD_PREFIX } from '../record-format.js';
import { hashOf } from './method-refs.js';
import { RunRecording } from './run-recording.js';
import { startWatchingPromises } from './watch-promise.js';

const fs = builtinModule<typeof import('node:fs')>('fs');
const writeFileSync = originalOf(fs, 'writeFileSync');

/** Records every run of this process into `folder`, one file each. */
export function startRecording(folder: string): void {
  const unwritten = new Map<Mocha.Suite, RunRecording>();
  const write = (root: Mocha.Suite): void => {
    const record = unwritten.get(root)?.toRecord();
    unwritten.delete(root);
    if (record) {
      save(`${folder}/${RECORD_PREFIX}${host?.pid}-${hashOf(JSON.stringify(record))}.json`, JSON.stringify(record));
    }
  };

  blockListeners.add((suite, spec) => {
    // What `runSuite` runs is often meant to fail, and is no part of the suite.
    if (currentRun().callers.size > 0) return;
    const root = rootOf(suite);
    if (!unwritten.has(root)) {
      // Mocha runs no hook of a file in which `--grep` finds nothing.
      for (const earlier of unwritten.keys()) write(earlier);
      unwritten.set(root, new RunRecording(root));
      addHook(
        root,
        'beforeAll',
        'start recording',
        () => void addFinalHook(root, 'afterAll', 'write the record', () => write(root)),
      );
    }
    unwritten.get(root)!.addBlock(suite, spec);
  });
  entryListeners.add((isolation) => unwritten.get(rootOf(isolation.test.parent!))?.enter(isolation));
  listen('exit', () => {
    for (const root of unwritten.keys()) write(root);
  });
  startWatchingPromises();
}

/** Directly where that is seen to work, since the thread behind `disk` takes a while to start. */
function save(path: string, text: string): void {
  try {
    withRealLoader(() => writeFileSync?.(path, text));
    if (textOfSpec(path) === text && fs?.writeFileSync === writeFileSync && !isFsFaked()) return;
  } catch {
    // The other way says what is wrong.
  }
  disk.write(path, text);
}

/** A file system in memory has no Node in it. */
function isFsFaked(): boolean {
  return !fs?.existsSync(host!.execPath);
}
