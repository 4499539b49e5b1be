import { expect } from 'chai';
import sinon from 'sinon';
import { configure, describeClass, describeStaticClass, describeStruct } from '../../src/index.js';
import { runSuite } from '../../src/testing.js';
import { createOrders } from '../support/orders.js';
import { expectToPass, failureOf, lines, method, nextTask, outcomesOf, testsOf } from '../support/outcomes.js';

describe('options', () => {
  const Orders = createOrders();
  const make = () => new Orders();
  afterEach(() =>
    configure({ keep: [], strict: undefined, accessors: undefined, exhaustive: undefined, teardown: undefined }),
  );

  it('add up their keep lists, and let a configured name be absent', () => {
    configure({ keep: ['rate', 'elsewhere'] });
    return expectToPass(1, () =>
      describeClass(Orders, make, { keep: ['tax'] }, (describeMethod) =>
        describeMethod('total', { keep: ['subtotal'] }, (it) =>
          it('test', (target) => expect([target.total(), Orders.rate()]).to.eql([12, 0.2])),
        ),
      ),
    );
  });

  it('let the nearest setting win', async () => {
    configure({ strict: true });
    const unused = (it) => it('test', (target) => void sinon.stub(target, 'subtotal'));
    const tests = await testsOf(() => {
      describeClass(Orders, make, (describeMethod) => describeMethod('total', unused));
      describeClass(Orders, make, { strict: false }, (describeMethod) => [
        describeMethod('total', unused),
        describeMethod('total', { strict: true }, unused),
      ]);
    });
    expect(tests.map(({ state }) => state)).to.eql(['failed', 'passed', 'failed']);
  });

  it('keep all that a base class declares, and nothing else', async () => {
    class Root {
      root() {}
    }
    class Base extends Root {
      field = () => 'of the base';
      base() {}
      overridden() {}
      static base() {}
    }
    class Child extends Base {
      own = () => 'of the child';
      overridden() {}
    }
    const calls = ['field', 'base', 'own', 'overridden', 'root'].map((key) => (target) => void target[key]());
    expect(await outcomesOf(method(Child, 'constructor', { keep: [Base] }, () => Child.base(), ...calls))).to.eql([
      ...Array(3).fill('passed'),
      ...['own', 'overridden', 'root'].map((name) => `${name} not mocked yet`),
    ]);
  });

  it('keep the class under test itself, with or without an instance', () =>
    expectToPass(2, () => {
      method(Orders, 'total', { keep: [Orders] }, (target) => expect(target.total()).to.equal(12))();
      describeStaticClass(Orders, { keep: [Orders] }, (describeStatic) =>
        describeStatic('rate', (it) => it('test', () => expect(Orders.rate()).to.equal(0.2))),
      );
    }));

  it('fail the tests whose keep names nothing of the class', async () => {
    class Child extends Orders {
      field = () => {};
    }
    const test = (it) => it('test', () => {});
    const outcomes = await outcomesOf(() => {
      method(Orders, 'total', { keep: ['subtotl'] }, () => {})();
      method(Orders, 'total', { keep: [Map] }, () => {})();
      describeStruct({ a() {} }, 'lib', { keep: ['b'] }, (describeFunction) => describeFunction('a', test));
      describeStaticClass(Child, { keep: [Orders, Child, 'total'] }, (describeStatic) => describeStatic('tax', test));
      describeClass(
        Child,
        () => new Child(),
        { keep: ['field'] },
        (describeMethod) => [describeMethod('total', test), describeMethod.static('tax', test)],
      );
    });
    expect(outcomes).to.eql([
      "keep lists 'subtotl', which Orders lacks. Did you mean 'subtotal'?",
      'keep lists the class Map, which Orders does not extend. Remove it from keep.',
      "keep lists 'b', which lib lacks. Did you mean 'a'?",
      ...Array(3).fill('passed'),
    ]);
  });

  it('are refused when unknown, mistyped or misplaced', async () => {
    expect(() => configure({ strcit: true })).to.throw("Unknown configure option 'strcit'. Did you mean 'strict'?");
    expect(() => configure({ keep: 'round' })).to.throw('The keep option of configure must be an array');
    expect(() => describeClass(Orders, make, { strict: 'yes' }, () => {})).to.throw(
      'must be true or false, but is "yes"',
    );
    expect(() => describeClass(Orders, make, ['round'], () => {})).to.throw('takes its options as an object');
    const misplaced = runSuite(() =>
      describeClass(Orders, make, (describeMethod) => describeMethod('total', { exhaustive: true }, () => {})),
    );
    expect(await misplaced.catch(String)).to.include('Move it from describeMethod to describeClass');
  });

  describe('exhaustive', () => {
    class Cart extends Orders {
      add() {}
      clear() {}
      get size() {
        return 0;
      }
      static empty() {}
      static Failure = class {};
    }
    const describing = (options, body) => () =>
      describeClass(Cart, () => new Cart(), { exhaustive: true, ...options }, body);

    it("lists the class's own methods that have no block", async () => {
      const error = await failureOf(describing({}, (describeMethod) => describeMethod('add', () => {})));
      expect(error.message).to.equal(
        lines(
          'Cart has 2 methods with no block. Add:',
          "  describeMethod('clear', (it) => {});",
          "  describeMethod.static('empty', (it) => {});",
        ),
      );
    });

    it('counts accessors only where they are guarded', async () => {
      const all = (describeMethod) => [
        describeMethod('add', () => {}),
        describeMethod.skip('clear', () => {}),
        describeMethod.static('empty', () => {}),
      ];
      await expectToPass(1, describing({}, all));
      expect((await failureOf(describing({ accessors: true }, all))).message).to.include("describeMethod('size'");
    });

    it('covers statics and structs, also from configure', async () => {
      configure({ exhaustive: true });
      const tests = await testsOf(() => [
        describeStaticClass(Cart, () => {}),
        describeStruct({ a() {} }, 'lib', () => {}),
      ]);
      expect(tests.map(({ error }) => error.message.split('\n').slice(1))).to.eql([
        ["  describeStatic('empty', (it) => {});"],
        ["  describeFunction('a', (it) => {});"],
      ]);
    });
  });

  describe('teardown', () => {
    const fail = (text) => () => Promise.reject(new Error(text));

    it("sees the real object, after the block's hooks and whatever the outcome", async () => {
      const log = [];
      const teardown = async (target) => log.push(target.total());
      const outcomes = await outcomesOf(() =>
        describeClass(Orders, make, { teardown }, (describeMethod) => {
          describeMethod('total', (it) => it('fails', (target) => sinon.stub(target, 'subtotal') && fail('no')()));
          describeMethod('total', (it) => [afterEach(() => log.push('hook')), it('passes', () => {})]);
          describeMethod('total', (it) => [
            beforeEach(function () {
              this.skip();
            }),
            it('skipped', () => {}),
          ]);
          describeMethod.static('tax', (it) => it('has no target', () => {}));
          describeMethod.static('tax', { teardown: (cls) => log.push(cls.name) }, (it) =>
            it('has the class', () => {}),
          );
        }),
      );
      expect(outcomes).to.eql(['no', 'passed', 'pending', 'passed', 'passed']);
      expect(log).to.eql([12, 'hook', 12, 12, 'Orders']);
    });

    it('runs although an afterEach hook fails', async () => {
      const teardown = sinon.spy();
      await runSuite(() =>
        describeClass(Orders, make, { teardown }, (describeMethod) =>
          describeMethod('total', (it) => [afterEach(fail('hook')), it('test', () => {})]),
        ),
      );
      expect(teardown.callCount).to.equal(1);
    });

    it('fails its test when it throws or hangs, and the rest still run', async () => {
      const tests = await testsOf(() => {
        method(
          Orders,
          'total',
          { teardown: fail('stuck') },
          () => {},
          fail('own'),
          function () {
            this.skip();
          },
        )();
        method(Orders, 'total', { teardown: () => new Promise(() => {}) }, function () {
          this.timeout(30);
        })();
      });
      expect(tests.map(({ error }) => error.message.replace(/\s+/g, ' '))).to.eql([
        'stuck This happened in the teardown.',
        'own Then the teardown failed: stuck This happened in the teardown.',
        'stuck This happened in the teardown.',
        "Timeout of 30ms exceeded. Make sure that the teardown's promise settles. This happened in the teardown.",
      ]);
    });

    it('leaves no timer behind that would keep the process waiting', async () => {
      const timers = () => process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length;
      await nextTask();
      const before = timers();
      await expectToPass(
        1,
        method(Orders, 'total', { teardown: async () => {} }, () => {}),
      );
      expect(timers()).to.equal(before);
    });

    it('has no deadline where the test has none', () =>
      expectToPass(
        1,
        method(Orders, 'total', { teardown: () => new Promise((resolve) => setTimeout(resolve, 10)) }, () => {}),
        { timeout: 0 },
      ));

    it('adds its failure to a test that is reported already', async () => {
      const block = (describeMethod) =>
        describeMethod('total', (it) => [afterEach(() => {}), it('a', () => {}), it('b', () => {})]);
      expect(await outcomesOf(() => describeClass(Orders, make, { teardown: fail('stuck') }, block))).to.eql([
        'passed',
        'stuck',
        'passed',
        'stuck',
      ]);
    });
  });
});
