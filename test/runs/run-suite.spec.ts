import { expect } from 'chai';
import Mocha from 'mocha';
import { runSuite } from '../../src/testing.js';
import { createOrders } from '../support/orders.js';
import { expectToPass, method, sleep } from '../support/outcomes.js';

const states = ({ tests }) => tests.map(({ state }) => state);
const fail = () => {
  throw new Error('no');
};

describe('runSuite', () => {
  it('returns suites, hooks and tests as data', async () => {
    const report = await runSuite(() =>
      describe('outer', () => {
        before(() => {});
        it('passes', () => {});
        it('waits');
        describe('inner', () => it('fails', fail));
        after(fail);
      }),
    );
    expect(report).to.eql({
      suites: [{ titlePath: ['outer'] }, { titlePath: ['outer', 'inner'] }],
      hooks: [
        { titlePath: ['outer', '"before all" hook for "passes"'], state: 'passed' },
        { titlePath: ['outer', '"after all" hook: fail for "waits"'], state: 'failed', error: new Error('no') },
      ],
      tests: [
        { titlePath: ['outer', 'passes'], state: 'passed' },
        { titlePath: ['outer', 'waits'], state: 'pending' },
        { titlePath: ['outer', 'inner', 'fails'], state: 'failed', error: new Error('no') },
      ],
    });
  });

  it('takes grep, bail, retries, timeout and dryRun', async () => {
    const block = () => [it('a', fail), it('b', () => {})];
    expect(states(await runSuite(block, { grep: 'b' }))).to.eql(['passed']);
    expect(states(await runSuite(block, { bail: true }))).to.eql(['failed']);
    expect(states(await runSuite(block, { dryRun: true }))).to.eql(['passed', 'passed']);
    let attempts = 0;
    expect(states(await runSuite(() => it('flaky', () => attempts++ < 2 && fail()), { retries: 2 }))).to.eql([
      'passed',
    ]);
    const { tests } = await runSuite(() => it('hangs', (_done) => {}), { timeout: 5 });
    expect(tests[0].error.message).to.include('Timeout of 5ms');
  });

  it('keeps uncaught errors and unhandled rejections inside', async () => {
    const report = await runSuite(() => {
      it('throws', (_done) => void setTimeout(fail));
      it('rejects', (_done) => void Promise.reject(new Error('unhandled')));
    });
    expect(report.tests.map(({ error }) => error.message)).to.eql(['no', 'unhandled']);
  });

  it('leaves the globals as they were, also when the block throws', async () => {
    const look = () => [
      describe,
      it,
      afterEach,
      process.listeners('uncaughtException'),
      process.listeners('unhandledRejection'),
      Mocha.reporters.Base.hideDiff,
      Object.keys(globalThis),
    ];
    const before = look();
    await runSuite(() => it('passes', () => {}));
    expect(await runSuite(fail).catch((error) => error.message)).to.equal('no');
    expect(look()).to.eql(before);
  });

  it('runs side by side and inside itself', async () => {
    const outer = it;
    const nested = (title) => () =>
      it(title, async () => {
        await sleep(2);
        expect(states(await runSuite(() => it('inner', fail)))).to.eql(['failed']);
      });
    const reports = await Promise.all([runSuite(nested('a')), runSuite(nested('b'))]);
    expect(reports.map(({ tests }) => tests)).to.eql(
      ['a', 'b'].map((title) => [{ titlePath: [title], state: 'passed' }]),
    );
    expect(it).to.equal(outer);
  });

  it('suspends the isolation of the test that calls it', async () => {
    const Orders = createOrders();
    await expectToPass(
      1,
      method(Orders, 'total', async () => {
        await expectToPass(1, () => it('sees the real class', () => expect(Orders.tax()).to.equal(2)));
        await expectToPass(
          1,
          method(Orders, 'subtotal', (target) => expect(target.subtotal()).to.equal(10)),
        );
        expect(() => Orders.tax()).to.throw('tax not mocked yet');
      }),
    );
  });

  it('refuses a misspelt option and a missing block', async () => {
    const messageOf = (run) => run.catch((error) => error.message);
    expect(await messageOf(runSuite(() => {}, { retry: 1 }))).to.include("Unknown runSuite option 'retry'");
    expect(await messageOf(runSuite(undefined))).to.include('needs a function');
  });
});
