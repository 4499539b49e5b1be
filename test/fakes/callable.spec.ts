import { expect } from 'chai';
import sinon from 'sinon';
import { fake } from '../../src/index.js';
import { ignoreError } from '../support/helpers.js';
import { expectGuarded, expectToPass, lineOffered, method, outcomesOf } from '../support/outcomes.js';

describe('fake.callable', () => {
  afterEach(() => sinon.restore());
  class Repo {
    constructor(model) {
      this.model = model;
    }
    create() {
      return ignoreError(() => (this.made = new this.model()));
    }
  }
  const options = { bootstrap: () => new Repo(fake.callable('Model')) };

  it('throws when it is called or constructed, as its methods do', () => {
    const Model = fake.callable('Model');
    expectGuarded('Model', () => Model());
    expectGuarded('Model', () => new Model());
    expectGuarded('Model.find', () => Model.find());
    expectGuarded('fake', () => fake.callable()());
  });

  it('has its members, and takes stubs', () => {
    const Model = fake.callable('Model', Object.freeze({ table: 'orders', name: 'Order' }));
    sinon.stub(Model, 'find').returns([]);
    Model.table += '!';
    expect([Model.table, Model.name, Model.find()]).to.eql(['orders!', 'Order', []]);
  });

  it('fails a test whose code catches its error', async () => {
    expect(await outcomesOf(method(Repo, 'create', options, (repo) => repo.create()))).to.eql(['Model not mocked yet']);
  });

  it('is stubbed on the field that holds it, and otherwise replaced', () =>
    expectToPass(
      1,
      method(Repo, 'create', options, (repo) => {
        expect(lineOffered(() => repo.model())).to.equal("sinon.stub(repo, 'model');");
        expect(() => fake.callable('next')()).to.throw('pass a sinon.stub() in its place');
        sinon.stub(repo, 'model').returns({ id: 1 });
        repo.create();
        expect(repo.made).to.eql({ id: 1 });
      }),
    ));

  it('refuses other arguments', () => {
    expect(() => fake.callable({ id: 1 })).to.throw("as in fake.callable('Model', { id: 1 }), but got { id: 1 }.");
    expect(() => fake.callable('Model', 5)).to.throw('but got 5.');
  });
});
