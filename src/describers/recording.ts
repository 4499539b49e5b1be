import { withRealLoader } from '../host/load-module.js';
import { environment } from '../host/process.js';
import { OWN_FOLDER } from '../reflect/own-frames.js';
import { builtinModule } from '../reflect/platform.js';
import type { BlockSpec } from './block-settings.js';

/** Names the folder for records. The `contracts` command sets it, and nothing is recorded or loaded without it. */
export const RECORDS_VARIABLE = 'MOCHA_SOLITARY_RECORDS';

/** These are told of each method's block before its body runs. */
export const blockListeners = new Set<(suite: Mocha.Suite, spec: BlockSpec) => void>();

let folder = environment[RECORDS_VARIABLE];

export function announceBlock(suite: Mocha.Suite, spec: BlockSpec): void {
  if (folder) {
    const load = builtinModule<typeof import('node:module')>('module')!.createRequire(__filename);
    const recorder: { startRecording(folder: string): void } = withRealLoader(() => load(`${OWN_FOLDER}record.js`));
    recorder.startRecording(folder);
    folder = undefined;
  }
  for (const listener of blockListeners) listener(suite, spec);
}
