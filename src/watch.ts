import { loadHook } from './scaffold/run/watching/loaders.js';
import { startWatching } from './scaffold/run/watching/watcher.js';

/** Node loads this file first in each process of a watched command, and again on the thread of its hooks. */
export const load = loadHook(startWatching(__filename));
