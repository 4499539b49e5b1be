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
  it('still throws, but is not blamed on a test that has made its own', async () => {
    let thrown;
    const outcome = await outcomeWithOld(async (old, shop) => {
      shop.run(() => [fake('other'), fake('gateway')]);
      thrown = await payLater(old);
    });
    expect(outcome).to.equal('passed');
    expect(thrown).to.be.instanceOf(NotMockedError);
    expect(isAnsweredFor(thrown)).to.equal(true);
  });

  it('is blamed on a test that has made none of that name, and so shares it', async () => {
    expect(await outcomeWithOld((old, shop) => shop.run(() => fake('other')) && payLater(old))).to.equal(BLAMED);
  });

  it('is blamed on a test that has set it up anew', async () => {
    const body = (old, shop) => {
      shop.run(() => fake('gateway'));
      old.id = 1;
      return payLater(old);
    };
    expect(await outcomeWithOld(body)).to.equal(BLAMED);
  });

  it('is blamed on a test whose method makes it', async () => {
    const swallowing = async (old, shop) => {
      fake('gateway');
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
