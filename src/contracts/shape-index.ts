import type { Shape } from './record-format.js';

/** Any number of shapes as one, in which a look-up takes no longer for there being many. */
export class ShapeIndex {
  readonly #kinds = new Map<string, Set<string>>();
  readonly #keys = new Map<string, string[]>();

  constructor(shapes: readonly Shape[]) {
    for (const [path, kinds] of shapes.flatMap(Object.entries<readonly string[]>)) {
      if (!this.#kinds.has(path)) this.#addPath(path);
      for (const kind of kinds) this.#kinds.get(path)!.add(kind);
    }
    for (const keys of this.#keys.values()) keys.sort();
  }

  kindsAt(path: string): string[] {
    return [...(this.#kinds.get(path) ?? [])];
  }

  /** In alphabetical order. */
  keysAt(path: string): readonly string[] {
    return this.#keys.get(path) ?? [];
  }

  has(path: string): boolean {
    return this.#kinds.has(path);
  }

  #addPath(path: string): void {
    this.#kinds.set(path, new Set());
    if (!endsInKey(path)) return;
    const outer = outerPathOf(path);
    if (!this.#keys.has(outer)) this.#keys.set(outer, []);
    this.#keys.get(outer)!.push(path.slice(outer.length + 1));
  }
}

/** Whether the path leads to a key of an object, and not to the items of a list or to the whole value. */
export function endsInKey(path: string): boolean {
  return path !== '' && !path.endsWith('[]');
}

/** The path of the object or list that holds what is at this one. */
export function outerPathOf(path: string): string {
  return path.slice(0, endsInKey(path) ? path.lastIndexOf('.') : -'[]'.length);
}

/** The kinds that say what sort of thing a value is. Nearly any method may give `null` or `undefined`. */
export function definiteKinds(kinds: readonly string[]): string[] {
  return kinds.filter((kind) => !['null', 'undefined', 'any'].includes(kind));
}

export function isGenerator(kind: string): boolean {
  return kind === 'generator' || kind === 'async generator';
}
