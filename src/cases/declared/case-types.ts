import type { IsAny, KnownName, MemberOf, StubValue } from '../../reflect/member-types.js';
import type { ErrorPattern } from './error-patterns.js';

type SignatureOf<Member> =
  IsAny<Member> extends true
    ? { args: unknown[]; result: unknown }
    : unknown extends Member
      ? { args: unknown[]; result: unknown }
      : NonNullable<Member> extends (...args: infer Args) => infer Result
        ? { args: Args; result: Result }
        : { args: [] | [Member]; result: Member | undefined };

type Signature<Owner, Name> = Name extends unknown ? SignatureOf<MemberOf<Owner, Name>> : never;

type UnderTest<Name> = (string extends Name ? never : Name) | 'prototype';

/** `Named` has the keys that a table uses, among which are those that the types do not offer. */
type Stubs<Siblings, Name, Named extends string> = {
  [Key in Exclude<keyof Siblings, UnderTest<Name>>]?: StubValue<Siblings[Key]>;
} & {
  [Key in Named]?: [KnownName<Siblings, Exclude<Key, UnderTest<Name>>>] extends [never]
    ? never
    : StubValue<MemberOf<Siblings, Key>>;
};

type OneOf<Choices> = {
  [Chosen in keyof Choices]: Pick<Choices, Chosen> & { [Other in Exclude<keyof Choices, Chosen>]?: never };
}[keyof Choices];

type Outcomes<Result> = OneOf<{
  returns: Exclude<Result, PromiseLike<unknown>>;
  /** Gets the result, awaited. It fails the case by throwing, or by returning anything falsy but `undefined`. */
  check: (result: Awaited<Result>) => unknown;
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
export type Case<Owner, Name, Class = unknown, Stubbed extends string = never> = {
  title?: string;
  stubs?: Stubs<Owner & Class, Name, Stubbed>;
} & Arguments<Signature<Owner, Name>['args']> &
  Outcomes<Signature<Owner, Name>['result']>;
