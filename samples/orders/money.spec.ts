import { expect } from 'chai';
import { describeStruct } from 'mocha-solitary';
import sinon from 'sinon';
import { money } from './money';

describeStruct(money, 'money', (describeFunction) => {
  describeFunction('round', (it) => {
    it('rounds to cents', () => {
      expect(money.round(1.236)).to.equal(1.24);
    });
  });

  describeFunction('format', (it) => {
    it('shows the rounded amount with two decimals', () => {
      sinon.stub(money, 'round').returns(1.2);

      expect(money.format(1.204)).to.equal('€1.20');
    });
  });
});
