import type { AnyClass } from '../isolation/class-types.js';
import { printValue } from '../messages/print-value.js';
import { rejectUnknownKeys } from '../messages/suggest.js';

/**
 * The options of a method's block. The nearest setting wins, and `keep` lists add up.
 *
 * @example
 * describeMethod('total', { keep: ['round'], strict: true }, (it) => {});
 */
export interface MethodOptions<Target = object, Name = string | symbol> {
  /** Members that stay real, or base classes whose members all do. */
  keep?: readonly (Name | AnyClass)[];
  /** Guards getters and setters too. */
  accessors?: boolean;
  /** Also fails on any unmocked call, and on stubs that are unused, mismatched, or for a name that the class lacks. */
  strict?: boolean;
  /** Runs after each test, with the guards lifted. May be async. */
  teardown?: (target: Target) => unknown;
}

/**
 * The options of a class's suite, and of `configure`.
 *
 * @example
 * describeClass(Pool, () => new Pool(), { exhaustive: true, teardown: (pool) => pool.close() }, (describeMethod) => {});
 */
export interface ClassOptions<Target = object, Name = string | symbol> extends MethodOptions<Target, Name> {
  /** Adds a test, `describes every method`, that fails while one of the class's own methods has no block. */
  exhaustive?: boolean;
}

const isBoolean = (value: unknown): boolean => typeof value === 'boolean';
const isKept = (value: unknown): boolean => ['string', 'symbol', 'function'].includes(typeof value);

const RULES: Record<keyof ClassOptions, [wanted: string, accepts: (value: unknown) => boolean]> = {
  keep: ['an array of member names or base classes', (value) => Array.isArray(value) && value.every(isKept)],
  accessors: ['true or false', isBoolean],
  strict: ['true or false', isBoolean],
  exhaustive: ['true or false', isBoolean],
  teardown: ['a function', (value) => typeof value === 'function'],
};

let defaults: ClassOptions = {};

/**
 * Sets options for every describer. A later call replaces the options that it names and leaves the others.
 * Call it from a file given to `--require`, so that it reaches parallel workers too.
 *
 * @example
 * configure({ strict: true });
 */
export function configure(options: ClassOptions): void {
  defaults = { ...defaults, ...checkOptions('configure', options) };
}

export function configured(): ClassOptions {
  return defaults;
}

export function checkOptions(caller: string, options: unknown): ClassOptions {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new TypeError(
      `${caller} takes its options as an object, such as { strict: true }, but got ${printValue(options)}.`,
    );
  }
  rejectUnknownKeys(options, Object.keys(RULES), `${caller} option`);
  for (const [name, value] of Object.entries(options)) {
    const [wanted, accepts] = RULES[name as keyof ClassOptions];
    if (value !== undefined && !accepts(value)) {
      throw new TypeError(`The ${name} option of ${caller} must be ${wanted}, but is ${printValue(value)}.`);
    }
  }
  return options;
}
