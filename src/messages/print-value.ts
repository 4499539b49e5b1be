import { hiddenContentsOf, platformClassOf } from '../reflect/contents.js';

/** How much of a value is printed. */
export interface PrintLimits {
  readonly depth: number;
  /** Entries of one array or object. */
  readonly items: number;
  /** Characters of one string. */
  readonly text: number;
  /** Characters of the whole result. */
  readonly total: number;
  /** Leaves out what a `URL` and its kin hold. */
  readonly fieldsOnly?: boolean;
}

const BRIEFLY: PrintLimits = { depth: 2, items: 6, text: 60, total: 120 };
/** Titles are the keys of stored snapshots, so their text must stay as it is. */
export const IN_A_TITLE: PrintLimits = { ...BRIEFLY, fieldsOnly: true };
export const IN_FULL: PrintLimits = { depth: 20, items: 1000, text: 10_000, total: 20_000 };

export function shorten(text: string, length: number): string {
  if (text.length <= length) return text;
  return `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

export function isIdentifier(text: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text);
}

/** Prints any value on one line, without running its getters or methods: they may be guarded, or throw. */
export function printValue(value: unknown, limits: PrintLimits = BRIEFLY): string {
  const ancestors: object[] = [];
  let valuesLeft = limits.total;

  function print(item: unknown): string {
    if (valuesLeft-- <= 0) return '…';
    if (typeof item === 'string') return JSON.stringify(shorten(item, limits.text));
    if (typeof item === 'bigint') return `${item}n`;
    if (item === null || (typeof item !== 'object' && typeof item !== 'function')) {
      return Object.is(item, -0) ? '-0' : String(item as number | boolean | symbol | null | undefined);
    }
    if (ancestors.includes(item)) return '[Circular]';
    ancestors.push(item);
    try {
      return printObject(item);
    } catch {
      return '[unprintable]';
    } finally {
      ancestors.pop();
    }
  }

  function printObject(item: object): string {
    if (typeof item === 'function') return `[Function ${item.name || 'anonymous'}]`;
    if (item instanceof Date) return Date.prototype.toJSON.call(item) ?? 'Invalid Date';
    if (item instanceof RegExp) return RegExp.prototype.toString.call(item);
    if (item instanceof Error) return `[${item.name}: ${shorten(item.message, limits.text).replaceAll('\n', ' ')}]`;
    if (Array.isArray(item)) return `[${list(item.keys(), (index) => printProperty(item, index))}]`;
    const kind = kindOf(item);
    if (ArrayBuffer.isView(item)) return `${kind}(${item.byteLength} bytes)`;
    const hidden =
      limits.fieldsOnly || !platformClassOf(item) || item instanceof ArrayBuffer ? undefined : hiddenContentsOf(item);
    if (hidden?.kind === 'value') return `${kind} ${print(hidden.value)}`;
    const entries =
      hidden?.kind === 'pairs'
        ? list(hidden.pairs, printPair)
        : printEntries(hidden?.kind === 'fields' ? hidden.fields : item);
    return `${kind && `${kind} `}${entries ? `{ ${entries} }` : '{}'}`;
  }

  function printEntries(item: object): string {
    if (item instanceof Set) return list(Set.prototype.values.call(item), print);
    if (item instanceof Map) return list(Map.prototype.entries.call(item), printPair);
    const keys = Reflect.ownKeys(item).filter((key) => Object.prototype.propertyIsEnumerable.call(item, key));
    return list(keys, (key) => `${printKey(key)}: ${printProperty(item, key)}`);
  }

  function printPair(pair: readonly unknown[]): string {
    return pair.map(print).join(' => ');
  }

  function printKey(key: string | symbol): string {
    return typeof key === 'string' && isIdentifier(key) ? shorten(key, limits.text) : print(key);
  }

  function printProperty(item: object, key: PropertyKey): string {
    const descriptor = Object.getOwnPropertyDescriptor(item, key);
    return descriptor?.get ? '[Getter]' : print(descriptor?.value);
  }

  function list<Item>(items: Iterable<Item>, printItem: (item: Item) => string): string {
    const printed: string[] = [];
    for (const item of items) {
      if (printed.length === limits.items || ancestors.length > limits.depth) return [...printed, '…'].join(', ');
      printed.push(printItem(item));
    }
    return printed.join(', ');
  }

  return shorten(print(value), limits.total);
}

/** Prints the arguments of a call, without the parentheses. */
export function printArguments(args: readonly unknown[]): string {
  const printed = args.slice(0, BRIEFLY.items).map((arg) => printValue(arg));
  if (args.length > printed.length) printed.push('…');
  return shorten(printed.join(', '), 2 * BRIEFLY.total);
}

function kindOf(item: object): string {
  const name: unknown = Object.getPrototypeOf(item)?.constructor?.name;
  return typeof name === 'string' && name !== 'Object' ? name : '';
}
