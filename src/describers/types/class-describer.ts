import type { WithModes } from '../../mocha/interface.js';
import type { AnyClass, InstanceOf } from '../../reflect/classes.js';
import type { ClassOptions } from '../options.js';
import type { KeptList, WithKept } from './kept.js';
import type { DescribeMethod, DescribeStatic, MemberName } from './method-describer.js';

/** The options never decide the types, except that `accessors: true` opens the describer to accessors' names. */
type Options<Target, Class, Accessors, Keep extends KeptList, Deep extends KeptList> = WithKept<
  ClassOptions<Target, MemberName<Target, Class>>,
  Target | Class,
  Keep,
  Deep
> & {
  accessors?: Accessors;
};

type Body<Describer> = (this: Mocha.Suite, describer: NoInfer<Describer>) => void;

interface ClassDescriber {
  <
    Target extends InstanceOf<Class>,
    Class extends AnyClass = AnyClass,
    Accessors extends boolean = false,
    const Keep extends KeptList = KeptList,
    const Deep extends KeptList = KeptList,
  >(
    cls: Class,
    bootstrap: () => PromiseLike<Target> | Target,
    options: Options<Target, Class, Accessors, Keep, Deep>,
    body: Body<DescribeMethod<Target, Class, Accessors>>,
  ): Mocha.Suite;
  <Target extends InstanceOf<Class>, Class extends AnyClass = AnyClass>(
    cls: Class,
    bootstrap: () => PromiseLike<Target> | Target,
    body: Body<DescribeMethod<Target, Class>>,
  ): Mocha.Suite;
  /** With no bootstrap, each parameter of the constructor gets a fresh fake. */
  <
    Class extends AnyClass,
    Accessors extends boolean = false,
    const Keep extends KeptList = KeptList,
    const Deep extends KeptList = KeptList,
  >(
    cls: Class,
    options: Options<InstanceOf<Class>, Class, Accessors, Keep, Deep> & { call?: never },
    body: Body<DescribeMethod<InstanceOf<Class>, Class, Accessors>>,
  ): Mocha.Suite;
  <Class extends AnyClass>(cls: Class, body: Body<DescribeMethod<InstanceOf<Class>, Class>>): Mocha.Suite;
  /**
   * The same as `describeStaticClass`.
   *
   * @example
   * describeClass.static(Orders, (describeStatic) => {});
   */
  static: DescribeStaticClass;
  /**
   * The class's whole suite once per configuration, titled from its `label` or its value.
   *
   * @example
   * describeClass.each([{ label: 'memory' }, { label: 'disk' }])(
   *   Store,
   *   (config) => new Store(config.label),
   *   { teardown: (store, config) => store.close() },
   *   (describeMethod, config) => {},
   * );
   */
  each<Config>(configs: Iterable<Config>): ConfiguredClassDescriber<Config>;
}

type ConfiguredBody<Describer, Config> = (this: Mocha.Suite, describer: NoInfer<Describer>, config: Config) => void;

interface ConfiguredClassDescriber<Config> {
  <
    Target extends InstanceOf<Class>,
    Class extends AnyClass = AnyClass,
    Accessors extends boolean = false,
    const Keep extends KeptList = KeptList,
    const Deep extends KeptList = KeptList,
  >(
    cls: Class,
    bootstrap: (config: Config) => PromiseLike<Target> | Target,
    options: WithKept<Omit<ClassOptions<Target, MemberName<Target, Class>>, 'teardown'>, Target | Class, Keep, Deep> & {
      accessors?: Accessors;
      teardown?: (target: NoInfer<Target>, config: Config) => unknown;
    },
    body: ConfiguredBody<DescribeMethod<Target, Class, Accessors>, Config>,
  ): Mocha.Suite[];
  <Target extends InstanceOf<Class>, Class extends AnyClass = AnyClass>(
    cls: Class,
    bootstrap: (config: Config) => PromiseLike<Target> | Target,
    body: ConfiguredBody<DescribeMethod<Target, Class>, Config>,
  ): Mocha.Suite[];
}

interface StaticClassDescriber {
  <
    Class extends AnyClass,
    Accessors extends boolean = false,
    const Keep extends KeptList = KeptList,
    const Deep extends KeptList = KeptList,
  >(
    cls: Class,
    options: Options<Class, Class, Accessors, Keep, Deep>,
    body: Body<DescribeStatic<Class, Accessors>>,
  ): Mocha.Suite;
  <Class extends AnyClass>(cls: Class, body: Body<DescribeStatic<Class>>): Mocha.Suite;
}

interface StructDescriber {
  <
    Struct extends object,
    Accessors extends boolean = false,
    const Keep extends KeptList = KeptList,
    const Deep extends KeptList = KeptList,
  >(
    struct: Struct,
    title: string,
    options: Options<Struct, Struct, Accessors, Keep, Deep>,
    body: Body<DescribeStatic<Struct, Accessors>>,
  ): Mocha.Suite;
  <Struct extends object>(struct: Struct, title: string, body: Body<DescribeStatic<Struct>>): Mocha.Suite;
}

export type DescribeClass = WithModes<ClassDescriber>;
export type DescribeStaticClass = WithModes<StaticClassDescriber>;
export type DescribeStruct = WithModes<StructDescriber>;
