import { expect } from 'chai';
import sinon from 'sinon';
import { descriptorsOf, expectGuarded, expectToPass, lineOffered, method, outcomesOf } from '../support/outcomes.js';

describe('where bootstrap gives a subclass', () => {
  class Model {
    static table() {
      return 'real';
    }
    label(name) {
      return this.constructor[name]();
    }
  }
  class User extends Model {
    static label() {}
    static own() {}
  }
  class Order extends Model {}
  const underUser = (...bodies) => method(Model, 'label', { bootstrap: () => new User() }, ...bodies);

  it('its statics are guarded, own and inherited, and those of its siblings are not', () =>
    expectToPass(
      1,
      underUser((user) => {
        for (const name of ['table', 'own', 'label']) expectGuarded(name, () => user.label(name));
        expectGuarded('table', () => Model.table());
        expect(Order.table()).to.equal('real');
      }),
    ));

  it('they take stubs on either class, which end with their test', async () => {
    const found = descriptorsOf(Model, User);
    const stubbing = (cls) => (user) => {
      sinon.stub(cls, 'table').returns('stub');
      expect(user.label('table')).to.equal('stub');
    };
    const assigning = () => void (User.own = User.table = () => {});
    const calling = (name) => (user) => user.label(name);
    const outcomes = await outcomesOf(
      underUser(stubbing(Model), stubbing(User), assigning, calling('own'), calling('table')),
    );
    expect(outcomes).to.eql(['passed', 'passed', 'passed', 'own not mocked yet', 'table not mocked yet']);
    expect(descriptorsOf(Model, User)).to.eql(found);
  });

  it('the line to paste names the class that declares the static', () =>
    expectToPass(
      1,
      underUser((user) => {
        expect(lineOffered(() => user.label('table'))).to.equal("sinon.stub(Model, 'table');");
        expect(lineOffered(() => user.label('own'))).to.equal("sinon.stub(User, 'own');");
      }),
    ));
});
