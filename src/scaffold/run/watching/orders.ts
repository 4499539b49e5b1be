import type { Member, Recording } from '../recording.js';

/** The variable that holds the address of the journal. */
export const WATCH_VARIABLE = 'MOCHA_SOLITARY_WATCH';

export type Position = readonly [line: number, column: number];

/** A class to watch. */
export interface Subject {
  readonly file: string;
  /** The folder of its project. */
  readonly root: string;
  readonly name: string | undefined;
  readonly start: Position;
  readonly end: Position;
  /** Whether it is written as an ES module, and so may be loaded as one. */
  readonly isModule: boolean;
  readonly hasPrivateFields: boolean;
  readonly members: readonly Member[];
}

export interface Refusal {
  readonly member: Member;
  readonly reason: string;
  /** Those that the call had taken by then. */
  readonly branches: readonly string[];
}

/** What a watched process tells. */
export type Sighting =
  | { readonly recording: Recording }
  | { readonly secrets: readonly string[] }
  /** A call that must not or cannot be replayed. It takes back the recordings of that id. */
  | ({ readonly refused: string } & Refusal)
  /** `through` is the module of the project that the program asked for, and that led to the subject. */
  | { readonly loaded: number; readonly through: string | undefined }
  | { readonly unreadable: string; readonly reason: string }
  /** A test runner that loads modules itself. */
  | { readonly runner: string };
