// What one Mocha run leaves for the command: shapes and names, never values.
// A field that is added within a version is optional, so that earlier records still open.

export const RECORD_VERSION = 1;
export const RECORD_PREFIX = 'contracts-';
/** Names the folder in which the command was started. The paths in a record are relative to it. */
export const ROOT_VARIABLE = 'MOCHA_SOLITARY_ROOT';

/** The kinds of value at each path, such as `{ '': ['object'], '.lines[]': ['number'] }`. */
export type Shape = Readonly<Record<string, readonly string[]>>;

export interface Failure {
  /** Its class, then the bases of that. */
  readonly classes: readonly string[];
  readonly code?: string;
}

/** One call, as far as it was seen. */
export interface CallShape {
  readonly args: readonly Shape[];
  /** Absent for a stub that was given no behaviour. */
  readonly timing?: 'sync' | 'promise';
  readonly result?: Shape;
  readonly failure?: Failure;
  /** For a stub: it may have answered through a function that it was handed. */
  readonly callsBack?: true;
  /**
   * For a real method: it gave what one of its stubs had given. `whole` means that it returned that very value or promise,
   * so that even its timing is the stub's. `outcome` means that it threw it, or that a promise of its own ended with it.
   */
  readonly handsOn?: 'whole' | 'outcome';
  /** For a real method: its result is what its object keeps under its first argument. */
  readonly looksUp?: true;
}

export interface MethodRef {
  /** The same in every process, and different for two classes of one name. */
  readonly id: string;
  /** Such as `Orders#total`. */
  readonly name: string;
}

export interface TestRef {
  readonly title: string;
  readonly file: string;
  readonly line: number;
}

export interface Assumption {
  /** Absent for an interface's method. */
  readonly method?: MethodRef;
  /** For a fake: its name and the member's, which a class may fulfil. */
  readonly role?: { readonly fake: string; readonly key: string };
  /** For a fake of a class: neither the class nor its bases have a member of that name. */
  readonly isMissing?: true;
  readonly caller: MethodRef;
  readonly call: CallShape;
  /** The first few that made it. */
  readonly tests: TestRef[];
}

export interface BlockRecord {
  /** The same for this block in every shard. */
  readonly id: string;
  readonly key: string;
  readonly methods: readonly MethodRef[];
  /** The ids that its method would have in the bases that lack it. It may be abstract there. */
  readonly implements?: readonly string[];
  readonly place: string;
  /** The positions of its tests that should have run and passed, and did not. */
  readonly missing: readonly number[];
  readonly calls: readonly CallShape[];
  /** How many parameters come before the first with a default. */
  readonly required: number;
  /** Whether the method is declared `async`, and so can neither return nor throw at once. */
  readonly isAsync?: true;
}

export interface Fulfilment {
  readonly fakes: readonly string[];
  readonly owner: MethodRef;
  /** The ids of its blocks. */
  readonly blocks: readonly string[];
  /** The names of its targets' members, where a test has made a target. */
  readonly members?: readonly string[];
}

export interface RunRecord {
  readonly version: number;
  readonly assumptions: readonly Assumption[];
  readonly blocks: readonly BlockRecord[];
  readonly fulfilments: readonly Fulfilment[];
  /** The names of the fakes that its tests had, whether or not a stub on them was called. */
  readonly fakes?: readonly string[];
}
