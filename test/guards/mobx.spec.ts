import { expect } from 'chai';
import { action, computed, configure, makeAutoObservable, makeObservable, observable } from 'mobx';
import sinon from 'sinon';
import { getFakeInstance } from '../../src/index.js';
import { method, outcomesOf } from '../support/outcomes.js';

const WAYS = {
  makeAutoObservable: (store) => makeAutoObservable(store),
  autoBind: (store) => makeAutoObservable(store, {}, { autoBind: true }),
  annotations: (store) =>
    makeObservable(store, { count: observable, twice: computed, add: action, reset: action.bound, clear: action }),
};

function createStore(observe) {
  return class Store {
    count = 1;
    clear = () => (this.count = 0);
    constructor() {
      observe(this);
    }
    get twice() {
      return 2 * this.count;
    }
    add(name) {
      this.count++;
      return name ? this[name]() : this.twice;
    }
    reset() {
      this.count = 0;
    }
  };
}

describe('a MobX store', () => {
  before(() => configure({ safeDescriptors: false, enforceActions: 'never' }));

  for (const [name, observe] of Object.entries(WAYS)) {
    it(`has its actions guarded and stubbed, and its state real: ${name}`, async () => {
      const Store = createStore(observe);
      const stubbing = (key) => (target) => {
        sinon.stub(target, key).returns('stubbed');
        expect(target.add(key)).to.equal('stubbed');
      };
      const outcomes = await outcomesOf(
        method(
          Store,
          'add',
          (target) => expect(target.add()).to.equal(4),
          (target) => target.add('reset'),
          (target) => target.add('clear'),
          stubbing('reset'),
          stubbing('clear'),
        ),
      );
      expect(outcomes).to.eql(['passed', 'reset not mocked yet', 'clear not mocked yet', 'passed', 'passed']);
      expect(new Store().add('clear')).to.equal(0);
    });

    it(`can be faked: ${name}`, () => {
      const store = getFakeInstance(createStore(observe));
      for (const key of ['add', 'reset', 'clear']) expect(() => store[key]()).to.throw(`${key} not mocked yet`);
      expect(store.twice).to.equal(2);
    });
  }
});
