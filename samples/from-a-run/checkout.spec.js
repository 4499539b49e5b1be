const { expect } = require('chai');
const { describeClass, fake } = require('mocha-solitary');
const { stub } = require('mocha-solitary/sinon');
const { Checkout } = require('./checkout');
const { Declined } = require('./declined');

function bootstrap() {
  return new Checkout(fake('cards'), fake('mailer'));
}

describeClass(Checkout, bootstrap, { strict: true, exhaustive: true, warnings: 'fail' }, (describeMethod) => {
  describeMethod('constructor', (it) => {
    it('sets up its fields', () => {
      const cards = fake('cards');
      const mailer = fake('mailer');

      const checkout = new Checkout(cards, mailer);

      expect(checkout).to.deep.include({ paid: 0, cards, mailer });
    });
  });

  describeMethod('pay', (it) => {
    it('returns "paid"', async (target) => {
      const card = fake('card');
      const customer = { email: 'ada@example.com', card };
      const prices = [6000];
      const receipt = fake('receipt');
      Object.assign(target, { paid: 2499 });
      const total = stub(target, 'total').withArgs(prices).returns(6000);
      const charge = stub(target.cards, 'charge').withArgs(card, 6000).resolves(receipt);
      const send = stub(target.mailer, 'send').withArgs('ada@example.com', receipt).resolves();

      expect(await target.pay(customer, prices)).to.equal('paid');
      expect(target.paid).to.equal(8499);
      expect(total.callCount).to.equal(1);
      expect(charge.callCount).to.equal(1);
      expect(send.callCount).to.equal(1);
    });

    it('returns "declined" when cards.charge fails', async (target) => {
      const card = fake('card');
      const customer = { card };
      const prices = [9000, 9000];
      const total = stub(target, 'total').withArgs(prices).returns(18000);
      const charge = stub(target.cards, 'charge').withArgs(card, 18000).rejects(new Declined('Over the limit'));

      expect(await target.pay(customer, prices)).to.equal('declined');
      expect(total.callCount).to.equal(1);
      expect(charge.callCount).to.equal(1);
    });
  });

  describeMethod('total', (it) => {
    it('returns 2499 when sum < 5000', (target) => {
      const prices = [1200, 800];

      expect(target.total(prices)).to.equal(2499);
    });

    it('returns 6000 when sum >= 5000', (target) => {
      const prices = [6000];

      expect(target.total(prices)).to.equal(6000);
    });
  });
});
