import { existsSync, linkSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import writeAtomically from 'write-file-atomic';
import { shortPath } from '../host/spec-file.js';
import { toError, UsageError } from '../messages/errors.js';
import type { PlannedSpec } from '../scaffold/plan-specs.js';

/** Writes a spec in one step, and never over a file that it did not read. */
export function saveSpec({ path, action, bytes }: PlannedSpec): void {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    if (action === 'update') writeAtomically.sync(path, bytes);
    if (action !== 'create') return;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, bytes);
    // Unlike a rename, this fails where a file has appeared meanwhile.
    linkSync(draft, path);
    rmSync(draft);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    throw new UsageError(`Cannot write ${shortPath(path)}: ${toError(error).message}`);
  }
}
