import { dirname, resolve } from 'node:path';
import type { LocatedRow } from '../cases/row.js';
import { type DiskEntry, disk } from '../host/disk.js';
import { printValue } from '../messages/print-value.js';
import { type Content, fileError, LIMITS, nestingError, placeOf, repeatsError, rowsError } from './case-file.js';
import { readContent } from './formats.js';
import type { CasesFromOptions } from './options.js';

const INCLUDE = '$include';

type Data = Record<string, unknown>;

/** Where a value is being read. */
interface Place {
  /** The files that led there, innermost last. */
  readonly trail: readonly { readonly path: string; readonly realPath: string }[];
  readonly line: number;
  readonly depth: number;
}

interface Loaded {
  readonly rows: readonly LocatedRow[];
  readonly isList: boolean;
}

/** Something that has been read once, with what it costs to use again. */
interface Known<Result> {
  readonly result: Result;
  readonly size: number;
  readonly height: number;
}

/**
 * Reads files into rows, with each `$include` filled in. What is repeated is first shared and counted, so that a
 * tiny file past the limit is refused before anything is built.
 */
export class RowLoader {
  readonly #files = new Map<string, Known<Loaded>>();
  readonly #values = new Map<object, Known<unknown>>();
  readonly #entries = new Map<string, DiskEntry | undefined>();
  #rows = 0;
  #size = 0;
  #repeats = 0;
  #deepest = 0;

  constructor(private readonly options: CasesFromOptions) {}

  /** Every row is a copy, so no test changes another's. */
  load(path: string): readonly LocatedRow[] {
    const { rows } = this.#load(path, { trail: [], line: 0, depth: 0 });
    this.#values.clear();
    this.#rows += rows.length;
    if (this.#rows > LIMITS.rows) throw rowsError(path);
    return this.#repeats > 0 ? rows.map(({ value, origin }) => ({ value: copyData(value), origin })) : rows;
  }

  #load(path: string, from: Place): Loaded {
    const { realPath } = this.#look(path)!;
    const trail = [...from.trail, { path, realPath }];
    if (from.trail.some((outer) => outer.realPath === realPath)) {
      throw errorAt(
        from,
        `These files include each other in a cycle: ${trail.map((file) => placeOf(file.path)).join(' → ')}.`,
      );
    }
    return this.#once(this.#files, `${dirname(path)}\n${realPath}`, from, () => {
      const { entries, isList, mayRepeat } = readContent(path, this.options);
      const shown = placeOf(path);
      let holdsList = isList;
      this.#size += entries.length;
      const rows = entries.flatMap(({ value, line }): readonly LocatedRow[] => {
        const place = { trail, line, depth: from.depth + 1 };
        const origin = `${shown}:${line}`;
        if (!isData(value) || !Object.hasOwn(value, INCLUDE)) {
          return [{ value: this.#fill(value, place, mayRepeat), origin }];
        }
        const included = this.#include(value, place, mayRepeat);
        holdsList ||= Array.isArray(included);
        return Array.isArray(included) ? included : [{ value: included, origin }];
      });
      return { rows, isList: holdsList };
    });
  }

  /** The value with its includes filled in. */
  #fill(value: unknown, place: Place, mayRepeat: Content['mayRepeat']): unknown {
    if (!isData(value) && !Array.isArray(value)) return value;
    this.#reach(place.depth, place);
    const fill = (): unknown => {
      const inner = { ...place, depth: place.depth + 1 };
      const keys = Object.keys(value);
      this.#size += keys.length;
      if (keys.includes(INCLUDE)) {
        const included = this.#include(value as Data, inner, mayRepeat);
        return Array.isArray(included) ? included.map((row) => row.value) : included;
      }
      for (const key of keys) (value as Data)[key] = this.#fill((value as Data)[key], inner, mayRepeat);
      return value;
    };
    return mayRepeat?.has(value) ? this.#once(this.#values, value, place, fill) : fill();
  }

  /** The merged object, or the rows of included lists. */
  #include({ [INCLUDE]: given, ...own }: Data, place: Place, mayRepeat: Content['mayRepeat']): Data | LocatedRow[] {
    this.#reach(place.depth, place);
    const paths: unknown[] = Array.isArray(given) ? given : [given];
    if (paths.length === 0 || !paths.every((path) => typeof path === 'string')) {
      throw errorAt(place, `${INCLUDE} takes a path or a list of paths, but has ${printValue(given)}.`);
    }
    const loaded = paths.map((path) => {
      const resolved = resolve(dirname(place.trail.at(-1)!.path), path);
      if (!this.#look(resolved)) {
        throw errorAt(place, `${INCLUDE} names ${path}, but there is no ${placeOf(resolved)}.`);
      }
      const content = this.#load(resolved, place);
      if (content.rows.length === 0) throw errorAt(place, `${INCLUDE} names ${path}, which is empty.`);
      return content;
    });
    if (loaded.every(({ isList }) => isList) && Object.keys(own).length === 0) {
      return loaded.flatMap(({ rows }) => rows);
    }
    const odd = loaded.findIndex(({ isList, rows }) => isList || !isData(rows[0]!.value));
    if (odd >= 0) {
      throw errorAt(
        place,
        `${paths[odd]} holds no single object, so it cannot be merged here. Include a list on its own.`,
      );
    }
    const parts = [...loaded.map(({ rows }) => rows[0]!.value), this.#fill(own, place, mayRepeat)] as Data[];
    // Not Object.assign, which would treat a `__proto__` key as the prototype.
    return Object.fromEntries(parts.flatMap((part) => Object.entries(part)));
  }

  #once<Name, Result>(known: Map<Name, Known<Result>>, name: Name, place: Place, read: () => Result): Result {
    const earlier = known.get(name);
    if (earlier) {
      this.#size += earlier.size;
      this.#repeats += earlier.size || 1;
      if (this.#repeats > LIMITS.repeats) throw repeatsError(place.trail.at(-1)!.path, place.line);
      this.#reach(place.depth + earlier.height, place);
      return earlier.result;
    }
    const [sizeBefore, deepestBefore] = [this.#size, this.#deepest];
    this.#deepest = place.depth;
    const result = read();
    known.set(name, { result, size: this.#size - sizeBefore, height: this.#deepest - place.depth });
    this.#deepest = Math.max(this.#deepest, deepestBefore);
    return result;
  }

  #reach(depth: number, { trail, line }: Place): void {
    if (depth > LIMITS.nesting) throw nestingError(trail.at(-1)!.path, line);
    this.#deepest = Math.max(this.#deepest, depth);
  }

  #look(path: string): DiskEntry | undefined {
    if (!this.#entries.has(path)) this.#entries.set(path, disk.look(path));
    return this.#entries.get(path);
  }
}

function copyData(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyData);
  return isData(value) ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copyData(item)])) : value;
}

function isData(value: unknown): value is Data {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

function errorAt({ trail, line }: Place, problem: string): Error {
  return fileError(trail.at(-1)!.path, line, problem);
}
