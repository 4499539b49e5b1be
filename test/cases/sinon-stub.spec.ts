import { expect } from 'chai';
import sinon from 'sinon';
import { fake } from '../../src/index.js';
import { stub } from '../../src/sinon.js';
import { expectToPass, method } from '../support/outcomes.js';
import { createProject } from '../support/project.js';

class Orders {
  db = fake('db');
  async total() {
    return this.round((await this.fee()) + this.size + Orders.tax() + this.db.user.count());
  }
  async fee() {}
  round() {}
  get size() {
    return 0;
  }
  static tax() {}
}

describe('stub', () => {
  it('stubs one member or several, as a case does', () =>
    expectToPass(
      1,
      method(Orders, 'total', { strict: true }, async (target) => {
        const { fee, size } = stub(target, { fee: 1, size: 2, tax: 3, round: (sum) => -sum });
        stub(target.db.user, 'count').returns(4);
        expect(await target.total()).to.equal(-10);
        expect([fee.firstCall.returnValue instanceof Promise, size.callCount]).to.eql([true, 1]);
      }),
    ));

  it('refuses a name that is no member, before it stubs any', () => {
    const orders = new Orders();
    expect(() => stub(orders, { fee: 1, rond: 1 })).to.throw(
      "stub lists 'rond', which is no method here. Did you mean 'round'?",
    );
    expect(() => stub(orders, 'rond')).to.throw("Did you mean 'round'?");
    expect(() => stub(undefined, 'round')).to.throw('stub takes an object and a name');
    expect(() => stub(orders)).to.throw('but got an object and undefined.');
    expect(Object.keys(orders)).to.eql(['db']);
    expect(orders.fee).to.equal(Orders.prototype.fee);
  });

  it('spares sinon the search of the new stub, on a target, a class and a fake', () =>
    expectToPass(
      1,
      method(Orders, 'total', (target) => {
        const asked = sinon.spy(sinon, 'stub');
        stub(target, { fee: 1, tax: 3 });
        stub(target, 'round');
        stub(target.db.user, 'count');
        expect(asked.args.map((args) => args.length)).to.eql([1, 1, 1, 1]);
      }),
    ));

  it('restores a method while Reflect is stubbed', () => {
    const orders = new Orders();
    const round = stub(orders, 'round');
    const sandbox = sinon.createSandbox();
    sandbox.stub(Reflect);
    try {
      round.restore();
    } finally {
      sandbox.restore();
    }
    expect(Object.hasOwn(orders, 'round')).to.equal(false);
  });

  it('restores a method that was turned into a getter of its own name', () => {
    const found = Object.getOwnPropertyDescriptor(Orders, 'tax');
    const tax = stub(Orders, 'tax');
    tax.get(tax).restore();
    expect(Object.getOwnPropertyDescriptor(Orders, 'tax')).to.eql(found);
  });

  it('leaves the stack limit as it was, even where it stubs Reflect.set', () => {
    const { stackTraceLimit } = Error;
    stub(Reflect, 'set').restore();
    expect(Error.stackTraceLimit).to.equal(stackTraceLimit);
  });

  it('is restored by the copy of sinon that its spec has', async () => {
    const test =
      "it('restores', () => { const clock = { now: () => 1 }; stub(clock, 'now'); sinon.restore(); if (!clock.now()) throw new Error(); });";
    const project = createProject({
      'test/a.mjs': `import sinon from 'sinon'; import { stub } from 'mocha-solitary/sinon'; ${test}`,
      'test/b.cjs': `const sinon = require('sinon'); const { stub } = require('mocha-solitary/sinon'); ${test}`,
    });
    expect((await project.mocha()).counts).to.equal('2 passing');
  });
});
