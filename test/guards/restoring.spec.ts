import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeClass } from '../../src/index.js';
import { runSuite } from '../../src/testing.js';
import { createOrders } from '../support/orders.js';
import { descriptorsOf, expectToPass, method, outcomesOf, sleep } from '../support/outcomes.js';

const fail = () => {
  throw new Error('on purpose');
};

describe('restoring', () => {
  afterEach(() => sinon.restore());

  const endings = {
    'a failure': [(it) => it('test', fail)],
    'a timeout': [(it) => it('test', (_target, _done) => {}), { timeout: 5 }],
    'an uncaught error': [(it) => it('test', (_target, _done) => void setTimeout(fail))],
    'a skip': [
      (it) =>
        it('test', function () {
          this.skip();
        }),
    ],
    'a skip in a hook': [
      (it) => [
        beforeEach(function () {
          this.skip();
        }),
        it('test', () => {}),
      ],
    ],
    retries: [(it) => it('test', fail), { retries: 2 }],
    bail: [(it) => [it('test', fail), it('never runs', fail)], { bail: true }],
    ...Object.fromEntries(
      ['before', 'beforeEach', 'afterEach', 'after'].map((hook) => [
        `a failing ${hook}`,
        [(it) => [globalThis[hook](fail), it('test', () => {})]],
      ]),
    ),
  };
  for (const [name, [declare, options]] of Object.entries(endings)) {
    it(`leaves the class and a shared target as found after ${name}`, async () => {
      const Orders = createOrders();
      const shared = Object.assign(new Orders(), { field: () => {} });
      const found = descriptorsOf(Orders, Orders.prototype, shared);
      const { tests, hooks } = await runSuite(() => {
        describeClass(
          Orders,
          () => shared,
          (describeMethod) => {
            after(fail);
            describeMethod('total', (it) => {
              beforeEach(() => {
                sinon.stub(Orders, 'tax');
                sinon.stub(shared, 'field');
                sinon.stub(Orders.prototype, 'subtotal');
                Object.assign(shared, { subtotal: () => 1, extra: sinon.stub() });
                Object.assign(Orders, { rate: () => 1, added: () => 1 });
              });
              declare(it);
            });
          },
        );
      }, options);
      expect([...tests, ...hooks].some(({ state }) => state !== 'passed')).to.equal(true);
      expect(descriptorsOf(Orders, Orders.prototype, shared)).to.eql(found);
      sinon.restore();
      expect(descriptorsOf(Orders, Orders.prototype, shared)).to.eql(found);
      expect(shared.total()).to.equal(12);
    });
  }

  it('leaves data alone, and a function that the target stored for itself', async () => {
    class Timer {
      static started = 0;
      callback = null;
      start() {
        Timer.started++;
        Timer.last = 'me';
        this.cancel = this.callback = () => {};
      }
    }
    const shared = new Timer();
    await expectToPass(
      1,
      method(Timer, 'start', { bootstrap: () => shared }, (target) => target.start()),
    );
    expect(Timer).to.include({ started: 1, last: 'me' });
    expect([typeof shared.cancel, typeof shared.callback]).to.eql(['function', 'function']);
  });

  it('undoes a deletion, a getter that throws and a mock that hides an inherited member', async () => {
    class Child extends createOrders() {
      get size() {
        return 1;
      }
      own() {}
    }
    const outcomes = await outcomesOf(
      method(
        Child,
        'total',
        { accessors: true },
        () => {
          delete Child.prototype.own;
          Child.tax = Child.prototype.subtotal = () => 1;
          Object.defineProperty(Child, 'rate', { get: fail, configurable: true });
          Object.defineProperty(Child.prototype, 'size', { get: () => 2 });
        },
        ...['own', 'subtotal', 'size'].map((key) => (target) => target[key]()),
        ...['tax', 'rate'].map((key) => () => Child[key]()),
      ),
    );
    expect(outcomes).to.eql([
      'passed',
      ...['own', 'subtotal', 'size', 'tax', 'rate'].map((name) => `${name} not mocked yet`),
    ]);
  });

  it("keeps a before hook's mock for its block alone", async () => {
    const Orders = createOrders();
    const outcomes = await outcomesOf(() =>
      describeClass(
        Orders,
        () => new Orders(),
        (describeMethod) => {
          describeMethod('total', (it) => {
            before(() => (Orders.tax = () => 5));
            it('replaces it', () => void (Orders.tax = () => 6));
            it('has it back', () => expect(Orders.tax()).to.equal(5));
          });
          describeMethod('subtotal', (it) => it('has none', () => Orders.tax()));
        },
      ),
    );
    expect(outcomes).to.eql(['passed', 'passed', 'tax not mocked yet']);
  });

  it('undoes a mock on the subclass that bootstrap makes', async () => {
    const Orders = createOrders();
    class Rush extends Orders {
      fee() {}
    }
    const mockFee = () => void (Rush.prototype.fee = () => {});
    const block = method(Orders, 'total', { bootstrap: () => new Rush() }, mockFee, (target) => target.fee());
    expect(await outcomesOf(block)).to.eql(['passed', 'fee not mocked yet']);
  });

  it('removes a function that a class-level hook added, and keeps one that it found', async () => {
    const Orders = Object.assign(createOrders(), { onError: sinon.stub(), limit: 1 });
    const found = descriptorsOf(Orders);
    await runSuite(() =>
      describeClass(
        Orders,
        () => new Orders(),
        (describeMethod) => {
          before(() => void Object.assign(Orders, { added() {}, limit() {} }));
          describeMethod('total', (it) => it('test', () => {}));
        },
      ),
    );
    expect(descriptorsOf(Orders)).to.eql(found);
  });

  it('lets outer hooks restore their own stubs', () => {
    const Orders = createOrders();
    return expectToPass(2, () =>
      describeClass(
        Orders,
        () => new Orders(),
        (describeMethod) => {
          beforeEach(() => sinon.stub(Orders, 'tax').returns(7));
          afterEach(() => Orders.tax.restore());
          describeMethod('total', (it) => [1, 2].map((n) => it(`test ${n}`, () => expect(Orders.tax()).to.equal(7))));
        },
      ),
    );
  });

  for (const way of ['stub', 'replace']) {
    it(`guards a member that sinon.${way} mocked before the suite, once it is restored`, async () => {
      const Base = createOrders();
      class Child extends Base {}
      const found = descriptorsOf(Base, Child, Base.prototype);
      const mockIt = (object, key) =>
        way === 'stub' ? sinon.stub(object, key).returns(5) : sinon.replace(object, key, sinon.fake.returns(5));
      mockIt(Base.prototype, 'subtotal');
      sinon.stub(Child, 'tax').returns(5);
      const bodies = [
        (target) => expect([target.subtotal(), Child.tax()]).to.eql([5, 5]),
        (target) => target.subtotal(),
        () => Child.tax(),
      ];
      expect(await outcomesOf(method(Child, 'total', ...bodies))).to.eql([
        'passed',
        'subtotal not mocked yet',
        'tax not mocked yet',
      ]);
      expect(descriptorsOf(Base, Child, Base.prototype)).to.eql(found);
    });
  }

  it('puts back a stub that it found, over a mock made in a test', async () => {
    const Orders = createOrders();
    const stub = sinon.stub(Orders, 'tax');
    await runSuite(
      method(
        Orders,
        'total',
        () => void (Orders.tax = () => 1),
        () => void (Orders.tax = sinon.stub()),
      ),
    );
    expect(Orders.tax).to.equal(stub);
  });

  it("does not disarm the restoring of another object's stub", async () => {
    const Orders = createOrders();
    const logger = { tax: () => 'real' };
    await expectToPass(
      1,
      method(Orders, 'total', () => {
        Orders.tax = sinon.stub(logger, 'tax');
      }),
    );
    expect(logger.tax()).to.equal('real');
  });

  it('forwards through a guard that a late restore puts back, and then removes it', async () => {
    const Orders = createOrders();
    const found = descriptorsOf(Orders);
    const leaveGuards = async () => {
      await runSuite(method(Orders, 'total', () => void sinon.replace(Orders, 'tax', sinon.fake())));
      sinon.restore();
    };
    await leaveGuards();
    const guard = Orders.tax;
    expect(Orders.tax()).to.equal(2);
    expect(descriptorsOf(Orders)).to.eql(found);
    sinon.stub(Orders, 'tax').returns(3);
    expect([guard(), Orders.tax()]).to.eql([2, 3]);
    sinon.restore();
    await leaveGuards();
    await expectToPass(
      1,
      method(Orders, 'total', () => {}),
    );
    expect(descriptorsOf(Orders)).to.eql(found);
  });

  it('keeps no finished target alive', async () => {
    setFlagsFromString('--expose-gc');
    const collect = runInNewContext('gc');
    const Orders = createOrders();
    const targets = [];
    const remember = (target) => {
      targets.push(new WeakRef(target));
      expect(() => target.total()).to.throw();
    };
    await expectToPass(3, () => {
      method(Orders, 'total', remember, remember)();
      describe('later', () =>
        it('finds them gone', async () => {
          // The engine itself may hold an object for a moment, while it compiles in the background.
          for (let tries = 0; tries < 20 && targets.some((ref) => ref.deref()); tries++) {
            await sleep(tries);
            collect();
          }
          expect(targets.map((ref) => ref.deref())).to.eql([undefined, undefined]);
        }));
    });
  });

  describe('a large prototype', () => {
    const createLarge = (size = 65) => {
      class Large {
        static make() {}
      }
      for (let index = 0; index < size; index++) Large.prototype[`m${index}`] = () => {};
      return Large;
    };
    const mockFromAfar = (Large) => void (Large.prototype.m1 = () => {});

    it('is restored after each test', async () => {
      const Large = createLarge();
      const outcomes = await outcomesOf(
        method(
          Large,
          'm0',
          () => void (Large.prototype.m1 = () => {}),
          (target) => target.m1(),
        ),
      );
      expect(outcomes).to.eql(['passed', 'm1 not mocked yet']);
    });

    it('still has its statics restored after each test', async () => {
      const Large = createLarge();
      const outcomes = await outcomesOf(
        method(
          Large,
          'm0',
          () => void (Large.make = () => {}),
          () => Large.make(),
        ),
      );
      expect(outcomes).to.eql(['passed', 'make not mocked yet']);
    });

    it("has a helper's mock undone after its test", async () => {
      const Large = createLarge();
      const found = descriptorsOf(Large.prototype);
      const bodies = [() => mockFromAfar(Large), (target) => target.m1()];
      expect(await outcomesOf(method(Large, 'm0', ...bodies))).to.eql(['passed', 'm1 not mocked yet']);
      expect(descriptorsOf(Large.prototype)).to.eql(found);
    });

    it("keeps a class-level hook's mock", () => {
      const Large = createLarge();
      return expectToPass(1, () =>
        describeClass(
          Large,
          () => new Large(),
          (describeMethod) => {
            before(() => void (Large.make = () => 1));
            describeMethod('m0', (it) => it('test', () => expect(Large.make()).to.equal(1)));
          },
        ),
      );
    });
  });
});
