import type { GuardedClass } from '../guards/guarded-class.js';
import { LateCalls } from '../isolation/late-calls.js';
import type { Key } from '../reflect/members.js';
import type { AnyFunction } from '../reflect/values.js';
import type { ClassOptions } from './options.js';

/** What a class-level describer was asked to test. */
export interface ClassSpec {
  readonly caller: string;
  readonly title: string;
  /** The class or the struct. */
  readonly subject: object;
  readonly subjectName: string;
  /** There is none where only statics are described. */
  readonly bootstrap?: AnyFunction;
  /** Under `describeClass.each`, the one extra argument of bootstrap and teardown. */
  readonly configuration?: readonly [unknown];
  readonly options: ClassOptions;
}

/** What the blocks of one class share. */
export interface ClassSuite extends ClassSpec {
  readonly suite: Mocha.Suite;
  readonly specFiles: ReadonlySet<string>;
  readonly described: { readonly instance: Set<Key>; readonly static: Set<Key> };
  readonly blocks: { adoptHooks(): void }[];
  /** These are present while the suite runs. */
  guards?: GuardedClass | undefined;
  lateCalls?: LateCalls;
  /** The only target that is kept after its test. */
  latest?: { readonly block: object; readonly target: object | undefined } | undefined;
}
