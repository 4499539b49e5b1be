import { RunRecording } from '../../src/contracts/recording/run-recording.js';
import { startWatchingPromises } from '../../src/contracts/recording/watch-promise.js';
import { blockListeners } from '../../src/describers/recording.js';
import { entryListeners } from '../../src/isolation/isolation.js';
import { testsOf } from './outcomes.js';

/** Runs a block under a real Mocha in this process, and gives its record as it would be read back. */
export async function recordOf(block) {
  let recording;
  let onBlock;
  const onEntry = (isolation) => recording.enter(isolation);
  entryListeners.add(onEntry);
  const stop = startWatchingPromises();
  try {
    const tests = await testsOf(() => {
      recording = new RunRecording(describe('empty', () => {}).parent);
      // Bound, so that no frame of this file is taken for the place of a block.
      blockListeners.add((onBlock = recording.addBlock.bind(recording)));
      block();
    });
    const outcomes = tests.map(({ state, error }) => error?.message ?? state);
    return { ...JSON.parse(JSON.stringify(recording.toRecord())), outcomes };
  } finally {
    stop();
    blockListeners.delete(onBlock);
    entryListeners.delete(onEntry);
  }
}
