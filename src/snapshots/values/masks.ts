import { printValue } from '../../messages/print-value.js';
import { suggest } from '../../messages/suggest.js';
import { type AnyClass, nameOf } from '../../reflect/classes.js';
import { tagOf } from '../../reflect/contents.js';
import { isObject } from '../../reflect/values.js';

/** What a masked value must be: of a class, a text that fits a pattern, or what a sinon matcher takes. */
export type Mask = AnyClass | SymbolConstructor | BigIntConstructor | RegExp | { test(value: unknown): boolean };

const PRIMITIVES = new Map<unknown, string>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
  [BigInt, 'bigint'],
  [Symbol, 'symbol'],
]);

export function isMask(value: unknown): value is Mask {
  return (
    isObject(value) &&
    (typeof value === 'function' ? isObject(value.prototype) : typeof Reflect.get(value, 'test') === 'function')
  );
}

/** The masks of one snapshot, and which of them have found a value. */
export class Masks {
  readonly #unused: Set<string>;
  readonly #seenPaths = new Set<string>();

  constructor(private readonly byPath: Readonly<Record<string, Mask>>) {
    this.#unused = new Set(Object.keys(byPath));
  }

  /**
   * What stands for the value at this path, if it is masked. Throws where it does not fit.
   *
   * @param mayRecur Whether the path may have been checked in another form, as a field is after its object's `toJSON`.
   */
  placeholderAt(path: readonly string[], value: unknown, mayRecur: boolean): string | undefined {
    const isChecked = mayRecur && this.#seenPaths.has(path.join('.'));
    this.#seenPaths.add(path.join('.'));
    const fitting = Object.entries(this.byPath).filter(([pattern]) => leadsTo(pattern, path));
    for (const [pattern, mask] of fitting) {
      this.#unused.delete(pattern);
      if (!isChecked && !fits(mask, value)) {
        throw new Error(
          `The masked value at ${path.join('.')} should be ${placeholderOf(mask)}, but is ${printValue(value)}.`,
        );
      }
    }
    return fitting[0] && placeholderOf(fitting[0][1]);
  }

  rejectUnused(): void {
    const [unused] = this.#unused;
    if (unused !== undefined) {
      throw new Error(`The mask '${unused}' matches nothing in the value. ${suggest(unused, [...this.#seenPaths])}`);
    }
  }
}

function leadsTo(pattern: string, path: readonly string[]): boolean {
  const steps = pattern.split('.');
  if (steps.length !== path.length) return pattern === path.join('.');
  return steps.every((step, index) => step === '*' || step === path[index]);
}

function fits(mask: Mask, value: unknown): boolean {
  if (mask instanceof RegExp) return typeof value === 'string' && value.search(mask) >= 0;
  if (typeof mask !== 'function') return mask.test(value);
  if (PRIMITIVES.has(mask)) return typeof value === PRIMITIVES.get(mask) && !Number.isNaN(value);
  // A fake clock has a Date of its own.
  if (isDateClass(mask)) return tagOf(value) === 'Date' && !Number.isNaN(Number(value));
  return mask === Object ? isObject(value) : value instanceof mask;
}

function placeholderOf(mask: Mask): string {
  if (typeof mask === 'function') return `Any<${isDateClass(mask) ? 'Date' : nameOf(mask)}>`;
  return `Matching<${mask instanceof RegExp ? String(mask) : String(Reflect.get(mask, 'message') ?? 'a test')}>`;
}

function isDateClass(cls: object): boolean {
  return /^(Clock)?Date$/.test(nameOf(cls));
}
