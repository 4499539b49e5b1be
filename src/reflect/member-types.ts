/** The type of a member, even a `private` or `protected` one. It is `unknown` for a name that the owner lacks. */
export type MemberOf<Owner, Name> = Name extends keyof Owner
  ? Owner[Name]
  : Name extends string
    ? (Owner & Record<string, unknown>)[Name]
    : unknown;

export type IsAny<Type> = 0 extends 1 & Type ? true : false;

/** The name, if the owner has a member of it. A declaration file gives its private members the type `any`. */
export type KnownName<Owner, Name> = Name extends keyof Owner
  ? Name
  : IsAny<MemberOf<Owner, Name>> extends true
    ? Name
    : unknown extends MemberOf<Owner, Name>
      ? never
      : Name;

/** What a member is stubbed with in a `stubs` object: its result, or a function in its place. */
export type StubValue<Member> =
  IsAny<Member> extends true
    ? unknown
    : NonNullable<Member> extends (...args: infer Args) => infer Result
      ? Result | Awaited<Result> | ((...args: Args) => Result)
      : Member | (() => Member);
