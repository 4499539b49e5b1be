import { expect } from 'chai';
import sinon from 'sinon';
import { describeClass } from '../../src/index.js';
import { createOrders } from '../support/orders.js';
import { descriptorsOf, expectToPass, method, outcomesOf } from '../support/outcomes.js';

const UNMOCKED = 'tax not mocked yet';
const options = { keep: ['subtotal'] };
const totalling = (orders) => orders.total();

describe('a plain mock under one that sinon restores after the test', () => {
  const ways = {
    stub: (Orders) => sinon.stub(Orders, 'tax'),
    spy: (Orders) => sinon.spy(Orders, 'tax'),
    replace: (Orders) => sinon.replace(Orders, 'tax', sinon.fake()),
  };
  const stacking = (Orders, cover) => () => {
    Orders.tax = () => 1;
    cover(Orders);
  };

  for (const [name, cover] of Object.entries(ways)) {
    it(`does not come back from under sinon.${name} for the next test`, async () => {
      const Orders = createOrders();
      const outcomes = await outcomesOf(method(Orders, 'total', options, stacking(Orders, cover), totalling));
      expect(outcomes).to.eql(['passed', UNMOCKED]);
    });
  }

  it('is not taken for the real method, where the class does not declare that', async () => {
    const Orders = Object.assign(createOrders(), { tax: () => 2 });
    const before = descriptorsOf(Orders);
    await expectToPass(1, method(Orders, 'total', stacking(Orders, ways.stub)));
    expect(descriptorsOf(Orders)).to.eql(before);
  });

  it('leaves the stub of another object to be restored, where the test has borrowed it', async () => {
    const [Orders, other] = [createOrders(), { tax: () => 'real' }];
    await expectToPass(
      1,
      method(Orders, 'total', () => (Orders.tax = sinon.stub(other, 'tax'))),
    );
    expect(other.tax()).to.equal('real');
  });
});

describe('a hook that cleans up', () => {
  it('leaves the method guarded where it assigns the real one again', async () => {
    const Orders = createOrders();
    const real = Orders.tax;
    const outcomes = await outcomesOf(() => {
      afterEach(() => (Orders.tax = real));
      method(Orders, 'total', options, () => (Orders.tax = () => 1), totalling)();
    });
    expect(outcomes).to.eql(['passed', UNMOCKED]);
  });

  it('may mock for the next hook of its block, after each test', async () => {
    const Orders = createOrders();
    await expectToPass(2, () =>
      describeClass(Orders, (describeMethod) =>
        describeMethod('total', (it) => {
          afterEach(() => (Orders.tax = () => 1));
          afterEach(() => Orders.tax());
          for (const title of ['first', 'second']) it(title, () => {});
        }),
      ),
    );
  });
});
