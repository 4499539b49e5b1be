import { promisify } from 'node:util';
import { expect } from 'chai';
import sinon from 'sinon';
import { getFakeInstance } from '../../src/index.js';
import { createOrders } from '../support/orders.js';
import { descriptorsOf, expectToPass, method, outcomesOf } from '../support/outcomes.js';

describe('a call that reaches a guard past its mock', () => {
  class Base {
    save(id) {
      return `base ${id}`;
    }
  }
  class Store extends Base {
    run(name, ...args) {
      return this[name](...args);
    }
    load(id) {
      return `real ${id}`;
    }
    viaSuper() {
      return super.save(1);
    }
  }

  it("is real where the test's own fake calls the original with other arguments", async () => {
    const callingOriginal = (object) => {
      const { load } = object;
      sinon.stub(object, 'load').callsFake((id) => load.call(object, id + 1));
    };
    await expectToPass(
      2,
      method(
        Store,
        'run',
        (target) => {
          callingOriginal(target);
          expect(target.run('load', 1)).to.equal('real 2');
        },
        () => {
          const faked = getFakeInstance(Store);
          callingOriginal(faked);
          expect(faked.load(1)).to.equal('real 2');
        },
      ),
    );
  });

  it('by super goes to a stub with a value, and is unmocked where the stub runs code', async () => {
    const outcomes = await outcomesOf(
      method(
        Store,
        'viaSuper',
        (target) => {
          sinon.stub(target, 'save').returns('stubbed');
          expect(target.viaSuper()).to.equal('stubbed');
        },
        (target) => {
          sinon.stub(target, 'save').callsFake(() => 'stubbed');
          target.viaSuper();
        },
      ),
    );
    expect(outcomes).to.eql(['passed', 'save not mocked yet']);
  });

  describe('by a second form', () => {
    const FORMS = [promisify.custom, 'sync', 'async', 'promise', 'callback', 'native'];
    class Disk {
      read() {}
      run(form) {
        return this.copies.get(form)();
      }
      copies = new Map(FORMS.map((form) => [form, this.read[form]]));
    }
    for (const form of FORMS) {
      Object.defineProperty(Disk.prototype.read, form, { value: () => 'second', configurable: true });
    }

    it('is unmocked under each of its names', async () => {
      const outcomes = await outcomesOf(method(Disk, 'run', ...FORMS.map((form) => (target) => target.run(form))));
      expect(outcomes).to.eql(FORMS.map(() => 'read not mocked yet'));
    });

    it('runs that form under a spy, and waits for a stub that calls back later', () =>
      expectToPass(
        2,
        method(
          Disk,
          'run',
          (target) => {
            sinon.spy(target, 'read');
            expect(target.run('sync')).to.equal('second');
          },
          async (target) => {
            sinon.stub(target, 'read').yieldsAsync(null, 'later');
            expect(await target.run(promisify.custom)).to.equal('later');
          },
        ),
      ));
  });

  it('on targets of two subclasses in turn leaves both as they were', async () => {
    const Orders = createOrders();
    const subclasses = [0, 1].map(
      () =>
        class extends Orders {
          extra() {}
        },
    );
    const prototypes = subclasses.map(({ prototype }) => prototype);
    const found = descriptorsOf(...prototypes);
    let made = 0;
    const bootstrap = () => new subclasses[made++ % 2]();
    const body = (target) => target.extra();
    expect(await outcomesOf(method(Orders, 'total', { bootstrap }, body, body, body))).to.eql(
      Array(3).fill('extra not mocked yet'),
    );
    expect(descriptorsOf(...prototypes)).to.eql(found);
  });
});
