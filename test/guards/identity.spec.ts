import { EventEmitter } from 'node:events';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeClass } from '../../src/index.js';
import { descriptorsOf, expectGuarded, expectToPass, method, outcomesOf } from '../support/outcomes.js';

let bus;
const listeners = () => bus.listenerCount('data');

class Meter {
  count = 0;
  arrow = () => this.add();
  add() {
    this.count++;
  }
  start(name) {
    bus.on('data', this[name]);
  }
  stop(name) {
    bus.off('data', this[name]);
  }
}
class Bound extends Meter {
  constructor() {
    super();
    this.add = this.add.bind(this);
    this.handler = this.stop.bind(this);
    bus.on('data', this.add).on('data', this.handler);
  }
}
class Listening extends Meter {
  constructor() {
    super();
    bus.on('data', this.arrow);
  }
}

describe('a listener in a field', () => {
  beforeEach(() => (bus = new EventEmitter()));

  it('that is a bound method keeps its identity, under any name', () =>
    expectToPass(
      1,
      method(Bound, 'stop', (target) => {
        target.stop('add');
        target.stop('handler');
        expect(listeners()).to.equal(0);
      }),
    ));

  it('that is a bound method is still guarded, and takes a stub or a spy', () =>
    expectToPass(
      3,
      method(
        Bound,
        'stop',
        (target) => expectGuarded('add', () => target.add()),
        (target) => {
          bus.removeAllListeners().on('data', target.add);
          sinon.stub(target, 'add');
          bus.emit('data');
          expect([target.add.callCount, target.count]).to.eql([1, 0]);
        },
        (target) => {
          sinon.spy(target, 'add');
          target.add();
          expect(target.count).to.equal(1);
        },
      ),
    ));

  it('that is bound to another instance is guarded as any field', () => {
    const other = new Meter();
    const bootstrap = () => Object.assign(new Meter(), { borrowed: other.add.bind(other) });
    return expectToPass(
      1,
      method(Meter, 'stop', { bootstrap }, (target) => expectGuarded('borrowed', target.borrowed)),
    );
  });

  for (const option of ['keep', 'keepDeep']) {
    it(`that ${option} lists keeps its identity`, () =>
      expectToPass(
        1,
        method(Listening, 'stop', { [option]: ['arrow'] }, (target) => {
          target.stop('arrow');
          expect(listeners()).to.equal(0);
        }),
      ));
  }

  it('that is kept calls guarded siblings, and real ones with keepDeep', async () => {
    class Calling extends Meter {
      run() {
        this.arrow();
      }
      direct() {
        this.add();
      }
    }
    const outcomes = await outcomesOf(() => {
      method(Calling, 'run', { keep: ['arrow'] }, (target) => target.run())();
      method(Calling, 'run', { keepDeep: ['arrow'] }, (target) => target.run())();
      method(Calling, 'direct', { keepDeep: ['arrow'] }, (target) => target.direct())();
    });
    expect(outcomes).to.eql(['add not mocked yet', 'passed', 'add not mocked yet']);
  });

  it('is the same in the test, in the teardown and in the hooks after it', async () => {
    const seen = [];
    let last;
    const note = () => void seen.push(last.arrow);
    await expectToPass(1, () => {
      afterEach(note);
      describeClass(Meter, { teardown: note }, (describeMethod) => {
        after(note);
        describeMethod('start', (it) => it('test', (target) => note((last = target))));
      });
    });
    expect([seen.length, new Set(seen).size]).to.eql([4, 1]);
  });

  it('is the same for the next test of a shared target, which is left as it was found', async () => {
    const shared = new Meter();
    const found = descriptorsOf(shared);
    await expectToPass(3, () =>
      describeClass(
        Meter,
        () => shared,
        (describeMethod) => {
          describeMethod('start', (it) => it('adds', (target) => target.start('arrow')));
          describeMethod('stop', (it) => it('removes', (target) => target.stop('arrow')));
          describeMethod('stop', { keep: ['arrow'] }, (it) =>
            it('keeps', (target) => expect(target.arrow).to.equal(found[0][1][1].value)),
          );
        },
      ),
    );
    expect([listeners(), descriptorsOf(shared)]).to.eql([0, found]);
  });

  it('that the method under test made is the one that the teardown removes', async () => {
    class Lazy extends Meter {
      listen() {
        this.add = this.add.bind(this);
        this.arrow = () => this.count--;
        this.fresh = () => this.count++;
        for (const listener of [this.add, this.arrow, this.fresh]) bus.on('data', listener);
      }
    }
    const teardown = (target) => ['add', 'arrow', 'fresh'].forEach((name) => target.stop(name));
    await expectToPass(
      1,
      method(Lazy, 'listen', { teardown }, (target) => target.listen()),
    );
    expect(listeners()).to.equal(0);
  });

  it('is real again for the teardown where the test mocked it', async () => {
    const counts = [];
    const teardown = (target) => counts.push([target.arrow(), target.count][1]);
    const mocking = (target) => {
      target.start('add');
      target.arrow = () => {};
    };
    await expectToPass(
      2,
      method(Meter, 'start', { teardown }, mocking, (target) => void sinon.stub(target, 'arrow')),
    );
    expect(counts).to.eql([1, 1]);
  });

  describe('under test', () => {
    const STRICT = { strict: true, warnings: 'fail', keep: ['add'] };

    it('is not said to be idle where the constructor or the bootstrap handed it out', () => {
      const emitting = (target) => bus.emit('data') && expect(target.count).to.equal(1);
      const bootstrap = () => {
        const meter = new Meter();
        bus.on('data', meter.arrow);
        return meter;
      };
      return expectToPass(2, () => {
        method(Listening, 'arrow', STRICT, emitting)();
        method(Meter, 'arrow', { ...STRICT, bootstrap }, emitting)();
      });
    });

    it('is said to be idle where all its calls are seen', async () => {
      const outcomes = await outcomesOf(() => {
        method(Meter, 'arrow', STRICT, () => {})();
        method(Bound, 'add', STRICT, () => {})();
      });
      expect(outcomes).to.eql(['The test never entered Meter#arrow.', 'The test never entered Bound#add.']);
    });
  });
});
