import { environment } from '../host/process.js';

export interface Settings {
  /** Nothing is written, and a snapshot that is not stored fails. */
  readonly ci: boolean;
  readonly update: boolean;
  readonly dry: boolean;
  readonly show: boolean;
}

export function readSettings(): Settings {
  const ci = isSet('CI');
  // An update left switched on in CI would pass every snapshot for ever.
  return { ci, update: isSet('SNAPSHOT_UPDATE') && !ci, dry: isSet('SNAPSHOT_DRY'), show: isSet('SNAPSHOT_SHOW') };
}

function isSet(name: string): boolean {
  return !/^(|0|false)$/i.test(environment[name]?.trim() ?? '');
}
