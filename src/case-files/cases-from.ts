import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { rememberOrigins } from '../cases/row.js';
import { disk } from '../host/disk.js';
import { workingFolder } from '../host/process.js';
import { sourceFileOf, specFileCalling } from '../host/spec-file.js';
import { checkOptions } from '../messages/check-options.js';
import { printValue } from '../messages/print-value.js';
import { suggest } from '../messages/suggest.js';
import { fileError } from './case-file.js';
import { EXTENSIONS, isCaseFile } from './formats.js';
import { type CasesFromOptions, FILE_OPTIONS } from './options.js';
import { RowLoader } from './row-loader.js';

/**
 * Reads rows from a JSON, JSON Lines, YAML, CSV or TSV file, or from a folder of them in name order.
 * A failing row's report names its file and line.
 *
 * @param path Relative to the spec file.
 * @example
 * it.each(casesFrom<{ net: number; tax: number }>('./tax.csv'))('taxes $net', ({ net, tax }) => {
 *   expect(Orders.tax(net)).to.equal(tax);
 * });
 */
export function casesFrom<Row = Record<string, unknown>>(path: string | URL, options: CasesFromOptions = {}): Row[] {
  if (!(path instanceof URL) && (typeof path !== 'string' || !path)) {
    throw new TypeError(`casesFrom needs the path of a file or a folder, but got ${printValue(path)}.`);
  }
  const loader = new RowLoader(checkOptions('casesFrom', options, FILE_OPTIONS));
  const located = filesAt(locate(path instanceof URL ? fileURLToPath(path) : path, specFileCalling(casesFrom))).flatMap(
    (file) => {
      const rows = loader.load(file);
      if (rows.length === 0) throw fileError(file, undefined, 'The file has no rows, so no test would run.');
      return rows;
    },
  );
  return rememberOrigins(located) as Row[];
}

/** A compiled spec has its data beside its source, or copied beside itself. */
function locate(path: string, spec: string | undefined): string {
  const candidates = spec
    ? [sourceFileOf(spec), spec].map((file) => resolve(dirname(file), path))
    : [resolve(workingFolder(), path)];
  const found = candidates.find((candidate) => disk.look(candidate));
  if (found) return found;
  const missing = candidates[0]!;
  const beside = disk.list(dirname(missing)).filter(isCaseFile);
  const advice = beside.length > 0 ? ` ${suggest(basename(missing), beside)}` : '';
  throw fileError(
    missing,
    undefined,
    `There is no such file or folder. The path is relative to the spec file.${advice}`,
  );
}

function filesAt(path: string): string[] {
  if (!disk.look(path)?.isFolder) return [path];
  // Editors and spreadsheets leave hidden files and locks beside the real ones.
  const names = disk.list(path).filter((name) => isCaseFile(name) && !/^(\.|~\$)/.test(name));
  if (names.length === 0) {
    throw fileError(path, undefined, `The folder has no case files (${EXTENSIONS}), so no test would run.`);
  }
  return names.sort().map((name) => join(path, name));
}
