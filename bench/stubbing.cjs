// A suite as people write it: an async method, three stubs, a fake, and an assertion on a call.
const assert = require('node:assert');
const sinon = require('sinon');

const { KIND, STUB, TESTS } = process.env;
const { stub } = STUB === 'ours' ? require('mocha-solitary/sinon') : sinon;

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
  stub(target, 'net').returns(10);
  stub(Checkout, 'shipping').returns(2);
  const charge = stub(target.gateway, 'charge').resolves('paid');
  assert.equal(await target.pay(1), 'paid');
  assert.ok(charge.calledOnceWith(12));
}

function declareTests(it, body) {
  for (let index = 0; index < TESTS; index++) it(`test ${index}`, body);
}

const byHand = () => new Checkout({ charge() {} });
const paying = (describeMethod) => describeMethod('pay', (it) => declareTests(it, pays));

if (KIND === 'plain') {
  afterEach(() => sinon.restore());
  describe('Checkout', () => declareTests(it, () => pays(byHand())));
} else if (KIND === 'peer') {
  afterEach(() => sinon.restore());
  require('strict-mocha-describers').describeClass(Checkout, byHand, paying);
} else {
  const { describeClass, fake } = require('mocha-solitary');
  describeClass(Checkout, () => new Checkout(fake('gateway')), { strict: KIND === 'strict' }, paying);
}
