import { expect } from 'chai';
import { isAnsweredFor } from '../../src/host/stray-errors.js';
import { describeClass } from '../../src/index.js';
import { chargingLater, ignoreError } from '../support/helpers.js';
import { expectToPass, method, outcomesOf, sleep, testsOf, warningsOf } from '../support/outcomes.js';
import { Billing } from '../support/timers.js';

const FAIL = { warnings: 'fail' };
const waiting = () => sleep(15);

/** A block of `Billing#start`, beside an `after` hook that `makeHook` gives for the last target. */
function withAfterHook(makeHook) {
  let target;
  return () =>
    describeClass(
      Billing,
      () => (target = new Billing({})),
      FAIL,
      (describeMethod) => {
        after(makeHook(() => target));
        describeMethod('start', (it) => it('idles', () => {}));
      },
    );
}

describe("a finished test's target", () => {
  it('may serve the next test, also where it has no fields', async () => {
    class Plain {
      run() {}
    }
    const shared = new Plain();
    const running = (target) => target.run();
    await expectToPass(2, method(Plain, 'run', { bootstrap: () => shared }, running, running));
  });

  it('keeps a function that its teardown gave it', async () => {
    let kept;
    const teardown = (target) => (kept = Object.assign(target, { onClose: Math.abs }));
    await expectToPass(
      1,
      method(Billing, 'start', { teardown }, () => {}),
    );
    expect(kept.onClose).to.equal(Math.abs);
  });

  it('is real through a copy once its suite is over', async () => {
    let [target, charge] = [];
    await expectToPass(
      1,
      method(Billing, 'start', FAIL, (given) => void ([target, charge] = [given, given.charge.bind(given)])),
    );
    await new Promise((resolve) => setTimeout(() => resolve(ignoreError(charge))));
    expect(target.charged).to.equal(1);
  });

  it('may be used by a hook that another file wrote, after an await', async () => {
    await expectToPass(1, withAfterHook(chargingLater));
  });

  it('may be used by the work that a hook starts through a real member', async () => {
    const hook = (getTarget) => () => (getTarget().start('charge', 1), waiting());
    await expectToPass(1, withAfterHook(hook));
  });

  it('warns of each late call, unless warnings are off', async () => {
    const leaving = (target) => [target.start('charge'), target.start('refund')];
    const namesUnder = async (warnings) =>
      (await warningsOf(method(Billing, 'start', { warnings }, leaving, waiting))).map(
        (text) => /(\w+) was called/.exec(text)[1],
      );
    expect(await namesUnder('print')).to.eql(['charge', 'refund']);
    expect(await namesUnder('off')).to.eql([]);
  });

  it('lets an error of its own in a late call go uncaught as any other', async () => {
    let thrown;
    const leaving = (target) => {
      const pay = target.pay.bind(target);
      setTimeout(() => new Promise(pay).catch((error) => (thrown = error)), 3);
    };
    await expectToPass(2, method(Billing, 'start', leaving, waiting));
    expect(thrown).to.be.instanceOf(TypeError);
    expect(isAnsweredFor(thrown)).to.equal(false);
  });
});

describe('an unmocked call that an afterEach hook loses', () => {
  class Job {
    run() {
      ignoreError(() => this.step());
    }
    step() {}
  }
  const block = (body) => () =>
    describeClass(Job, (describeMethod) =>
      describeMethod('run', (it, getTarget) => {
        afterEach(() => getTarget().run());
        it('test', body);
      }),
    );

  it('fails a test that had passed, and says where to look', async () => {
    const tests = await testsOf(block(() => {}));
    expect(tests.at(-1).error.message).to.match(
      /had failed\.\n\nThis call was made in a hook, or by work that the test did not wait for\.$/,
    );
  });

  it('adds no second failure to a test', async () => {
    expect(await outcomesOf(block(() => expect.fail('own')))).to.eql(['own']);
  });
});
