import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { getTsconfig, type TsConfigResult } from 'get-tsconfig';
import { parse as parseJsonc } from 'jsonc-parser';
import { isRecord } from '../../messages/check-options.js';
import { foldersFrom } from './folders.js';
import { readSourceText } from './source-text.js';

/** The package.json of a folder. One that is absent or broken says nothing. */
export function manifestIn(folder: string): Record<string, unknown> {
  const path = join(folder, 'package.json');
  return recordIn(existsSync(path) ? parseJsonc(readSourceText(path).text) : undefined);
}

export function recordIn(value: unknown): Record<string, unknown> {
  return isRecord(value) ? value : {};
}

/** The folder of a package that code in `from` can import. */
export function installedIn(from: string, name: string): string | undefined {
  const folders = foldersFrom(from).map((folder) => join(folder, 'node_modules', name));
  const found = folders.find((folder) => existsSync(join(folder, 'package.json')));
  try {
    // Under Yarn PnP, only the resolver knows.
    return found ?? (process.versions.pnp && dirname(createRequire(join(from, '_')).resolve(`${name}/package.json`)));
  } catch {
    return undefined;
  }
}

/** That of the TypeScript which is installed for a folder, if any is. */
export function typeScriptVersionFor(from: string): string | undefined {
  const folder = installedIn(from, 'typescript');
  return folder && String(manifestIn(folder).version);
}

const tsconfigs = new Map<string, TsConfigResult | undefined>();

/** The settings that hold for a folder, with what they extend. Those that cannot be read say nothing. */
export function tsconfigFor(folder: string): TsConfigResult | undefined {
  if (!tsconfigs.has(folder)) {
    try {
      tsconfigs.set(folder, getTsconfig(folder) ?? getTsconfig(folder, 'jsconfig.json') ?? undefined);
    } catch {
      tsconfigs.set(folder, undefined);
    }
  }
  return tsconfigs.get(folder);
}
