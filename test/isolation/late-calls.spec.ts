import { expect } from 'chai';
import sinon from 'sinon';
import { describeClass, fake } from '../../src/index.js';
import { runSuite } from '../../src/testing.js';
import { method, outcomesOf, sleep } from '../support/outcomes.js';
import { createProject } from '../support/project.js';
import { Billing } from '../support/timers.js';

/** Runs a test that may leave work behind, and then one that waits. */
async function leaving(body, { name = 'start', around = () => {}, next = () => sleep(25), ...options } = {}) {
  const targets = [];
  const bootstrap = () => targets[targets.push(new Billing(fake('gateway'))) - 1];
  const { tests, hooks } = await runSuite(() => {
    around(() => targets.at(-1));
    describeClass(Billing, bootstrap, { warnings: 'fail', ...options }, (describeMethod) =>
      describeMethod(name, (it) => [it('starts', body), next && it('waits', next)]),
    );
  });
  expect(tests.filter(({ state }) => state !== 'passed')).to.eql([]);
  return { failures: hooks.flatMap(({ error }) => error?.message ?? []), charged: targets[0].charged };
}

describe('a late call', () => {
  for (const name of ['charge', 'refund']) {
    it(`to ${name} does not run, and fails the run in its own test's name`, async () => {
      const { failures, charged } = await leaving((target) => target.start(name));
      expect(charged).to.equal(0);
      expect(failures).to.have.length(1);
      expect(failures[0]).to.match(
        new RegExp(
          `^In "class Billing Method start starts":\\n  ${name} was called after[^]*timers\\.ts[^]*fake clock`,
        ),
      );
    });
  }

  it("is found where the suite's last test leaves a timer with no delay", async () => {
    expect((await leaving((target) => target.start('charge', 0), { next: null })).failures).to.have.length(1);
  });

  it('to a fake is not blamed on the running test', async () => {
    const { failures } = await leaving((target) => target.startOnGateway(), { name: 'startOnGateway' });
    expect(failures[0]).to.include('gateway.pay was called after');
  });

  it('runs for real otherwise, and what it calls is not blamed on the running test', async () => {
    const body = (target) => [target.start(), target.start('pay')];
    expect(await leaving(body, { warnings: 'off' })).to.eql({ failures: [], charged: 1 });
  });

  it('is none where the member is kept', async () => {
    expect(await leaving((target) => target.start(), { keep: ['charge'] })).to.eql({ failures: [], charged: 1 });
  });

  const onPurpose = {
    teardown: { teardown: (target) => target.close() },
    'a hook': { around: (latest) => afterEach(() => latest().close()) },
    'a hook, after an await': { around: (latest) => afterEach(async () => (await sleep(1), latest().close())) },
    'a hook, in a callback': {
      around: (latest) => afterEach((done) => void setTimeout(() => latest().close().then(done))),
    },
  };
  for (const [name, options] of Object.entries(onPurpose)) {
    it(`is none from ${name}`, async () => {
      expect(await leaving(() => {}, options)).to.eql({ failures: [], charged: 1 });
    });
  }

  it('is still one while a hook waits for something else', async () => {
    const { failures } = await leaving((target) => target.start(), { around: () => afterEach(() => sleep(25)) });
    expect(failures).to.have.length(1);
  });

  it('does not excuse the next one while a hook waits', async () => {
    const body = (target) => [target.start('charge'), target.start('refund', 10)];
    const { failures } = await leaving(body, { around: () => afterEach(() => sleep(40)) });
    expect(failures[0]).to.include('charge was called after').and.include('refund was called after');
  });

  it('is none from a later test, unless that only ticks a fake clock', async () => {
    let first;
    const keep = (target) => void (first = target);
    expect(await leaving(keep, { next: () => first.charge() })).to.eql({ failures: [], charged: 1 });

    let clock;
    const start = (target) => {
      clock = sinon.useFakeTimers({ toFake: ['setTimeout'] });
      target.start();
    };
    const tick = () => {
      try {
        expect(() => clock.tick(100)).to.throw(/^charge not mocked yet\n.*after the test "starts" had ended/);
      } finally {
        clock.restore();
      }
    };
    expect((await leaving(start, { next: tick })).failures).to.have.length(1);
  });

  it('is none where it goes to the method under test or prints the target', async () => {
    const body = (target) => void setTimeout(() => target.toString(), 5);
    expect((await leaving(body)).failures).to.eql([]);
    const again = (target) => void setTimeout(() => target.charge(), 5);
    expect(await leaving(again, { name: 'charge' })).to.eql({ failures: [], charged: 1 });
  });

  it('is listed for each member, with the option that made it fail', async () => {
    const { failures } = await leaving((target) => [target.start('charge'), target.start('refund')]);
    expect(failures[0]).to.match(
      /behind\.\n {4}The call is in .*\n {4}Make the test wait[^]*\n\nIn "[^]*refund was[^]*\n\n.*'fail'/,
    );
  });

  it('is none after the suite has ended', async () => {
    const billing = new Billing(fake('gateway'));
    const { refund } = billing;
    await runSuite(
      method(
        Billing,
        'start',
        { bootstrap: () => billing, warnings: 'fail' },
        () => {},
        () => {},
      ),
    );
    expect(billing.refund).to.equal(refund);
    billing.charge();
    expect(billing.charged).to.equal(1);
  });

  it('is not made of a call by the running test to a fake that an earlier one made', async () => {
    let shared;
    const bootstrap = () => new Billing((shared ??= fake('gateway')));
    const outcomes = await outcomesOf(
      method(
        Billing,
        'start',
        { bootstrap, warnings: 'fail' },
        () => {},
        () => shared.pay(),
      ),
    );
    expect(outcomes).to.eql(['passed', 'gateway.pay not mocked yet']);
  });

  it('is printed by default, and the run passes', async () => {
    const spec = `class Job { start() { setTimeout(() => this.charge()); } charge() { console.log('charged'); } }
      require('mocha-solitary').describeClass(Job, () => new Job(), (d) => d('start', (it) => it('starts', (job) => job.start())));`;
    const { code, stderr, output } = await createProject({ 'test/a.js': spec }).mocha();
    expect(stderr).to.include('warning in "class Job Method start starts"\n  charge was called after');
    expect([code, output.includes('charged')]).to.eql([0, true]);
  });
});
