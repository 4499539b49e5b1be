import type { ParsedNode, Scalar, YAMLMap } from 'yaml';
import { isRecord } from '../messages/check-options.js';
import { isObject } from '../reflect/values.js';
import { fileError, LIMITS, rejectUnsafeInteger, repeatsError } from './case-file.js';

/** What a number would lose something of: `01234`, `+4912345`. */
const CODE = /^([-+]?0\d|\+\d{4,}$)/;

/** Turns YAML's nodes into data. The parser's own way searches the whole document for each alias. */
export class YamlValues {
  /** What aliases and merges have put in a second place. */
  readonly repeated = new Set<unknown>();
  readonly #anchors = new Map<string, unknown>();
  #version = '1.2';
  #merged = 0;

  constructor(
    private readonly yaml: typeof import('yaml'),
    private readonly path: string,
    private readonly lineAt: (offset: number) => number,
  ) {}

  of(root: ParsedNode, version: string): unknown {
    this.#version = version;
    return this.#valueOf(root);
  }

  #valueOf(node: ParsedNode | null): unknown {
    const { yaml } = this;
    if (!node) return null;
    if (yaml.isAlias(node)) {
      if (!this.#anchors.has(node.source)) {
        this.#reject(node, `This is not valid YAML: no anchor &${node.source} comes before this alias.`);
      }
      const value = this.#anchors.get(node.source);
      this.repeated.add(value);
      return value;
    }
    const note = <Value>(value: Value): Value => {
      if (node.anchor) this.#anchors.set(node.anchor, value);
      return value;
    };
    if (yaml.isScalar(node)) return note(this.#scalar(node));
    // A set, an ordered map or a list of pairs.
    if (node.tag && !/:(map|seq)$|^!$/.test(node.tag)) return note(node.toJS(new yaml.Document()));
    if (yaml.isMap(node)) return this.#fill(note({}), node);
    const list = note(Array<unknown>(node.items.length));
    node.items.forEach((item, index) => (list[index] = this.#valueOf(item)));
    return list;
  }

  #scalar(node: Scalar.Parsed): unknown {
    const { value, source, tag, range } = node;
    if (typeof value !== 'number') return value;
    const isOutOfRange =
      /\de/i.test(source) &&
      !source.startsWith('0x') &&
      (!Number.isFinite(value) || (value === 0 && /^[^e]*[1-9]/i.test(source)));
    if (!tag && this.#version === '1.2' && (CODE.test(source) || isOutOfRange)) return source;
    rejectUnsafeInteger(this.path, this.lineAt(range[0]), source);
    return value;
  }

  #fill(data: Record<string, unknown>, map: YAMLMap.Parsed): object {
    const set = (key: string, value: unknown): void => {
      if (key === '__proto__') {
        Object.defineProperty(data, key, { value, writable: true, enumerable: true, configurable: true });
      } else data[key] = value;
    };
    const written = new Set<string>();
    for (const { key: keyNode, value: valueNode } of map.items) {
      const [given, value] = [this.#valueOf(keyNode), this.#valueOf(valueNode)];
      if (this.yaml.isScalar(keyNode) && keyNode.source === '<<' && keyNode.type === 'PLAIN') {
        for (const [key, item] of this.#mergedEntries(value, keyNode)) if (!Object.hasOwn(data, key)) set(key, item);
        continue;
      }
      const key = isObject(given) ? String(keyNode) : String((given as string | null) ?? '');
      if (written.has(key)) this.#reject(keyNode, 'This is not valid YAML: Map keys must be unique.');
      written.add(key);
      set(key, value);
    }
    return data;
  }

  #mergedEntries(value: unknown, at: ParsedNode): [string, unknown][] {
    return [value].flat().flatMap((source) => {
      if (!isRecord(source)) this.#reject(at, 'This is not valid YAML: << merges only maps.');
      const entries = Object.entries(source);
      this.#merged += entries.length;
      if (this.#merged > LIMITS.repeats) throw repeatsError(this.path, this.lineAt(at.range[0]));
      for (const [, item] of entries) if (isObject(item)) this.repeated.add(item);
      return entries;
    });
  }

  #reject(node: ParsedNode, problem: string): never {
    throw fileError(this.path, this.lineAt(node.range[0]), problem);
  }
}
