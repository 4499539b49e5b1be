const { expect } = require('chai');
const { runSuite } = require('mocha-solitary/testing');
const { Checkout } = require('./checkout');
const { Declined } = require('./declined');

/** It gives the same results, and shop.js would still run. But a customer whose card is declined now gets a mail. */
async function refactoredPay(customer, prices) {
  const cents = this.total(prices);
  const receipt = await this.cards.charge(customer.card, cents).catch((error) => {
    if (!(error instanceof Declined)) throw error;
  });
  await this.mailer.send(customer.email, receipt ?? {});
  this.paid += receipt ? cents : 0;
  return receipt ? 'paid' : 'declined';
}

describe('refactoring Checkout#pay', () => {
  const { pay } = Checkout.prototype;
  before(() => Object.assign(Checkout.prototype, { pay: refactoredPay }));
  after(() => Object.assign(Checkout.prototype, { pay }));

  it('is caught by the spec that came of the run', async () => {
    const { tests } = await runSuite(() => {
      delete require.cache[require.resolve('./checkout.spec')];
      require('./checkout.spec');
    });

    const [{ titlePath, error }] = tests.filter(({ state }) => state === 'failed');
    expect(titlePath.at(-1)).to.equal('returns "declined" when cards.charge fails');
    expect(error.message.split('\n')[0]).to.equal('mailer.send not mocked yet');
    console.log(error.message.replace(/^/gm, '      │ '));
  });
});
