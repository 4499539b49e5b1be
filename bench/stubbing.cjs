// A suite as people write it: an async method, three stubs, a fake, and an assertion on a call.
const assert = require('node:assert');
const sinon = require('sinon');

const { KIND, TESTS } = process.env;

class Checkout {
  constructor(gateway) {
    this.gateway = gateway;
  }
  async pay(items) {
    return this.gateway.charge(this.net(items) + Checkout.shipping(items));
  }
  net() {}
  static shipping() {}
}

async function pays(target) {
  sinon.stub(target, 'net').returns(10);
  sinon.stub(Checkout, 'shipping').returns(2);
  const charge = sinon.stub(target.gateway, 'charge').resolves('paid');
  assert.equal(await target.pay(1), 'paid');
  assert.ok(charge.calledOnceWith(12));
}

function declareTests(it, body) {
  for (let index = 0; index < TESTS; index++) it(`test ${index}`, body);
}

if (KIND === 'plain') {
  afterEach(() => sinon.restore());
  describe('Checkout', () => declareTests(it, () => pays(new Checkout({ charge() {} }))));
} else {
  const { describeClass, fake } = require('mocha-solitary');
  describeClass(
    Checkout,
    () => new Checkout(fake('gateway')),
    { strict: KIND === 'strict' },
    (describeMethod) => describeMethod('pay', (it) => declareTests(it, pays)),
  );
}
