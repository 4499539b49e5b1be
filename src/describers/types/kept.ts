import type { KnownName } from '../../reflect/member-types.js';

/** A list of `keep` or `keepDeep` as it was written. */
export type KeptList = readonly unknown[];

type Allowed<Owners, Name> = Owners extends unknown
  ? string extends Name
    ? never
    : KnownName<Owners, Extract<Name, string>>
  : never;

/** The options, with lists that may also name the `private` and `protected` members of the owners. */
export type WithKept<
  Options extends { keep?: KeptList },
  Owners,
  Keep extends KeptList,
  Deep extends KeptList,
> = NoInfer<Omit<Options, 'keep' | 'keepDeep'>> & {
  keep?: Keep & NoInfer<readonly (NonNullable<Options['keep']>[number] | Allowed<Owners, Keep[number]>)[]>;
  keepDeep?: Deep & NoInfer<readonly (NonNullable<Options['keep']>[number] | Allowed<Owners, Deep[number]>)[]>;
};
