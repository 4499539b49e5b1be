// Compiled to ES5 with legacy decorators, and to ES2022 with standard ones.
import { deepStrictEqual, throws } from 'node:assert';
import { describeClass } from 'mocha-solitary';

type Method = (...args: unknown[]) => unknown;

function exclaiming(first: any, _name: any, descriptor?: PropertyDescriptor): any {
  const real: Method = descriptor ? descriptor.value : first;
  function wrapper(this: unknown): string {
    return `${real.call(this)}!`;
  }
  return descriptor ? { ...descriptor, value: wrapper } : wrapper;
}

class Base {
  title(): string {
    return 'base';
  }
  save(): void {}
  static connect(): void {}
}

class Failure extends Base {}

class Page extends Base {
  static Failure = Failure;
  render = (): string => 'real';
  @exclaiming
  override title(): string {
    return super.title();
  }
  @exclaiming
  heading(): string {
    return this.title();
  }
}

describeClass(
  Page,
  () => new Page(),
  (describeMethod) => {
    describeMethod('title', (it) => {
      it('is live through its decorator and super', (target) => deepStrictEqual(target.title(), 'base!'));
      it('leaves a class in a property alone', () => deepStrictEqual(Page.Failure, Failure));
    });
    describeMethod('heading', (it) => {
      it('has every sibling guarded', (target) => {
        throws(() => target.heading(), /title not mocked yet/);
        throws(() => target.save(), /save not mocked yet/);
        throws(() => target.render(), /render not mocked yet/);
        throws(() => Page.connect(), /connect not mocked yet/);
      });
    });
  },
);
