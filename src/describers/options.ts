import { BOOLEAN, checkOptions, type OptionRules } from '../messages/check-options.js';
import type { AnyClass } from '../reflect/classes.js';
import { sharedByCopies } from './copies.js';

/**
 * The options of a method's block. The nearest setting wins, and `keep` lists add up.
 *
 * @example
 * describeMethod('total', { keep: ['round'], strict: true }, (it) => {});
 */
export interface MethodOptions<Target = object, Name = string | symbol> {
  /** Members that stay real, or base classes whose members all do. */
  keep?: readonly (Name | AnyClass)[];
  /** As `keep`, and whatever these call while they are on the stack is real too. A class stands for its ancestors as well. */
  keepDeep?: readonly (Name | AnyClass)[];
  /** Guards getters and setters too. */
  accessors?: boolean;
  /** Also fails on any unmocked call, and on stubs that are unused, mismatched, or for a name that the class lacks. */
  strict?: boolean;
  /** What becomes of a warning, such as one for a call that a finished test left behind. The default is `'print'`. */
  warnings?: 'print' | 'fail' | 'off';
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
  /** The names of interface fakes that this class stands behind. `mocha-solitary contracts` holds their stubs to its tests. */
  fulfils?: readonly string[];
}

const isKept = (value: unknown): boolean => ['string', 'symbol', 'function'].includes(typeof value);

const KEPT = [
  'an array of member names or base classes',
  (value: unknown) => Array.isArray(value) && value.every(isKept),
] as const;

const RULES: OptionRules<ClassOptions> = {
  keep: KEPT,
  keepDeep: KEPT,
  accessors: BOOLEAN,
  strict: BOOLEAN,
  warnings: ["'print', 'fail' or 'off'", (value) => value === 'print' || value === 'fail' || value === 'off'],
  exhaustive: BOOLEAN,
  fulfils: [
    "an array of fakes' names",
    (value) => Array.isArray(value) && value.every((name) => typeof name === 'string'),
  ],
  teardown: ['a function', (value) => typeof value === 'function'],
};

/**
 * Sets options for every describer. A later call replaces the options that it names and leaves the others.
 * Call it from a file given to `--require`, so that it reaches parallel workers too.
 *
 * @example
 * configure({ strict: true });
 */
export function configure(options: ClassOptions): void {
  const checked = checkDescriberOptions('configure', options);
  if (checked.fulfils) {
    throw new TypeError('The fulfils option speaks of one class. Move it from configure to describeClass.');
  }
  sharedByCopies.defaults = { ...configured(), ...checked };
}

export function configured(): ClassOptions {
  return sharedByCopies.defaults;
}

export function checkDescriberOptions(caller: string, options: unknown): ClassOptions {
  return checkOptions(caller, options, RULES);
}
