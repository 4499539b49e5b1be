import { expect } from 'chai';
import { describeClass, fakeStaticClass } from 'mocha-solitary';
import { stub } from 'mocha-solitary/sinon';
import { money } from './money';
import { Orders } from './orders';

const lines = [{ price: 5, quantity: 2 }];

describeClass(Orders, { strict: true, exhaustive: true, warnings: 'fail' }, (describeMethod) => {
  describeMethod('place', (it, getTarget) => {
    beforeEach(() => {
      stub(getTarget(), { total: 12 });
    });

    it('books the total, then confirms', async (target) => {
      stub(target['ledger'], 'post').withArgs('ada', 12).resolves('receipt 1');
      stub(target, 'confirm').withArgs('ada', 12);

      expect(await target.place('ada', lines)).to.equal('receipt 1');
    });

    // `confirm` is not stubbed, so calling it would fail this test.
    it('does not confirm what the ledger refused', async (target) => {
      const refusal = new Error('account closed');
      stub(target['ledger'], 'post').rejects(refusal);

      expect(await target.place('ada', lines).catch((error: unknown) => error)).to.equal(refusal);
    });
  });

  describeMethod('total', (it) => {
    it('adds tax', (target) => {
      stub(target, { subtotal: 10 });
      stub(Orders, 'tax').withArgs(10).returns(2);

      expect(target.total(lines)).to.equal(12);
    });
  });

  describeMethod('subtotal', (it) => {
    it('multiplies and sums', (target) => {
      expect(target.subtotal([...lines, { price: 1, quantity: 3 }])).to.equal(13);
    });
  });

  describeMethod('confirm', (it) => {
    it('mails the amount', (target) => {
      fakeStaticClass(money);
      stub(money, 'format').returns('€12.00');
      const send = stub(target['mailer'], 'send');

      target.confirm('ada', 12);

      expect(send).to.have.been.calledOnceWithExactly('ada', 'We have charged you €12.00.');
    });
  });

  describeMethod.static('tax', (it) => {
    it('is a fifth, to the cent', () => {
      expect(Orders.tax(0.99)).to.equal(0.2);
    });
  });
});
