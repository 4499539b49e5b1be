const { expect } = require('chai');
const { describeClass } = require('mocha-solitary');
const sinon = require('sinon');
const { Accounts, NotFound, casesOfFind } = require('./accounts');

describeClass(Accounts, (describeMethod) => {
  describeMethod('find', (it) => it.cases(casesOfFind));

  describeMethod('greet', (it) => {
    it('greets a user', (target) => {
      sinon.stub(target, 'find').returns({ name: 'Grace' });
      expect(target.greet(7)).to.equal('Hello, Grace');
    });

    it('knows a closed account', (target) => {
      sinon.stub(target, 'find').returns(null);
      expect(target.greet(7)).to.equal('Your account is closed');
    });

    it('invites a stranger', (target) => {
      sinon.stub(target, 'find').throws(new NotFound());
      expect(target.greet(7)).to.equal('Please sign up');
    });
  });
});
