/** Part of an error's message, a pattern for it, or the error's class. */
type ErrorPattern = string | RegExp | (abstract new (...args: never[]) => unknown);

type Signature<Owner, Name> = Name extends keyof Owner
  ? NonNullable<Owner[Name]> extends (...args: infer Args) => infer Result
    ? { args: Args; result: Result }
    : { args: [] | [Owner[Name]]; result: Owner[Name] | undefined }
  : { args: unknown[]; result: unknown };

type Stub<Member> =
  NonNullable<Member> extends (...args: infer Args) => infer Result
    ? Result | Awaited<Result> | ((...args: Args) => Result)
    : Member | (() => Member);

type Stubs<Siblings, Name> = {
  [Key in Exclude<keyof Siblings, (string extends Name ? never : Name) | 'prototype'>]?: Stub<Siblings[Key]>;
};

type OneOf<Choices> = {
  [Chosen in keyof Choices]: Pick<Choices, Chosen> & { [Other in Exclude<keyof Choices, Chosen>]?: never };
}[keyof Choices];

type Outcomes<Result> = OneOf<{
  returns: Exclude<Result, PromiseLike<unknown>>;
  throws: ErrorPattern;
  resolves: unknown extends Result ? unknown : Awaited<Extract<Result, PromiseLike<unknown>>>;
  rejects: unknown extends Result
    ? ErrorPattern
    : [Extract<Result, PromiseLike<unknown>>] extends [never]
      ? never
      : ErrorPattern;
}>;

type Arguments<Args extends unknown[]> = [] extends Args ? { args?: Readonly<Args> } : { args: Readonly<Args> };

/**
 * One entry of `it.cases`: the arguments of a call, stubs for its siblings, and how it must end.
 *
 * @example
 * const cases: Case<Orders, 'total'>[] = [{ stubs: { subtotal: 10 }, returns: 12 }];
 */
export type Case<Owner, Name, Class = unknown> = { title?: string; stubs?: Stubs<Owner & Class, Name> } & Arguments<
  Signature<Owner, Name>['args']
> &
  Outcomes<Signature<Owner, Name>['result']>;
