import { expectTypeOf } from 'expect-type';
import { configure, describeClass, describeStaticClass, describeStruct, fake, getFakeInstance } from 'mocha-solitary';

class Base {
  save(): void {}
}
class Orders extends Base {
  count = 0;
  readonly id = 'a';
  onChange = (): void => {};
  get size(): number {
    return this.round();
  }
  total(): number {
    return 1;
  }
  *[Symbol.iterator]() {}
  private round(): number {
    return 1;
  }
  static limit = 5;
  static tax(): number {
    return 1;
  }
}

describeClass(
  Orders,
  () => new Orders(),
  function (describeMethod) {
    expectTypeOf(this).toEqualTypeOf<Mocha.Suite>();
    const suite = describeMethod('total', (it, getTarget) => {
      expectTypeOf(getTarget()).toEqualTypeOf<Orders>();
      it('has a target', function (target, done) {
        expectTypeOf(target).toEqualTypeOf<Orders>();
        expectTypeOf(done).toEqualTypeOf<Mocha.Done>();
        expectTypeOf(this).toEqualTypeOf<Mocha.Context>();
      }).timeout(5);
    });
    expectTypeOf(suite).toEqualTypeOf<Mocha.Suite>();
    describeMethod.static('tax', (it) => it('has none', (done) => expectTypeOf(done).toEqualTypeOf<Mocha.Done>()));

    for (const name of ['save', 'onChange', 'constructor', Symbol.iterator] as const) {
      describeMethod.only(name, () => {});
    }
    describeMethod.skip.static('constructor', () => {});
    describeMethod('size', { accessors: true }, () => {});
    describeMethod.private('round', (it) => it('is typed', (target) => expectTypeOf(target).toEqualTypeOf<Orders>()));
    describeMethod('round' as any, (it) => it('is typed', (target) => expectTypeOf(target).toEqualTypeOf<Orders>()));
    describeMethod('round' as keyof Orders, () => {});
    describeMethod('total', { keep: ['save', 'tax', Base], teardown: (target) => target.count }, () => {});

    // @ts-expect-error misspelt
    describeMethod('totl', () => {});
    // @ts-expect-error a field
    describeMethod('count', () => {});
    // @ts-expect-error a read-only field
    describeMethod('id', {}, () => {});
    // @ts-expect-error a static
    describeMethod('tax', () => {});
    // @ts-expect-error private
    describeMethod('round', () => {});
    // @ts-expect-error not a static
    describeMethod.static('total', () => {});
    // @ts-expect-error a static field
    describeMethod.static('limit', () => {});
    // @ts-expect-error not a member
    describeMethod('total', { keep: ['sve'] }, () => {});
    // @ts-expect-error an option of the class
    describeMethod('total', { exhaustive: true }, () => {});
  },
);

describeClass(
  Orders,
  async () => new Orders(),
  { accessors: true, keep: ['tax'], teardown: (target) => target.total() },
  (describeMethod) => {
    describeMethod('size', (it) => it('is awaited', (target) => expectTypeOf(target).toEqualTypeOf<Orders>()));
    // @ts-expect-error misspelt
    describeMethod('sze', () => {});
  },
);

// @ts-expect-error another class's instance
describeClass(Orders, () => new Base(), () => {});
// @ts-expect-error no instance
describeClass(Orders, () => {}, () => {});
// @ts-expect-error not a class
describeClass(new Orders(), () => new Orders(), () => {});
// @ts-expect-error an unknown option
describeClass(Orders, () => new Orders(), { strcit: true }, () => {});
// @ts-expect-error not a member
describeClass(Orders, () => new Orders(), { keep: ['sve'] }, () => {});
// @ts-expect-error an unknown option
configure({ strcit: true });

abstract class Shape {
  abstract area(): number;
}
class Square extends Shape {
  area = (): number => 1;
}
describe.class(
  Shape,
  () => new Square(),
  (describeMethod) => describeMethod('area', (_it, getTarget) => expectTypeOf(getTarget()).toEqualTypeOf<Square>()),
);

class Single {
  private constructor() {}
  static create(): Single {
    return new Single();
  }
  run(): void {}
}
describeClass(Single, Single.create, (describeMethod) => [
  describeMethod('run', () => {}),
  describeMethod.static('create', () => {}),
]);
describeStaticClass(Single, (describeStatic) => {
  describeStatic('create', () => {});
  // @ts-expect-error an instance method
  describeStatic('run', () => {});
});

class Box<T> {
  constructor(readonly value: T) {}
  get(): T {
    return this.value;
  }
}
describeClass(
  Box,
  () => new Box(1),
  (describeMethod) =>
    describeMethod('get', (it) =>
      it('keeps its parameter', (target) => expectTypeOf(target.get()).toEqualTypeOf<number>()),
    ),
);

describeStruct({ add: () => 1, zero: 0 }, 'maths', { keep: ['add'] }, (describeFunction) => {
  describeFunction('add', () => {});
  // @ts-expect-error data
  describeFunction('zero', () => {});
});

expectTypeOf(getFakeInstance(Orders)).toEqualTypeOf<Orders>();
expectTypeOf(getFakeInstance(Box, () => new Box('a'))).toEqualTypeOf<Box<string>>();
expectTypeOf(fake<Orders>('orders', { count: 1 })).toEqualTypeOf<Orders>();
expectTypeOf(new Box<Orders>(fake('orders', { count: 1 })).get()).toEqualTypeOf<Orders>();
// @ts-expect-error a wrong member
fake<Orders>('orders', { count: 'one' });
