import type { Key } from '../isolation/members.js';

/** The method's block that an `it` declares into. The exported `it` has none. */
export interface Host {
  /** The class or the struct. */
  readonly subject: object;
  /** The member under test. */
  readonly key: Key;
  /** Absent in a static block. */
  readonly getTarget: (() => object) | undefined;
}
