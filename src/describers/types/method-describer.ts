import type { InstanceIt, StaticIt } from '../../cases/it-types.js';
import type { WithModes } from '../../mocha/interface.js';
import type { MethodOptions } from '../options.js';
import type { KeptList, WithKept } from './kept.js';

/**
 * The names of a type's public methods.
 *
 * @example
 * const names: MethodName<Orders>[] = ['total', 'subtotal'];
 */
export type MethodName<Owner> = Exclude<
  { [Name in keyof Owner]-?: NonNullable<Owner[Name]> extends Function ? Name : never }[keyof Owner],
  number
>;

/** The names that `keep` takes. */
export type MemberName<Target, Class> = Exclude<keyof Target | keyof Class, number | 'prototype'>;

/** Types cannot tell an accessor from a field, so other names than methods pass only with `accessors: true`. */
type Describable<Owner, Accessors> = 'constructor' | ([Accessors] extends [true] ? keyof Owner : MethodName<Owner>);

/** Accepts a name only where it was cast, as in `'round' as keyof Orders`. */
type CastName<Owner, Name> = keyof Owner extends Name ? Name : never;

/** An instance block also knows its class, whose statics its cases may stub. */
type Side = { class: unknown } | 'static';

type Body<On extends Side, Owner, Name> = On extends { class: infer Class }
  ? (this: Mocha.Suite, it: InstanceIt<Owner, Name, Class>, getTarget: () => Owner) => void
  : (this: Mocha.Suite, it: StaticIt<Owner, Name>) => void;

interface BlockDescriber<On extends Side, Owner, Names, Options extends { keep?: KeptList }> {
  <Name extends keyof Owner>(name: CastName<Owner, Name>, body: Body<On, Owner, string>): Mocha.Suite;
  <Name extends keyof Owner, const Keep extends KeptList = KeptList, const Deep extends KeptList = KeptList>(
    name: CastName<Owner, Name>,
    options: WithKept<Options, Owners<On, Owner>, Keep, Deep>,
    body: Body<On, Owner, string>,
  ): Mocha.Suite;
  <Name extends keyof Owner, const Keep extends KeptList = KeptList, const Deep extends KeptList = KeptList>(
    name: Name,
    options: WithKept<Options, Owners<On, Owner>, Keep, Deep> & { accessors: true },
    body: Body<On, Owner, Name>,
  ): Mocha.Suite;
  <Name extends Names, const Keep extends KeptList = KeptList, const Deep extends KeptList = KeptList>(
    name: Name,
    options: WithKept<Options, Owners<On, Owner>, Keep, Deep>,
    body: Body<On, Owner, Name>,
  ): Mocha.Suite;
  <Name extends Names>(name: Name, body: Body<On, Owner, Name>): Mocha.Suite;
}

type Owners<On extends Side, Owner> = Owner | (On extends { class: infer Class } ? Class : never);

interface PrivateDescriber<On extends Side, Owner, Options> {
  <Name extends string | symbol>(name: Name, options: Options, body: Body<On, Owner, Name>): Mocha.Suite;
  <Name extends string | symbol>(name: Name, body: Body<On, Owner, Name>): Mocha.Suite;
}

interface MemberDescriber<On extends Side, Owner, Kept, Accessors>
  extends BlockDescriber<On, Owner, Describable<Owner, Accessors>, MethodOptions<Owner, Kept>> {
  /**
   * The same for a name that the types do not offer: a `private` or `protected` member, or an accessor.
   * The name is checked when the tests run.
   *
   * @example
   * describeMethod.private('round', (it) => {
   *   it('rounds up', (target) => expect(target['round'](1.5)).to.equal(2));
   * });
   */
  private: WithModes<PrivateDescriber<On, Owner, MethodOptions<Owner, Kept | (string & {})>>>;
}

/**
 * Opens the block of one static method, or of one function of a struct.
 *
 * @example
 * const describeTax = (describeStatic: DescribeStatic<typeof Orders>) => describeStatic('tax', (it) => {});
 */
export type DescribeStatic<Subject, Accessors = false> = WithModes<
  MemberDescriber<'static', Subject, MemberName<Subject, Subject>, Accessors>
>;

/**
 * Opens the block of one instance method.
 *
 * @example
 * const describeTotal = (describeMethod: DescribeMethod<Orders>) => describeMethod('total', (it) => {});
 */
export type DescribeMethod<Target, Class = unknown, Accessors = false> = WithModes<
  MemberDescriber<{ class: Class }, Target, MemberName<Target, Class>, Accessors> & {
    /**
     * Opens the block of one static method. Its tests get no instance.
     *
     * @example
     * describeMethod.static('tax', (it) => {
     *   it('is a fifth', () => expect(Orders.tax(10)).to.equal(2));
     * });
     */
    static: DescribeStatic<Class, Accessors>;
  }
>;
