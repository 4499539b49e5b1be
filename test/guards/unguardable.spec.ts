import assert from 'node:assert';
import { expect } from 'chai';
import { describeStruct } from '../../src/index.js';
import { createOrders } from '../support/orders.js';
import { expectGuarded, expectToPass, failureOf, lines, method, outcomesOf } from '../support/outcomes.js';

describe('members that cannot be guarded', () => {
  class Money {
    format = () => 'real';
    print = () => 'real';
    constructor() {
      Object.freeze(this);
    }
    add() {}
  }

  it('fails the test by name', async () => {
    expect((await failureOf(method(Money, 'add', () => {}))).message).to.equal(
      lines(
        "Cannot guard format, print of Money: a frozen object's or a module's members cannot be replaced.",
        "  To test with them real, set { keep: ['format', 'print'] }.",
      ),
    );
  });

  it('lets keep and the member under test through', () =>
    expectToPass(
      1,
      method(Money, 'print', { keep: ['format'] }, (target) => expectGuarded('add', () => target.add())),
    ));

  it('names those of a frozen class, a frozen prototype and a compiled module', async () => {
    const Frozen = Object.freeze(createOrders());
    const Sealed = createOrders();
    Object.freeze(Sealed.prototype);
    const exports = Object.defineProperties(
      {},
      { __esModule: { value: true }, a: { get: () => () => {} }, b: { get: () => () => {} }, n: { get: () => 1 } },
    );
    const plain = Object.defineProperties({ a() {} }, { b: { get: assert.fail } });
    const outcomes = await outcomesOf(() => {
      method(Frozen, 'total', () => {})();
      method(Sealed, 'total', () => {})();
      for (const struct of [exports, plain]) {
        describeStruct(struct, 'lib', (describeFunction) => describeFunction('a', (it) => it('test', () => {})));
      }
    });
    expect(outcomes.map((outcome) => outcome.split(':')[0])).to.eql([
      'Cannot guard tax, rate of Orders',
      'Cannot guard subtotal of Orders',
      'Cannot guard b of lib',
      'passed',
    ]);
  });
});
