import { expectTypeOf } from 'expect-type';
import { describe, describeClass, it, row, table } from 'mocha-solitary';
import { casesFrom } from 'mocha-solitary/files';
import { snapshot } from 'mocha-solitary/snapshot';

it.each([[1, 'a'], row.skip([2, 'b'])])('tuples', (n, text, done) => {
  expectTypeOf(n).toEqualTypeOf<number>();
  expectTypeOf(text).toEqualTypeOf<string>();
  expectTypeOf(done).toEqualTypeOf<Mocha.Done>();
}).timeout(5).retries(1).slow('1s');
it.only.each([[1, 'a'], [2, 'b']] as const)('constants', (n) => expectTypeOf(n).toEqualTypeOf<1 | 2>());
it.each([{ n: 1 }, row.only({ n: 2 })])(({ n }) => n.toFixed(), ({ n }) => expectTypeOf(n).toEqualTypeOf<number>());
it.each([[1, 'a']])(([n, text]) => text.repeat(n), () => {});
it.each([[1, 'a']])((n: number, text: string) => text.repeat(n), () => {});
it.each([1, row.skip(2)])('values', (n) => expectTypeOf(n).toEqualTypeOf<number>());
it.each([[1]] as number[][])('arrays', (a, b) => expectTypeOf([a, b]).toEqualTypeOf<number[]>());
it.each(async () => [{ id: 'a' }])('late', ({ id }) => expectTypeOf(id).toEqualTypeOf<string>());
it.each(() => [[1, 'a']])('late tuples', (_n, text) => expectTypeOf(text).toEqualTypeOf<string>());
it.each`a | b ${1} | ${2}`('table', ({ a }) => expectTypeOf(a).toExtend<number>());
it.each<{ a: number; b: string }>`a | b ${1} | ${'x'}`('typed table', ({ b }) => expectTypeOf(b).toEqualTypeOf<string>());
it.each(casesFrom<{ net: number }>('a.csv', { columns: { net: Number } }))('file', ({ net }) => expectTypeOf(net).toEqualTypeOf<number>());
it.each(casesFrom('a.csv'))('untyped file', ({ net }) => expectTypeOf(net).toBeUnknown());
describe.each([['a', 1]])('suite', (text, n) => expectTypeOf([text, n] as const).toEqualTypeOf<readonly [string, number]>());
it.each(table([['net', 'name'], [1, 'a'], [2, 'b']]))('headed', (cells) => expectTypeOf(cells).toEqualTypeOf<{ net: number; name: string }>());
it.each(table<{ net: number }>('net\n1'))('text', ({ net }) => expectTypeOf(net).toEqualTypeOf<number>());

// @ts-expect-error the wrong type for a column
it.each([[1, 'a']])('row', (_n: string) => {});
// @ts-expect-error no such field
it.each([{ n: 1 }])('row', ({ m }) => m);
// @ts-expect-error needs a describer
it.cases([]);

class Calc {
  add(a: number, b: number): number {
    return a + b;
  }
  async half(n: number): Promise<number> {
    return n / 2;
  }
  clear(): void {}
  static parse(text: string): number {
    return Number(text);
  }
}

describeClass(Calc, () => new Calc(), (describeMethod) => {
  describeMethod('add', (it) => {
    it.each([[1, 'a']])('target first', (target, n) => expectTypeOf([target, n] as const).toEqualTypeOf<readonly [Calc, number]>());
    it.cases([
      { args: [1, 2], returns: 3 },
      row.skip({ args: [1, 2], returns: 3 }),
      { title: 'stubs', args: [1, 2], stubs: { half: 1, clear: undefined, parse: (text) => text.length }, throws: RangeError },
    ]);
    it.cases(casesFrom('add.yaml'));
    // @ts-expect-error a wrong argument
    it.cases([{ args: [1, '2'], returns: 3 }]);
    // @ts-expect-error no arguments
    it.cases([{ returns: 3 }]);
    // @ts-expect-error a wrong result
    it.cases([{ args: [1, 2], returns: '3' }]);
    // @ts-expect-error not async
    it.cases([{ args: [1, 2], resolves: 3 }]);
    // @ts-expect-error not async
    it.cases([{ args: [1, 2], rejects: Error }]);
    // @ts-expect-error two outcomes
    it.cases([{ args: [1, 2], returns: 3, throws: Error }]);
    // @ts-expect-error no outcome
    it.cases([{ args: [1, 2] }]);
    // @ts-expect-error a wrong stub
    it.cases([{ args: [1, 2], stubs: { half: 'one' }, returns: 3 }]);
    // @ts-expect-error no such sibling
    it.cases([{ args: [1, 2], stubs: { hlf: 1 }, returns: 3 }]);
    // @ts-expect-error the method under test
    it.cases([{ args: [1, 2], stubs: { add: 1 }, returns: 3 }]);
  });
  describeMethod('half', (it) => {
    it.cases([{ args: [2], resolves: 1 }, { args: [3], rejects: /odd/ }]);
    it.cases([{ args: [2], resolves: 1 }] as const);
    it.cases([{ args: [2], check: (half) => expectTypeOf(half).toEqualTypeOf<number>() }, { args: [3], rejects: { name: 'RangeError' } }]);
    // @ts-expect-error async
    it.cases([{ args: [2], returns: 1 }]);
  });
  describeMethod('clear', (it) => it.cases([{ returns: undefined }]));
  describeMethod.private('hidden', (it) => it.cases([{ args: ['any'], stubs: { add: 1 }, resolves: 1 }]));
  describeMethod.static('parse', (it) => it.cases([{ args: ['1'], returns: 1 }]));
});

describeClass.each([{ label: 'a', base: 1 }])(
  Calc,
  (config) => (expectTypeOf(config.base).toEqualTypeOf<number>(), new Calc()),
  { keep: ['half'], teardown: (target, config) => target.add(config.base, 1) },
  (describeMethod, config) => {
    describeMethod('add', (it) => it.cases([{ args: [config.base, 1], returns: 2 }]));
    // @ts-expect-error misspelt
    describeMethod('ad', () => {});
  },
);

expectTypeOf(snapshot(new Calc().add, [1, 2])).toBeVoid();
const pending = snapshot(new Calc().half, 1, [2]);
expectTypeOf(pending).toEqualTypeOf<Promise<void>>();
snapshot({ name: 'a', file: 'b' }, 1);
// @ts-expect-error a wrong input
void snapshot(Calc.parse, 1);
