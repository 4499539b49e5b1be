import { dirname } from 'node:path';

/** A folder and those above it, the nearest first. */
export function foldersFrom(folder: string): string[] {
  return [folder, ...(dirname(folder) === folder ? [] : foldersFrom(dirname(folder)))];
}
