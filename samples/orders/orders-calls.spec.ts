import { describeClass, fake, getFakeInstance } from 'mocha-solitary';
import { snapshot } from 'mocha-solitary/snapshot';
import sinon from 'sinon';
import { type Ledger, Mailer, Orders } from './orders';

const ledger = fake<Ledger>('ledger');

describeClass(
  Orders,
  () => new Orders(ledger, getFakeInstance(Mailer)),
  (describeMethod) => {
    describeMethod('place', (it) => {
      it('totals, books and confirms, in that order', async (target) => {
        sinon.stub(target, 'total').returns(12);
        sinon.stub(ledger, 'post').resolves('receipt 1');
        sinon.stub(target, 'confirm');

        await target.place('ada', [{ price: 5, quantity: 2 }]);

        snapshot.calls(target);
      });
    });
  },
);
