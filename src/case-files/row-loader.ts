import { dirname, resolve } from 'node:path';
import type { LocatedRow } from '../cases/row.js';
import { disk } from '../host/disk.js';
import { printValue } from '../messages/print-value.js';
import { type Content, fileError, LIMITS, nestingError, placeOf } from './case-file.js';
import { readContent } from './formats.js';
import type { CasesFromOptions } from './options.js';

const INCLUDE = '$include';

type Data = Record<string, unknown>;

/** Where a value is being read: the files that led there, innermost last. */
interface Place {
  readonly trail: readonly string[];
  readonly line: number;
  readonly depth: number;
}

interface Loaded {
  readonly rows: LocatedRow[];
  readonly isList: boolean;
}

/** Reads files into rows, with each `$include` filled in. Every row is a copy, so no test changes another's. */
export class RowLoader {
  readonly #contents = new Map<string, Content>();
  readonly #copied = new Set<object>();
  #repeats = 0;

  constructor(private readonly options: CasesFromOptions) {}

  load(path: string, from: Place = { trail: [], line: 0, depth: 0 }): Loaded {
    const real = disk.look(path)!.realPath;
    if (from.trail.some((outer) => disk.look(outer)!.realPath === real)) {
      throw errorAt(
        from,
        `These files include each other in a cycle: ${[...from.trail, path].map((file) => placeOf(file)).join(' → ')}.`,
      );
    }
    const isRepeat = this.#contents.has(real);
    if (!isRepeat) this.#contents.set(real, readContent(path, this.options));
    const { entries, isList } = this.#contents.get(real)!;
    if (isRepeat) this.#countRepeats(entries.length, from);

    let holdsList = isList;
    const rows = entries.flatMap(({ value, line }): LocatedRow[] => {
      const place = { trail: [...from.trail, path], line, depth: from.depth + 1 };
      const origin = placeOf(path, line);
      if (!isData(value) || !Object.hasOwn(value, INCLUDE)) return [{ value: this.#copy(value, place), origin }];
      const included = this.#include(value, place);
      holdsList ||= Array.isArray(included);
      return Array.isArray(included) ? included : [{ value: included, origin }];
    });
    return { rows, isList: holdsList };
  }

  #copy(value: unknown, place: Place): unknown {
    if (!isData(value) && !Array.isArray(value)) return value;
    if (place.depth > LIMITS.nesting) throw nestingError(place.trail.at(-1)!, place.line);
    if (this.#copied.has(value)) this.#countRepeats(Object.keys(value).length, place);
    this.#copied.add(value);
    const inner = { ...place, depth: place.depth + 1 };
    if (Array.isArray(value)) return value.map((item) => this.#copy(item, inner));
    if (!Object.hasOwn(value, INCLUDE)) {
      return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, this.#copy(item, inner)]));
    }
    const included = this.#include(value, inner);
    return Array.isArray(included) ? included.map((row) => row.value) : included;
  }

  /** The merged object, or the rows of included lists. */
  #include({ [INCLUDE]: given, ...own }: Data, place: Place): Data | LocatedRow[] {
    if (place.depth > LIMITS.nesting) throw nestingError(place.trail.at(-1)!, place.line);
    const paths: unknown[] = Array.isArray(given) ? given : [given];
    if (paths.length === 0 || !paths.every((path) => typeof path === 'string')) {
      throw errorAt(place, `${INCLUDE} takes a path or a list of paths, but has ${printValue(given)}.`);
    }
    const loaded = paths.map((path) => {
      const resolved = resolve(dirname(place.trail.at(-1)!), path);
      if (!disk.look(resolved)) {
        throw errorAt(place, `${INCLUDE} names ${path}, but there is no ${placeOf(resolved)}.`);
      }
      const content = this.load(resolved, place);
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
    const parts = [...loaded.map(({ rows }) => rows[0]!.value), this.#copy(own, place)] as Data[];
    // Not Object.assign, which would treat a `__proto__` key as the prototype.
    return Object.fromEntries(parts.flatMap((part) => Object.entries(part)));
  }

  #countRepeats(count: number, place: Place): void {
    this.#repeats += count;
    if (this.#repeats > LIMITS.repeats) {
      throw errorAt(place, `Aliases and includes repeat more than the limit of ${LIMITS.repeats} values.`);
    }
  }
}

function isData(value: unknown): value is Data {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

function errorAt({ trail, line }: Place, problem: string): Error {
  return fileError(trail.at(-1)!, line, problem);
}
