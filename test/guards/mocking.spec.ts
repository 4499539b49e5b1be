import { mock } from 'node:test';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeStaticClass } from '../../src/index.js';
import { createOrders } from '../support/orders.js';
import { expectToPass, failureOf, method, nextTask, outcomesOf } from '../support/outcomes.js';

describe('mocking', () => {
  const ways = {
    'sinon.stub': (object, key) => sinon.stub(object, key).returns(1),
    'sinon.replace': (object, key) => sinon.replace(object, key, sinon.fake.returns(1)),
    'sinon.mock': (object, key) => sinon.mock(object).expects(key).returns(1),
    'node:test': (object, key) => mock.method(object, key, () => 1),
    'an assigned stub': (object, key) => (object[key] = sinon.stub().returns(1)),
    'an assigned function': (object, key) => (object[key] = () => 1),
  };
  for (const [name, mockIt] of Object.entries(ways)) {
    it(`takes ${name} on the target, the class or the prototype, for one test`, async () => {
      const Orders = createOrders();
      const mocking = (pick) => (target) => {
        mockIt(pick(target), 'subtotal');
        mockIt(Orders, 'tax');
        expect(target.total()).to.equal(2);
      };
      const bodies = [
        mocking((target) => target),
        mocking(() => Orders.prototype),
        (target) => target.subtotal(),
        () => Orders.tax(),
      ];
      expect(await outcomesOf(method(Orders, 'total', ...bodies))).to.eql([
        'passed',
        'passed',
        'subtotal not mocked yet',
        'tax not mocked yet',
      ]);
    });
  }

  it("keeps bootstrap's doubles", () => {
    const Orders = createOrders();
    const bootstrap = () => {
      const orders = new Orders();
      sinon.mock(orders).expects('subtotal').returns(3);
      sinon.stub(Orders, 'tax').returns(4);
      return orders;
    };
    const check = (target) => expect(target.total()).to.equal(7);
    return expectToPass(2, method(Orders, 'total', { bootstrap }, check, check));
  });

  describe('a spy', () => {
    class Base {
      async load() {
        return 'base';
      }
    }
    class Repo extends Base {
      constructor() {
        super();
        this.save = this.save.bind(this);
      }
      async load() {
        await nextTask();
        return `${await super.load()}!`;
      }
      save() {
        return 'saved';
      }
      check() {
        this.save();
      }
      static open() {
        return 'open';
      }
    }

    it('runs the real method, with its super and its bound copy', () =>
      expectToPass(
        1,
        method(Repo, 'constructor', async (target) => {
          const spies = [sinon.spy(target, 'load'), sinon.spy(target, 'save'), sinon.stub(Repo, 'open').callThrough()];
          expect([await target.load(), target.save(), Repo.open()]).to.eql(['base!', 'saved', 'open']);
          expect(spies.map((spy) => spy.callCount)).to.eql([1, 1, 1]);
        }),
      ));

    it('runs the real method behind a field that is its bound copy', () => {
      class Button {
        constructor() {
          this.click = this.click.bind(this);
        }
        click() {
          return 'real';
        }
        press() {
          return this.click();
        }
      }
      return expectToPass(
        1,
        method(Button, 'press', (target) => {
          const spy = sinon.spy(target, 'click');
          expect([target.press(), spy.callCount]).to.eql(['real', 1]);
        }),
      );
    });

    it('works on a base prototype, and from node:test', () =>
      expectToPass(
        1,
        method(Repo, 'constructor', { keep: [Repo] }, async (target) => {
          sinon.spy(Base.prototype, 'load');
          const spy = mock.method(target, 'save');
          expect([await target.load(), target.save(), spy.mock.callCount()]).to.eql(['base!', 'saved', 1]);
        }),
      ));

    it("leaves the real method's siblings guarded", async () => {
      const body = (target) => sinon.spy(target, 'check') && target.check();
      expect(await outcomesOf(method(Repo, 'load', body))).to.eql(['save not mocked yet']);
    });

    it('lets a mock of node:test call through', () => {
      const Orders = createOrders();
      return expectToPass(
        1,
        method(Orders, 'total', (target) => mock.method(target, 'subtotal') && expect(target.subtotal()).to.equal(10)),
      );
    });
  });

  describe('a call that goes round the mock', () => {
    class Base {
      close() {
        return 'real';
      }
      wipe() {
        return 'real';
      }
      static make() {
        return 'real';
      }
    }
    class Ui extends Base {
      handlers = { close: this.close.bind(this, 'bound') };
      wipe() {}
      run(way) {
        if (way === 'bound') return this.handlers.close('argument');
        return way === 'super' ? super.close() : super.wipe();
      }
      static make() {}
      static build() {
        return super.make();
      }
    }

    it('reaches it from a bound copy', () =>
      expectToPass(
        3,
        method(
          Ui,
          'run',
          (target) => sinon.stub(target, 'close').returnsThis() && expect(target.run('bound')).to.equal(target),
          (target) => {
            target.close = (...args) => args;
            expect(target.run('bound')).to.eql(['bound', 'argument']);
          },
          (target) => sinon.stub(Base.prototype, 'close').callsFake(() => 1) && expect(target.run('bound')).to.equal(1),
        ),
      ));

    it('reaches it from super, after a call through', () =>
      expectToPass(
        1,
        method(Ui, 'run', (target) => {
          sinon.stub(target, 'close').returns('stub').withArgs(1).callThrough();
          expect([target.close(1), target.run('super')]).to.eql(['real', 'stub']);
        }),
      ));

    it("reaches a stub on the base from a bound copy of the base's method", () => {
      class Base {
        save() {}
      }
      class Page extends Base {
        hooks = { save: super.save.bind(this) };
        save() {}
        live() {}
      }
      return expectToPass(
        1,
        method(Page, 'live', (target) => {
          sinon.stub(Base.prototype, 'save').returns('stubbed');
          expect(target.hooks.save()).to.equal('stubbed');
        }),
      );
    });

    it('does not take a stub of an override for one of its super', async () => {
      const error = await failureOf(
        method(Ui, 'run', (target) => sinon.stub(target, 'wipe') && target.run('overridden')),
      );
      expect(error.message).to.include("sinon.stub(Base.prototype, 'wipe');");
      const staticError = await failureOf(() =>
        describeStaticClass(Ui, (describeStatic) =>
          describeStatic('build', (it) => it('test', () => sinon.stub(Ui, 'make') && Ui.build())),
        ),
      );
      expect(staticError.message).to.include("sinon.stub(Base, 'make');");
    });

    it('never runs the real method, nor loops, where the mock might call it back', async () => {
      const callsBack = (original) => async () => nextTask().then(() => original());
      const mocks = [
        (target) => (target.close = callsBack(target.close)),
        (target, original = target.close) => sinon.stub(target, 'close').callsFake(callsBack(original)),
        (target, original = target.close) => sinon.stub(target, 'close').onCall(5).callsFake(callsBack(original)),
        (target, original = target.close) => sinon.stub(target, 'close').withArgs(1).callsFake(callsBack(original)),
        (target) => mock.method(target, 'close', () => 1),
      ];
      for (const mockIt of mocks) {
        const error = await failureOf(method(Ui, 'run', (target) => mockIt(target) && target.run('super')));
        expect(error.message).to.include("sinon.stub(Base.prototype, 'close');");
      }
    });
  });
});
