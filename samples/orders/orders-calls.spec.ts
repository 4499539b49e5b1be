import { describeClass } from 'mocha-solitary';
import { stub } from 'mocha-solitary/sinon';
import { snapshot } from 'mocha-solitary/snapshot';
import { Orders } from './orders';

describeClass(Orders, (describeMethod) => {
  describeMethod('place', (it) => {
    it('totals, books and confirms, in that order', async (target) => {
      stub(target, { total: 12, confirm: undefined });
      stub(target['ledger'], 'post').resolves('receipt 1');

      await target.place('ada', [{ price: 5, quantity: 2 }]);

      snapshot.calls(target);
    });
  });
});
