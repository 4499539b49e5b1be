export { snapshot } from './snapshots/snapshot.js';
export type { Serializer, SnapshotOptions } from './snapshots/snapshot-types.js';
