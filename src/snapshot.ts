export { snapshot } from './snapshots/snapshot.js';
export type { SnapshotOptions } from './snapshots/snapshot-types.js';
