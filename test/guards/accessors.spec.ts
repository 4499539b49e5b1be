import { expect } from 'chai';
import sinon from 'sinon';
import { expectGuarded, expectToPass, method } from '../support/outcomes.js';

describe('accessors', () => {
  class Cart {
    static reads = 0;
    #items = [1, 2];
    get size() {
      Cart.reads++;
      return this.#items.length;
    }
    set size(size) {
      this.#items.length = size;
    }
    static get limit() {
      throw new Error('never read');
    }
    clear() {}
  }

  it('are real by default, and never run by the set-up', () =>
    expectToPass(
      1,
      method(Cart, 'clear', (target) => {
        expect(Cart.reads).to.equal(0);
        target.size = 1;
        expect(target.size).to.equal(1);
      }),
    ));

  it('are guarded on request, and take stubs and spies', () =>
    expectToPass(
      4,
      method(
        Cart,
        'clear',
        { accessors: true },
        (target) => {
          expectGuarded('size', () => target.size);
          expectGuarded('size', () => (target.size = 1));
          expectGuarded('limit', () => Cart.limit);
        },
        (target) => sinon.stub(target, 'size').get(() => 9) && expect(target.size).to.equal(9),
        (target) => sinon.spy(target, 'size', ['get']) && expect(target.size).to.equal(2),
        (target) => expectGuarded('size', () => target.size),
      ),
    ));

  it('are live under test', () =>
    expectToPass(
      1,
      method(Cart, 'size', { accessors: true }, (target) =>
        expect(Object.assign(target, { size: 5 }).size).to.equal(5),
      ),
    ));
});
