import type { StubOf } from '../../cases/declared/sinon-stub.js';
import type { IsAny, KnownName, MemberOf } from '../../reflect/member-types.js';

// The line that an unmocked call offers must compile when it is pasted, and nothing at run time tells whether a
// member is private. So `sinon.stub` takes those names too.

type HiddenName<Owner, Name> =
  IsAny<Name> extends true ? never : Name extends keyof Owner ? never : KnownName<Owner, Name>;

/** A symbol whose type does not say which one it is. */
type LooseSymbol<Name> = IsAny<Name> extends true ? never : symbol extends Name ? Name : never;

declare module 'sinon' {
  interface SinonStubStatic {
    <Owner extends object, Name extends string>(
      object: Owner,
      name: Name & HiddenName<Owner, Name>,
    ): StubOf<MemberOf<Owner, Name>>;
    <Name extends symbol | undefined>(object: object, name: Name & LooseSymbol<Name>): StubOf<() => unknown>;
  }
}
