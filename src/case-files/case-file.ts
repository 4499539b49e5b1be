import { shortPath } from '../host/spec-file.js';

export const LIMITS = {
  bytes: 16 * 1024 * 1024,
  /** Of one `casesFrom`. Each reader stops there too, before the rows fill the memory. */
  rows: 250_000,
  nesting: 100,
  /** Values that YAML aliases and `$include` may repeat. A tiny file could otherwise fill the memory. */
  repeats: 2_000_000,
  tableCells: 4_000_000,
  /** Objects and lists, which take twenty times the room of their text. */
  jsonContainers: 2_000_000,
  /** These two keep a YAML file within a heap of 512 MB. The first is for what is parsed at once. */
  yamlTokens: 750_000,
  yamlValues: 2_000_000,
};

/** What one file holds. */
export interface Content {
  readonly entries: readonly { readonly value: unknown; readonly line: number }[];
  /** Whether the entries are a list, or the file's single value. */
  readonly isList: boolean;
  /** The objects that stand in more than one place. */
  readonly mayRepeat?: ReadonlySet<unknown>;
}

export function placeOf(path: string, line?: number): string {
  return `${shortPath(path)}${line ? `:${line}` : ''}`;
}

export function fileError(path: string, line: number | undefined, problem: string): Error {
  return new Error(`${placeOf(path, line)}: ${problem}`);
}

export function rowsError(path: string, line?: number): Error {
  return fileError(path, line, `There are more than the limit of ${LIMITS.rows} rows. Test a sample of them.`);
}

export function nestingError(path: string, line: number): Error {
  return fileError(path, line, `The data nests deeper than the limit of ${LIMITS.nesting} levels, or holds itself.`);
}

export function repeatsError(path: string, line: number): Error {
  return fileError(path, line, `Aliases and includes repeat more than the limit of ${LIMITS.repeats} values.`);
}

/** Throws for a whole number that would be read as another one. */
export function rejectUnsafeInteger(path: string, line: number, text: string): void {
  if (!/^[-+]?\d+$/.test(text) || Number.isSafeInteger(Number(text))) return;
  throw fileError(path, line, `${text} has more digits than a number can hold. Put it in quotes.`);
}
