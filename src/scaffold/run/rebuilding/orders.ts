import type { ClassName, Member, Recording, Scene } from '../recording.js';

/** The global through which a draft hands over its way of loading modules. */
export const LOADER_HANDOVER = 'mocha-solitary.replay';

/** A class that a spec can import. */
export interface Importable extends ClassName {
  /** A package, or the absolute path of a file. */
  readonly source: string;
  readonly exportedAs: string;
  /** The names that lead to it inside a namespace. */
  readonly inner: readonly string[];
}

/** The recordings of one class. */
export interface ReplayJob {
  readonly subject: number;
  /** The class itself first. Each has the specifier that its spec would use. */
  readonly classes: readonly (Importable & { readonly specifier: string })[];
  readonly recordings: readonly Recording[];
}

/** For the classes of one spec. */
export interface ReplayOrders {
  readonly root: string;
  /** The specifier of a module to load first. */
  readonly opener: string | undefined;
  readonly jobs: readonly ReplayJob[];
  /** The tasks that ended an earlier process. */
  readonly skipped: readonly string[];
}

export type ReplayNews =
  | { readonly scene: Scene; readonly task: string }
  | { readonly bootstrap: Scene }
  | { readonly imported: string; readonly takes: readonly string[] | undefined }
  | { readonly completed: number };

export function classKeyOf({ name, file }: ClassName): string {
  return `${name} ${file ?? ''}`;
}

export function loadingTask(cls: ClassName): string {
  return `loading ${classKeyOf(cls)}`;
}

export function replayTask({ subject }: Member, index: number): string {
  return `replaying ${subject} ${index}`;
}

/** Why a recording gives no test, as it ends the sentence "No test was written, as…". */
export class Unfit extends Error {}
