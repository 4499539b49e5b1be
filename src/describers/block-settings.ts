import type { Surroundings } from '../isolation/isolation.js';
import type { Kept, Plan } from '../isolation/plan.js';
import type { Key } from '../reflect/members.js';
import { userChainOf, userClassesOf } from '../reflect/platform.js';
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
  readonly surroundings: Surroundings;
  readonly hookFunctions: readonly object[];
  /** Whether the block has `afterEach` hooks, which still need the stubs. */
  readonly endsInHook: boolean;
  /** The part of `keep` and `keepDeep` that must name members of this class. */
  readonly keptToCheck: readonly (readonly [option: string, Kept])[];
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
      keepDeep: [defaults, classOptions, options].flatMap(({ keepDeep = [] }) => keepDeep).flatMap(withAncestors),
      accessors: options.accessors ?? classOptions.accessors ?? defaults.accessors ?? false,
      strict: options.strict ?? classOptions.strict ?? defaults.strict ?? false,
      warnings: options.warnings ?? classOptions.warnings ?? defaults.warnings ?? 'print',
    },
    surroundings: { guards: classSuite.guards!, lateCalls: classSuite.lateCalls!, specFiles: classSuite.specFiles },
    hookFunctions,
    endsInHook,
    keptToCheck: [sharedWithClass, options].flatMap(({ keep = [], keepDeep = [] }) => [
      ...keep.map((kept) => ['keep', kept] as const),
      ...keepDeep.map((kept) => ['keepDeep', kept] as const),
    ]),
    configuration: classSuite.configuration ?? [],
    bootstrap: isInstance ? classSuite.bootstrap : undefined,
    teardown: options.teardown ?? sharedWithClass.teardown ?? (isInstance ? defaults.teardown : undefined),
  };
}

function withAncestors(kept: Kept): Kept[] {
  if (typeof kept !== 'function') return [kept];
  // A class of the ES5 kind inherits through its prototype alone.
  return [...new Set([...userChainOf(kept), ...userClassesOf(kept.prototype ?? {})])];
}
