import { BOOLEAN, type OptionRules } from '../messages/check-options.js';

/**
 * What `casesFrom` should not guess. All but `encoding` apply to CSV and TSV files.
 *
 * @example
 * casesFrom('./prices.csv', { delimiter: ';', columns: { zip: String, price: Number } });
 */
export interface CasesFromOptions {
  /** `Number`, `Boolean`, `String` or a function of the cell's text, by column name. */
  columns?: Readonly<Record<string, (cell: string) => unknown>>;
  /** The decimal mark, for numbers such as `1,234` that could be read two ways. */
  decimal?: '.' | ',';
  delimiter?: string;
  /** Such as `utf-8`, `utf-16le` or `shift_jis`. */
  encoding?: string;
  /** The names of the columns, for a file that has no header. */
  header?: readonly string[];
  /** Whether `"` quotes a cell. With `false` it is plain text. */
  quotes?: boolean;
  /** The line of the header, from 1. Those above it are passed over. */
  headerLine?: number;
}

const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';

export const FILE_OPTIONS: OptionRules<CasesFromOptions> = {
  columns: [
    'an object of functions, such as { price: Number }',
    (value) =>
      typeof value === 'object' && value !== null && Object.values(value).every((read) => typeof read === 'function'),
  ],
  decimal: ["'.' or ','", (value) => value === '.' || value === ','],
  delimiter: ["text, such as ';'", isText],
  encoding: ["a name, such as 'utf-8'", isText],
  header: [
    "an array of names, such as ['a', 'b']",
    (value) => Array.isArray(value) && value.length > 0 && value.every(isText),
  ],
  quotes: BOOLEAN,
  headerLine: ['a line number, from 1', (value) => Number.isInteger(value) && (value as number) > 0],
};
