import type { Config, NewPlugin, Printer, Refs } from 'pretty-format';
import { fakeName } from '../../fakes/known-fakes.js';
import { printValue } from '../../messages/print-value.js';
import {
  type Contents,
  classNameOf,
  hiddenContentsOf,
  isErrorObject,
  platformClassOf,
  tagOf,
} from '../../reflect/contents.js';
import type { Key } from '../../reflect/members.js';
import { isObject } from '../../reflect/values.js';
import { Masks } from './masks.js';
import { loadPrettyFormat, OWN_SETTINGS, serializers } from './pretty-format.js';

// Stored snapshots depend on the texts that this file gives: changing one is a new version of their format.

/** A value that holds something which no text would show. */
export class UnprintableError extends TypeError {}

/** A value in full, over as many lines as it takes. */
export class Serialiser {
  /** Whether the earlier formats would have left out some of what was printed. */
  showsMore = false;
  /** The class of a value that was printed as empty. */
  sealed: string | undefined;
  readonly #path: string[] = [];
  readonly #seenPaths: string[] = [];
  #thrown: { error: unknown } | undefined;

  /** @param isLenient Prints as empty what it would refuse, for a text that nothing is compared with. */
  constructor(private readonly options: { masks?: Masks | undefined; isLenient?: boolean } = {}) {}

  print(value: unknown): string {
    const plugin: NewPlugin = { test: (item) => typeof item === 'object' && item !== null, serialize: this.#serialize };
    try {
      const text = loadPrettyFormat().format(value, { ...OWN_SETTINGS, plugins: [...serializers, plugin] });
      this.options.masks?.rejectUnused(this.#seenPaths);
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
    const inner = margin + config.indent;
    const print = (item: unknown, indentation = inner): string =>
      printer(item, config, indentation, depth + 1, [...refs, object]);
    const block = (open: string, lines: string[], close: string): string =>
      lines.length > 0
        ? `${open}\n${lines.map((line) => `${inner}${line},\n`).join('')}${margin}${close}`
        : open + close;
    try {
      return this.#printObject(object, { print, block, margin });
    } catch (error) {
      this.#thrown ??= { error };
      throw error;
    }
  };

  #printObject(object: object, { print, block, margin }: Layout): string {
    const name = classNameOf(object);
    const kind = platformClassOf(object);
    const child = (key: unknown, item: unknown): string =>
      this.#masked(key, item) ?? this.#within(key, () => print(item));
    const fields = (holder: object, keys: readonly Key[]): string[] =>
      keys.map((key) => `${print(key)}: ${child(key, Reflect.get(holder, key))}`);
    const hidden = fakeName(object) === undefined ? hiddenContentsOf(object) : undefined;
    const contents = hidden ?? plainContentsOf(object);
    if (hidden && !isShownByFormat1(object, hidden)) this.showsMore = true;

    if (!contents && typeof Reflect.get(object, 'toJSON') === 'function') {
      const json: unknown = (object as { toJSON(): unknown }).toJSON();
      if (json !== object) return `${name === 'Object' ? '' : `${name} `}${print(json, margin)}`;
    }
    // The platform keeps its own state under symbols.
    const isListed = (key: Key): boolean => (typeof key === 'symbol' ? !kind : !contents || !/^\d+$/.test(key));
    const keys = enumerableKeysOf(object).filter(isListed);
    if (!contents) return block(name === 'Object' ? '{' : `${name} {`, fields(object, keys), '}');
    if (contents.kind === 'sealed') return this.#refuse(object, name);
    if (contents.kind === 'fields') {
      return block(`${name} {`, fields(contents.fields, Object.keys(contents.fields).sort()), '}');
    }

    if (keys.length > 0) this.showsMore = true;
    const extras = fields(object, keys);
    if (contents.kind === 'pairs') {
      return block(
        `${name} {`,
        [...contents.pairs.map(([key, item]) => `${print(key)} => ${child(key, item)}`), ...extras],
        '}',
      );
    }
    if (contents.kind === 'items') {
      const items = Array.from(contents.items, (item, index) =>
        index in contents.items ? child(index, item) : '<empty>',
      );
      if (object instanceof Set) return block(`${name} {`, [...items, ...extras], '}');
      return block(name === 'Array' ? '[' : `${name} [`, [...items, ...extras], ']');
    }
    const isBare = contents.value instanceof Literal;
    const text = isBare ? (contents.value as Literal).text : print(contents.value);
    return `${isBare && /^((Clock)?Date|RegExp)$/.test(name) ? '' : `${name} `}${text}${extras.length > 0 ? block(' {', extras, '}') : ''}`;
  }

  #masked(key: unknown, item: unknown): string | undefined {
    const { masks } = this.options;
    if (!masks) return undefined;
    const path = [...this.#path, stepOf(key)];
    this.#seenPaths.push(path.join('.'));
    return masks.placeholderAt(path, item);
  }

  #within(key: unknown, print: () => string): string {
    this.#path.push(stepOf(key));
    const text = print();
    this.#path.pop();
    return text;
  }

  #refuse(object: object, name: string): string {
    const shown = name === 'Object' ? tagOf(object) : name;
    this.sealed = shown;
    if (this.options.isLenient) return `${shown} {}`;
    const where = this.#path.length > 0 ? ` at ${this.#path.join('.')}` : '';
    throw new UnprintableError(
      `The ${shown}${where} would be stored as empty, whatever it holds.\n` +
        '  Snapshot its contents, mask it, or say how to print it with snapshot.addSerializer.',
    );
  }
}

interface Layout {
  readonly print: (item: unknown, margin?: string) => string;
  readonly block: (open: string, lines: string[], close: string) => string;
  readonly margin: string;
}

/** A text that is printed without quotes. */
class Literal {
  constructor(readonly text: string) {}
}

function plainContentsOf(object: object): Contents | undefined {
  if (fakeName(object) !== undefined) return undefined;
  const tag = tagOf(object);
  if (Array.isArray(object)) return { kind: 'items', items: object };
  if (ArrayBuffer.isView(object) || tag === 'Set' || tag === 'Arguments') {
    return { kind: 'items', items: [...(object as Set<unknown>)] };
  }
  if (tag === 'Map') return { kind: 'pairs', pairs: [...(object as Map<unknown, unknown>)] };
  if (tag === 'Date') {
    return { kind: 'value', value: new Literal(Date.prototype.toJSON.call(object) ?? 'Date { NaN }') };
  }
  return tag === 'RegExp' ? { kind: 'value', value: new Literal(RegExp.prototype.toString.call(object)) } : undefined;
}

function isShownByFormat1(object: object, contents: Contents): boolean {
  if (isErrorObject(object)) return contents.kind === 'fields' && Object.keys(contents.fields).length === 1;
  return /^(URL|ArrayBuffer|DataView)$/.test(tagOf(object));
}

function enumerableKeysOf(object: object): Key[] {
  const symbols = Object.getOwnPropertySymbols(object).filter((key) =>
    Object.prototype.propertyIsEnumerable.call(object, key),
  );
  return [...Object.keys(object).sort(), ...symbols];
}

function stepOf(key: unknown): string {
  return isObject(key) ? printValue(key) : String(key);
}
