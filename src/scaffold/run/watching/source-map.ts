import fs from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { decode, encode, type SourceMapMappings } from '@jridgewell/sourcemap-codec';
import type { Position } from './orders.js';

const { readFileSync } = fs;
const COMMENT = /\/\/[#@] sourceMappingURL=(\S+)\s*$/;

interface Payload {
  readonly sources: readonly string[];
  readonly sourceRoot?: string;
  readonly mappings: string;
}

/** What a compiler says of where its code came from. */
export class SourceMap {
  readonly sources: readonly string[];
  #decoded: SourceMapMappings | undefined;

  private constructor(
    private readonly payload: Payload,
    folder: string,
  ) {
    this.sources = payload.sources.map((source) =>
      source.startsWith('file:')
        ? fileURLToPath(source)
        : resolve(folder, payload.sourceRoot ?? '', source.replace(/^webpack:\/\/[^/]*\//, '../')),
    );
  }

  /** One that is absent or damaged is no map. */
  static of(code: string, path: string): SourceMap | undefined {
    const [, url] = COMMENT.exec(code.slice(Math.max(0, code.lastIndexOf('sourceMappingURL=') - 4))) ?? [];
    if (!url) return undefined;
    try {
      const file = url.startsWith('data:') ? undefined : resolve(dirname(path), decodeURIComponent(url));
      const bytes = file ? readFileSync(file) : Buffer.from(url.slice(url.indexOf(',') + 1), 'base64');
      return new SourceMap(JSON.parse(bytes.toString()), dirname(file ?? path));
    } catch {
      return undefined;
    }
  }

  get #lines(): SourceMapMappings {
    return (this.#decoded ??= decode(this.payload.mappings));
  }

  /** The source of the first code at or after a position. */
  originOf([line, column]: Position): { file: string; at: Position } | undefined {
    const segments = this.#lines[line - 1] ?? [];
    // A minified file is one long line.
    let [low, high] = [0, segments.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      [low, high] = segments[middle]![0] < column ? [middle + 1, high] : [low, middle];
    }
    const segment = [...segments.slice(low, low + 2), ...(this.#lines[line]?.slice(0, 2) ?? [])].find(
      ({ length }) => length > 1,
    );
    return segment && { file: this.sources[segment[1]!]!, at: [segment[2]! + 1, segment[3]!] };
  }

  /**
   * Gives the code a map that allows for what was inserted, so that stack traces name the same places as before.
   *
   * @param insertions In the order of their positions.
   */
  attachTo(code: string, insertions: readonly { at: Position; text: string }[]): string {
    let next = 0;
    const mappings = this.#lines.map((segments, index) => {
      let shift = 0;
      while (insertions[next] && insertions[next]!.at[0] <= index) next++;
      return segments.map(([column, ...origin]) => {
        for (; insertions[next]?.at[0] === index + 1 && insertions[next]!.at[1] <= column; next++) {
          shift += insertions[next]!.text.length;
        }
        return [column + shift, ...origin];
      });
    });
    const payload = { ...this.payload, sourceRoot: '', sources: this.sources, mappings: encode(mappings as never) };
    const url = `data:application/json;base64,${Buffer.from(JSON.stringify(payload)).toString('base64')}`;
    return `${code.slice(0, code.lastIndexOf('sourceMappingURL='))}sourceMappingURL=${url}`;
  }
}
