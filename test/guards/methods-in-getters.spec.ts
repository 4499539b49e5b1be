import { expect } from 'chai';
import sinon from 'sinon';
import { describeClass, getFakeInstance } from '../../src/index.js';
import { descriptorsOf, expectGuarded, expectToPass, failureOf, method, outcomesOf } from '../support/outcomes.js';

const DECORATORS = {
  'binds and keeps the copy': (key, real) =>
    function () {
      const bound = real.bind(this);
      Object.defineProperty(this, key, { configurable: true, get: () => bound });
      return bound;
    },
  'binds on every read': (_key, real) =>
    function () {
      return real.bind(this);
    },
  'wraps in an arrow': (_key, real) =>
    function () {
      return (...args) => real.apply(this, args);
    },
};

function createPanel(decorator) {
  class Panel {
    constructor(early) {
      if (early) this.listeners = [this.load];
    }
    open() {
      return this.load() + Panel.count();
    }
    load() {
      return 'real';
    }
    static count() {
      return 1;
    }
  }
  for (const [holder, key] of [
    [Panel.prototype, 'load'],
    [Panel, 'count'],
  ]) {
    const get = decorator(key, holder[key]);
    Object.defineProperty(holder, key, { configurable: true, get });
  }
  return Panel;
}

describe('a method that a decorator turned into a getter', () => {
  for (const [name, decorator] of Object.entries(DECORATORS)) {
    it(`is guarded, stubbed and put back, where the decorator ${name}`, async () => {
      const Panel = createPanel(decorator);
      const found = descriptorsOf(Panel, Panel.prototype);
      const stubbed = (target) => {
        sinon.stub(target, 'load').returns('stub ');
        sinon.stub(Panel, 'count').returns(2);
        expect(target.open()).to.equal('stub 2');
      };
      const outcomes = await outcomesOf(() => {
        for (const early of [false, true]) {
          method(Panel, 'open', { bootstrap: () => new Panel(early) }, (target) => target.open(), stubbed)();
        }
        method(
          Panel,
          'load',
          (target) => expect(target.load()).to.equal('real'),
          () => Panel.count(),
        )();
      });
      const guarded = ['load not mocked yet', 'passed'];
      expect(outcomes).to.eql([...guarded, ...guarded, 'passed', 'count not mocked yet']);
      expect(descriptorsOf(Panel, Panel.prototype)).to.eql(found);
      expectGuarded('load', () => getFakeInstance(Panel).load());
    });
  }

  it('counts for exhaustive', async () => {
    const Panel = createPanel(DECORATORS['binds on every read']);
    const error = await failureOf(() =>
      describeClass(
        Panel,
        () => new Panel(),
        { exhaustive: true },
        () => {},
      ),
    );
    expect(error.message).to.include("describeMethod('load'");
  });

  it('is named where a frozen target cannot hold it', async () => {
    const Panel = createPanel(DECORATORS['binds on every read']);
    const error = await failureOf(method(Panel, 'open', { bootstrap: () => Object.freeze(new Panel()) }, () => {}));
    expect(error.message).to.include('Cannot guard load of Panel: a frozen');
  });

  it('is not confused with an ordinary getter, whose result stays the same and which is not run', () => {
    const handler = () => 'real';
    let reads = 0;
    class Button {
      get declared() {
        return () => 'real';
      }
      press() {}
    }
    Object.defineProperty(Button.prototype, 'defined', { configurable: true, get: () => (reads++, handler) });
    return expectToPass(
      1,
      method(Button, 'press', (target) =>
        expect([reads, target.defined, target.declared()]).to.eql([0, handler, 'real']),
      ),
    );
  });
});
