import type { AnyClass, InstanceOf } from '../isolation/class-types.js';
import type { DescribeMethod, DescribeStatic, MemberName, WithModes } from './method-describer-types.js';
import type { ClassOptions } from './options.js';

/** The options never decide the types, except that `accessors: true` opens the describer to accessors' names. */
type Options<Target, Class, Accessors> = NoInfer<ClassOptions<Target, MemberName<Target, Class>>> & {
  accessors?: Accessors;
};

type Body<Describer> = (this: Mocha.Suite, describer: NoInfer<Describer>) => void;

interface ClassDescriber {
  <Target extends InstanceOf<Class>, Class extends AnyClass = AnyClass, Accessors extends boolean = false>(
    cls: Class,
    bootstrap: () => PromiseLike<Target> | Target,
    options: Options<Target, Class, Accessors>,
    body: Body<DescribeMethod<Target, Class, Accessors>>,
  ): Mocha.Suite;
  <Target extends InstanceOf<Class>, Class extends AnyClass = AnyClass>(
    cls: Class,
    bootstrap: () => PromiseLike<Target> | Target,
    body: Body<DescribeMethod<Target, Class>>,
  ): Mocha.Suite;
  /**
   * The same as `describeStaticClass`.
   *
   * @example
   * describeClass.static(Orders, (describeStatic) => {});
   */
  static: DescribeStaticClass;
}

interface StaticClassDescriber {
  <Class extends AnyClass, Accessors extends boolean = false>(
    cls: Class,
    options: Options<Class, Class, Accessors>,
    body: Body<DescribeStatic<Class, Accessors>>,
  ): Mocha.Suite;
  <Class extends AnyClass>(cls: Class, body: Body<DescribeStatic<Class>>): Mocha.Suite;
}

interface StructDescriber {
  <Struct extends object, Accessors extends boolean = false>(
    struct: Struct,
    title: string,
    options: Options<Struct, Struct, Accessors>,
    body: Body<DescribeStatic<Struct, Accessors>>,
  ): Mocha.Suite;
  <Struct extends object>(struct: Struct, title: string, body: Body<DescribeStatic<Struct>>): Mocha.Suite;
}

export type DescribeClass = WithModes<ClassDescriber>;
export type DescribeStaticClass = WithModes<StaticClassDescriber>;
export type DescribeStruct = WithModes<StructDescriber>;
