import { GuardedClass } from '../guards/guarded-class.js';
import type { Kept, Plan } from '../isolation/plan.js';
import type { Key } from '../reflect/members.js';
import type { ClassSuite } from './class-spec.js';
import { configured, type MethodOptions } from './options.js';

/** What a method-level describer was asked to test. */
export interface BlockSpec {
  readonly classSuite: ClassSuite;
  readonly key: Key;
  readonly side: Plan['side'];
  readonly options: MethodOptions;
}

/** A block's options, with those of its class and of `configure` worked in. */
export interface BlockSettings {
  readonly plan: Plan;
  readonly guards: GuardedClass;
  readonly specFiles: ReadonlySet<string>;
  readonly hookFunctions: readonly object[];
  /** Whether the block has `afterEach` hooks, which still need the stubs. */
  readonly endsInHook: boolean;
  /** The part of `keep` that must name members of this class. */
  readonly keepToCheck: readonly Kept[];
  readonly bootstrap: ((...configuration: unknown[]) => unknown) | undefined;
  readonly teardown: ((target: object, ...configuration: never[]) => unknown) | undefined;
  readonly configuration: readonly unknown[];
}

export function settingsOf(
  { classSuite, key, side, options }: BlockSpec,
  hookFunctions: readonly object[],
  endsInHook: boolean,
): BlockSettings {
  const { subject, subjectName, options: classOptions } = classSuite;
  const defaults = configured();
  const isInstance = side === 'instance';
  // The options of describeClass speak of the instance, which a static block does not have.
  const sharedWithClass = isInstance || !classSuite.bootstrap ? classOptions : {};
  return {
    plan: {
      subject,
      subjectName,
      key,
      side,
      keep: [defaults, classOptions, options].flatMap(({ keep = [] }) => keep),
      accessors: options.accessors ?? classOptions.accessors ?? defaults.accessors ?? false,
      strict: options.strict ?? classOptions.strict ?? defaults.strict ?? false,
      warnings: options.warnings ?? classOptions.warnings ?? defaults.warnings ?? 'print',
    },
    guards: classSuite.guards!,
    specFiles: classSuite.specFiles,
    hookFunctions,
    endsInHook,
    keepToCheck: [sharedWithClass, options].flatMap(({ keep = [] }) => keep),
    configuration: classSuite.configuration ?? [],
    bootstrap: isInstance ? classSuite.bootstrap : undefined,
    teardown: options.teardown ?? sharedWithClass.teardown ?? (isInstance ? defaults.teardown : undefined),
  };
}
