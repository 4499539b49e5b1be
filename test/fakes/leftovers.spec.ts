import { expect } from 'chai';
import { isAnsweredFor } from '../../src/host/stray-errors.js';
import { describeClass, fake, NotMockedError } from '../../src/index.js';
import { method, outcomesOf, sleep } from '../support/outcomes.js';

class Shop {
  run(action) {
    return action();
  }
}

/** Calls the fake from a timer, and gives what that threw. */
function payLater(gateway) {
  return new Promise((resolve) => {
    setTimeout(() => {
      try {
        resolve(gateway.pay());
      } catch (error) {
        resolve(error);
      }
    }, 1);
  });
}

/** The outcome of a test that gets the fake of the test before it. */
async function outcomeWithOld(body) {
  let old;
  const first = () => (old = fake('gateway'));
  const [, outcome] = await outcomesOf(method(Shop, 'run', first, (shop) => body(old, shop)));
  return outcome;
}
const BLAMED = 'gateway.pay not mocked yet';

describe("an unmocked call to an earlier test's fake", () => {
  it("still throws in that test's work, but is not blamed on the running test", async () => {
    const gateway = fake('gateway');
    let release;
    const released = new Promise((resolve) => (release = resolve));
    let work;
    const leaving = () => void (work = released.then(() => payLater(gateway)));
    const waiting = async () => {
      release();
      await work;
    };
    expect(await outcomesOf(method(Shop, 'run', leaving, waiting))).to.eql(['passed', 'passed']);
    expect(await work).to.be.instanceOf(NotMockedError);
    expect(isAnsweredFor(await work)).to.equal(true);
  });

  it('is blamed on the test that started the work, even where that has a fake of the same name', async () => {
    expect(await outcomeWithOld((old, shop) => shop.run(() => fake('gateway')) && payLater(old))).to.equal(BLAMED);
  });

  it('is blamed on a test whose method makes it', async () => {
    const swallowing = async (old, shop) => {
      await sleep(1);
      shop.run(() => new Promise(() => old.pay()).catch(() => {}));
    };
    expect(await outcomeWithOld(swallowing)).to.equal(BLAMED);
  });
});

describe('an unmocked call to a fake that no finished test made', () => {
  it('is blamed on the running test, even beside another of its name', async () => {
    let shared;
    const outcomes = await outcomesOf(() => {
      before(() => (shared = fake('gateway')));
      describeClass(Shop, (describeMethod) =>
        describeMethod('run', (it) => it('pays', (shop) => shop.run(() => fake('gateway')) && payLater(shared))),
      );
    });
    expect(outcomes).to.eql([BLAMED]);
  });
});
