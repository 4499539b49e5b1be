import { expect } from 'chai';
import { describeClass, fake, fakeStaticClass, getFakeInstance } from 'mocha-solitary';
import sinon from 'sinon';
import { money } from './money';
import { type Ledger, Mailer, Orders } from './orders';

const lines = [{ price: 5, quantity: 2 }];
let ledger: Ledger;
let mailer: Mailer;

function bootstrap(): Orders {
  ledger = fake<Ledger>('ledger');
  mailer = getFakeInstance(Mailer);
  return new Orders(ledger, mailer);
}

describeClass(Orders, bootstrap, { strict: true, exhaustive: true }, (describeMethod) => {
  describeMethod('place', (it, getTarget) => {
    beforeEach(() => {
      sinon.stub(getTarget(), 'total').returns(12);
    });

    it('books the total, then confirms', async (target) => {
      sinon.stub(ledger, 'post').withArgs('ada', 12).resolves('receipt 1');
      sinon.stub(target, 'confirm').withArgs('ada', 12);

      expect(await target.place('ada', lines)).to.equal('receipt 1');
    });

    // `confirm` is not stubbed, so calling it would fail this test.
    it('does not confirm what the ledger refused', async (target) => {
      const refusal = new Error('account closed');
      sinon.stub(ledger, 'post').rejects(refusal);

      expect(await target.place('ada', lines).catch((error: unknown) => error)).to.equal(refusal);
    });
  });

  describeMethod('total', (it) => {
    it('adds tax', (target) => {
      sinon.stub(target, 'subtotal').returns(10);
      sinon.stub(Orders, 'tax').withArgs(10).returns(2);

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
      sinon.stub(money, 'format').returns('€12.00');
      sinon.stub(mailer, 'send');

      target.confirm('ada', 12);

      expect(mailer.send).to.have.been.calledOnceWithExactly('ada', 'We have charged you €12.00.');
    });
  });

  describeMethod.static('tax', (it) => {
    it('is a fifth, to the cent', () => {
      expect(Orders.tax(0.99)).to.equal(0.2);
    });
  });
});
