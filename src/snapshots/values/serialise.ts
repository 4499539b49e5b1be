import type { Config, NewPlugin, Printer, Refs } from 'pretty-format';
import { printValue } from '../../messages/print-value.js';
import { classNameOf } from '../../reflect/contents.js';
import { isObject } from '../../reflect/values.js';
import type { Field } from './fields.js';
import { type Parts, partsInFormat2 } from './format-2.js';
import { type FullParts, keyedFieldsOf, partsInFormat3, type State } from './format-3.js';
import type { Masks } from './masks.js';
import { loadPrettyFormat, OWN_SETTINGS, serializers } from './pretty-format.js';

// Stored snapshots depend on the texts that this file gives: changing one is a new version of their format.

/** A value that holds something which no text would show. */
export class UnprintableError extends TypeError {}

export interface PrintOptions {
  readonly format?: 2 | 3;
  readonly masks?: Masks | undefined;
  /** What to print of some objects, in place of what they hold now. */
  readonly states?: ReadonlyMap<object, State> | undefined;
  /** Prints as empty what it would refuse, for a text that nothing is compared with. */
  readonly isLenient?: boolean;
}

interface Layout {
  readonly print: (item: unknown, margin?: string) => string;
  readonly block: (open: string, lines: string[], close: string) => string;
  readonly margin: string;
}

/** A value in full, over as many lines as it takes. */
export class Serialiser {
  /** By earlier format, whether it would have left out some of what was printed. */
  readonly isHiddenBy = { 1: false, 2: false };
  /** The classes of the values that hold more than could be printed. */
  readonly unread = new Set<string>();
  /** The class of a value that was printed as empty. */
  sealed: string | undefined;
  readonly #path: string[] = [];
  readonly #firstPaths = new Map<object, string>();
  /** Inside what a class does not mean to show, nothing is refused and no object is printed twice. */
  #isBackstage = false;
  #thrown: { error: unknown } | undefined;

  constructor(private readonly options: PrintOptions = {}) {}

  print(value: unknown): string {
    const { format = 3, masks } = this.options;
    const plugin: NewPlugin = {
      test: (item) => isObject(item) && (format === 3 || typeof item === 'object'),
      serialize: this.#serialize,
    };
    try {
      const text = loadPrettyFormat().format(value, { ...OWN_SETTINGS, plugins: [...serializers, plugin] });
      // A mask may be meant for a field that only format 3 prints.
      if (format === 3) masks?.rejectUnused();
      return text;
    } catch (error) {
      // pretty-format wraps what a plugin throws.
      throw this.#thrown ? this.#thrown.error : error;
    }
  }

  readonly #serialize = (
    object: object,
    config: Config,
    margin: string,
    depth: number,
    refs: Refs,
    printer: Printer,
  ): string => {
    const at = refs.indexOf(object);
    if (at >= 0) return `[Circular ^${refs.length - at}]`;
    const earlierPath = this.#visit(object);
    if (earlierPath && this.#isBackstage) return `[Same as ${earlierPath}]`;
    const inner = margin + config.indent;
    const print = (item: unknown, indentation = inner): string =>
      printer(item, config, indentation, depth + 1, [...refs, object]);
    const block = (open: string, lines: string[], close: string): string =>
      lines.length > 0
        ? `${open}\n${lines.map((line) => `${inner}${line},\n`).join('')}${margin}${close}`
        : open + close;
    try {
      return this.#printParts(object, this.#partsOf(object), { print, block, margin });
    } catch (error) {
      this.#thrown ??= { error };
      throw error;
    }
  };

  /** Returns where the object was met before, if it was. */
  #visit(object: object): string | undefined {
    const earlier = this.#firstPaths.get(object);
    if (!earlier) this.#firstPaths.set(object, this.#path.join('.') || 'above');
    return earlier;
  }

  #partsOf(object: object): Parts & Partial<FullParts> {
    if (this.options.format === 2) return partsInFormat2(object);
    const parts = partsInFormat3(object, this.options.states?.get(object));
    for (const format of [1, 2] as const) this.isHiddenBy[format] ||= parts.isHiddenBy[format];
    if (parts.isPartlyPrivate) this.unread.add(classNameOf(object));
    return parts;
  }

  #printParts(object: object, parts: Parts & Partial<FullParts>, { print, block, margin }: Layout): string {
    const { label, body, json, backstage } = parts;
    if (body?.kind === 'sealed') return this.#refuse(label);
    const prefix = label && `${label} `;
    const fields = keyedFieldsOf(parts).toSorted(byKey);
    if (json && !body && fields.length === 0) return prefix + print(json.value, margin);

    const child = (key: unknown, item: unknown): string => {
      this.#path.push(isObject(key) ? printValue(key) : String(key));
      const placeholder = this.options.masks?.placeholderAt(this.#path, item, this.#isBackstage);
      if (placeholder && isObject(item)) this.#visit(item);
      const text = placeholder ?? print(item);
      this.#path.pop();
      return text;
    };
    const withFields = (lines: string[] = []): string[] => [
      ...lines,
      ...(json ? [`toJSON(): ${this.#within(body !== undefined, () => print(json.value))}`] : []),
      ...fields.map(({ key, mark, read }) => {
        const text = this.#within(backstage?.has(key), () => child(key, read()));
        return `${mark ? `${mark} ` : ''}${print(key)}: ${text}`;
      }),
    ];

    if (body?.kind === 'items') {
      const items = Array.from(body.items, (item, index) => (index in body.items ? child(index, item) : '<empty>'));
      const [open, close] = object instanceof Set ? ['{', '}'] : ['[', ']'];
      return block(prefix + open, withFields(items), close);
    }
    if (body?.kind === 'text' || body?.kind === 'value') {
      const [text, lines] = [body.kind === 'text' ? body.text : print(body.value), withFields()];
      return prefix + text + (lines.length > 0 ? block(' {', lines, '}') : '');
    }
    const pairs = body?.kind === 'pairs' ? body.pairs : [];
    return block(`${prefix}{`, withFields(pairs.map(([key, item]) => `${print(key)} => ${child(key, item)}`)), '}');
  }

  #within(isBackstage: boolean | undefined, print: () => string): string {
    if (this.#isBackstage || !isBackstage) return print();
    this.#isBackstage = true;
    const text = print();
    this.#isBackstage = false;
    return text;
  }

  #refuse(name: string): string {
    this.sealed = name;
    this.unread.add(name);
    if (this.options.isLenient || this.#isBackstage) return `${name} {}`;
    const where = this.#path.length > 0 ? ` at ${this.#path.join('.')}` : '';
    throw new UnprintableError(
      `The ${name}${where} would be stored as empty, whatever it holds.\n` +
        '  Snapshot its contents, mask it, or say how to print it with snapshot.addSerializer.',
    );
  }
}

/** Names by code unit, then symbols as they were added. */
function byKey({ key: a }: Field, { key: b }: Field): number {
  if (typeof a === 'string' && typeof b === 'string') return a < b ? -1 : 1;
  return Number(typeof a === 'symbol') - Number(typeof b === 'symbol');
}
