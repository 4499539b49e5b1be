import { expectTypeOf } from 'expect-type';
import { describeClass, describeStaticClass, fake } from 'mocha-solitary';
import { stub } from 'mocha-solitary/sinon';
import sinon, { type SinonStub } from 'sinon';

class Base {
  protected async load(id: string): Promise<number> {
    return id.length;
  }
}
class Mailer {
  private constructor(readonly sender: string) {}
  send(): void {}
}
class Orders extends Base {
  constructor(private readonly mailer: Mailer) {
    super();
  }
  total(net: number): number {
    return this.round(net) + Orders.rate();
  }
  private round(amount: number): number {
    return amount;
  }
  private static rate(): number {
    return 1;
  }
  static tax(): number {
    return 1;
  }
}
/** As a declaration file has it. */
declare class Published {
  run(): void;
  private hidden: any;
}

describeClass(Orders, { keep: ['round', 'tax', 'rate', Base], keepDeep: ['load'], teardown: (target) => target.total(1) }, (describeMethod) => {
  describeMethod('total', { keep: ['load', 'rate'] }, (it) => {
    it('is typed', (target) => {
      expectTypeOf(target).toEqualTypeOf<Orders>();
      expectTypeOf(stub(target, 'round')).toEqualTypeOf<SinonStub<[amount: number], number>>();
      expectTypeOf(sinon.stub(target, 'round')).toEqualTypeOf<SinonStub<[amount: number], number>>();
      stub(target, 'load').withArgs('a').resolves(1);
      stub(target, 'total').returns(1);
      stub(Orders, 'rate').returns(1);
      stub(target['mailer'], 'send');
      sinon.stub(target, 'round' as any).returns('anything');
      const { load, round } = stub(target, { load: 1, round: (amount) => amount + 1 });
      expectTypeOf(load).toEqualTypeOf<SinonStub<[id: string], Promise<number>>>();
      expectTypeOf(round.firstCall.args).toEqualTypeOf<[amount: number]>();

      // @ts-expect-error misspelt
      stub(target, 'rond');
      // @ts-expect-error misspelt
      sinon.stub(target, 'rond');
      // @ts-expect-error misspelt
      stub(target, { rond: 1 });
      // @ts-expect-error a wrong result
      stub(target, 'round').returns('1');
      // @ts-expect-error a wrong result
      stub(target, { load: 'one' });
    });
    it.cases([
      { args: [1], stubs: { round: 1, rate: 1 }, returns: 2 },
      { args: [1], stubs: { load: 1, round: (amount) => amount }, returns: 2 },
    ]);
    // @ts-expect-error a wrong result
    it.cases([{ args: [1], stubs: { round: 'one' }, returns: 2 }]);
    // @ts-expect-error misspelt
    it.cases([{ args: [1], stubs: { rond: 1 }, returns: 2 }]);
  });
  describeMethod.private('round', (it) => {
    it.cases([{ args: [1], returns: 1 }]);
    // @ts-expect-error a wrong argument
    it.cases([{ args: ['1'], returns: 1 }]);
  });
  // @ts-expect-error misspelt
  describeMethod('total', { keepDeep: ['lod'] }, () => {});
});

describeClass(Orders, (describeMethod) => describeMethod('total', () => {}));
describeClass(Orders, () => new Orders(fake(Mailer)), { keep: ['round'] }, () => {});
describeStaticClass(Orders, { keep: ['rate'] }, () => {});
// @ts-expect-error misspelt
describeClass(Orders, { keep: ['rond'] }, () => {});
describeClass(Published, { keep: ['hidden'] }, (describeMethod) => {
  describeMethod('run', (it) => {
    it('takes anything', (target) => stub(target, 'hidden').withArgs(1).returns(2));
    it.cases([{ stubs: { hidden: 1 }, returns: undefined }]);
  });
});

expectTypeOf(fake(Mailer, { sender: 'shop' })).toEqualTypeOf<Mailer>();
// @ts-expect-error a wrong member
fake(Mailer, { sender: 1 });

expectTypeOf(fake.callable<typeof Mailer>('Mailer')).toEqualTypeOf<typeof Mailer>();
expectTypeOf(fake.callable<{ (): void; id: number }>('log', { id: 1 }).id).toEqualTypeOf<number>();
// @ts-expect-error A member must have its type.
fake.callable<{ (): void; id: number }>('log', { id: 'one' });
