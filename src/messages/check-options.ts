import { printValue } from './print-value.js';
import { rejectUnknownKeys } from './suggest.js';

type Rule = readonly [wanted: string, accepts: (value: unknown) => boolean];

export type OptionRules<Options> = Readonly<Record<keyof Options, Rule>>;

export const BOOLEAN: Rule = ['true or false', (value) => typeof value === 'boolean'];

/** Returns the options, or throws for the first that is unknown or of the wrong kind. */
export function checkOptions<Options>(caller: string, options: unknown, rules: OptionRules<Options>): Options {
  if (!isRecord(options)) {
    throw new TypeError(`${caller} takes its options as an object, but got ${printValue(options)}.`);
  }
  rejectUnknownKeys(options, Object.keys(rules), `${caller} option`);
  for (const [name, value] of Object.entries(options)) {
    const [wanted, accepts] = rules[name as keyof Options];
    if (value !== undefined && !accepts(value)) {
      throw new TypeError(`The ${name} option of ${caller} must be ${wanted}, but is ${printValue(value)}.`);
    }
  }
  return options as Options;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
