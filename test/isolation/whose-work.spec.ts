import { expect } from 'chai';
import sinon from 'sinon';
import { describeClass } from '../../src/index.js';
import { runSuite } from '../../src/testing.js';
import { ignoreError } from '../support/helpers.js';
import { expectToPass, method, nextTask, outcomesOf, sleep, warningsOf } from '../support/outcomes.js';
import { createProject } from '../support/project.js';

const FAIL = { warnings: 'fail' };

function createStats() {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  return class Stats {
    static shared = new Stats();
    static count() {}
    static reset() {}
    track() {
      this.work = released.then(() => ignoreError(() => Stats.count()));
    }
    trackOwn() {
      this.work = released.then(() => ignoreError(() => this.reload()));
    }
    async flush() {
      release();
      await (this.work ?? sleep(1));
    }
    reload() {
      return 1;
    }
  };
}

async function runOf(block) {
  const { tests, hooks } = await runSuite(block);
  return [tests.map(({ state }) => state), hooks.flatMap(({ error }) => error?.message.split('\n', 2).join() ?? [])];
}

describe('work that outlives its test', () => {
  const leaving = (Stats, bootstrap, name) => () =>
    describeClass(Stats, bootstrap, FAIL, (describeMethod) => {
      describeMethod(name, (it) => it('leaves', (target) => target[name]()));
      describeMethod('flush', (it) => it('is innocent', (target) => target.flush()));
    });
  const blaming = (name, member) => [
    ['passed', 'passed'],
    [
      `In "class Stats Method ${name} leaves":,  ${member} was called after the test had ended, by work that it left behind.`,
    ],
  ];

  it('and calls a static is blamed on that test, not on the next', async () => {
    const Stats = createStats();
    expect(await runOf(leaving(Stats, () => new Stats(), 'track'))).to.eql(blaming('track', 'count'));
  });

  it('is blamed on a test of a static block too', async () => {
    const Stats = createStats();
    const outcome = await runOf(() =>
      describeClass(Stats, FAIL, (describeMethod) => {
        describeMethod.static('count', (it) =>
          it('leaves', () => void setTimeout(() => ignoreError(() => Stats.reset()), 1)),
        );
        describeMethod('flush', (it) => it('is innocent', () => sleep(20)));
      }),
    );
    expect(outcome[0]).to.eql(['passed', 'passed']);
    expect(outcome[1].join()).to.include('count leaves":,  reset was called after');
  });

  it('is blamed on that test, though the next has the same target', async () => {
    const Stats = createStats();
    expect(await runOf(leaving(Stats, () => Stats.shared, 'trackOwn'))).to.eql(blaming('trackOwn', 'reload'));
  });

  it('is a warning where it calls a static in a later suite of the class', async () => {
    const Stats = createStats();
    const warnings = await warningsOf(() => {
      method(Stats, 'track', FAIL, (target) => target.track())();
      method(Stats, 'flush', FAIL, (target) => target.flush())();
    });
    expect(warnings.join()).to.match(/Method track test 0"\n {2}count was called after/);
  });

  it("is a warning where a plain test left it, or a test of another class, and it calls the running one's static", async () => {
    class Other {
      run(action) {
        action();
      }
    }
    const leavers = [
      (Stats) => it('test 0', () => new Stats().track()),
      (Stats) => method(Other, 'run', FAIL, (other) => other.run(() => new Stats().track()))(),
    ];
    for (const leave of leavers) {
      const Stats = createStats();
      const warnings = await warningsOf(() =>
        describeClass(Stats, FAIL, (describeMethod) => {
          leave(Stats);
          describeMethod('flush', (it) => it('is innocent', (target) => target.flush()));
        }),
      );
      expect(warnings.join()).to.match(/test 0"\n {2}count was called after/);
    }
  });

  it("is the running test's where it calls that test's own target", async () => {
    const Stats = createStats();
    const jobs = [];
    let timer;
    const startWorker = () => void (timer = setInterval(() => jobs.shift()?.(), 1));
    const useWorker = (target, done) => void jobs.push(() => done(ignoreError(() => target.reload())));
    try {
      expect(await runOf(method(Stats, 'track', FAIL, startWorker, useWorker))).to.eql([['passed', 'failed'], []]);
    } finally {
      clearInterval(timer);
    }
  });

  it("is the running test's where it runs that test's method, which calls a static", async () => {
    class Job {
      static count() {}
      run() {
        ignoreError(() => Job.count());
      }
    }
    const jobs = [];
    let timer;
    const startWorker = () => void (timer = setInterval(() => jobs.shift()?.(), 1));
    const useWorker = (target, done) => void jobs.push(() => done(target.run()));
    try {
      expect(await runOf(method(Job, 'run', FAIL, startWorker, useWorker))).to.eql([['passed', 'failed'], []]);
    } finally {
      clearInterval(timer);
    }
  });

  it("is the running test's where it ticks its own fake clock on a shared target", async () => {
    const Stats = createStats();
    const ticking = (target) => {
      const clock = sinon.useFakeTimers({ toFake: ['setTimeout'] });
      setTimeout(() => ignoreError(() => target.reload()));
      clock.tick(1);
      clock.restore();
    };
    const options = { ...FAIL, bootstrap: () => Stats.shared };
    const entering = (target) => [target.flush(), ticking(target)][0];
    expect(await runOf(method(Stats, 'flush', options, () => {}, entering))).to.eql([['passed', 'failed'], []]);
  });

  it('is found by its target where nothing tells whose work is running, as in a browser', async () => {
    const project = createProject({
      'setup.js': 'process.getBuiltinModule = undefined;',
      'test/a.js': `class Job { start() { setTimeout(() => this.charge(), 5); } charge() {} close() {} }
        const wait = () => new Promise((resolve) => setTimeout(resolve, 20));
        let first;
        require('mocha-solitary').describeClass(Job, (d) => {
          after(async () => { await wait(); first.close(); });
          d('start', (it) => {
            it('leaves', (job) => (first = job).start());
            it('uses the first target', () => { first.close(); return wait(); });
          });
        });`,
    });
    const { counts, stderr } = await project.mocha(['-r', './setup.js']);
    expect([counts, stderr.match(/\w+ was called after/g)]).to.eql(['2 passing', ['charge was called after']]);
  });

  it('may be waited for by the teardown, or by a hook that calls the target', async () => {
    const body = (target) => target.trackOwn();
    await expectToPass(1, method(createStats(), 'trackOwn', { ...FAIL, teardown: (target) => target.flush() }, body));
    const Stats = createStats();
    await expectToPass(1, () => {
      afterEach(() => Stats.shared.flush());
      method(Stats, 'trackOwn', { ...FAIL, bootstrap: () => Stats.shared }, body)();
    });
  });
});

describe('a plain test', () => {
  it('may use the singleton that was a target, also after a wait', async () => {
    const Stats = createStats();
    await expectToPass(2, () =>
      describeClass(
        Stats,
        () => Stats.shared,
        FAIL,
        (describeMethod) => {
          describeMethod('flush', (it) => it('flushes', (target) => target.flush()));
          describe('as a whole', () =>
            it('reloads', async () => {
              await sleep(1);
              expect(Stats.shared.reload()).to.equal(1);
            }));
        },
      ),
    );
  });
});

describe('a call to a static', () => {
  class Clock {
    tick() {}
    static tick() {}
  }
  const tickWhen = (moment) => void moment.then(() => ignoreError(() => Clock.tick()));

  it('counts against the running test where a before hook has left it behind', async () => {
    const { promise, resolve } = deferred();
    const outcomes = await outcomesOf(() => {
      before(() => tickWhen(promise));
      method(Clock, 'tick', () => resolve() ?? nextTask())();
    });
    expect(outcomes).to.eql(['tick not mocked yet']);
  });

  it('is late although the method under test has its name', async () => {
    const { promise, resolve } = deferred();
    const bodies = [() => tickWhen(promise), () => resolve() ?? nextTask()];
    const warnings = await warningsOf(method(Clock, 'tick', { warnings: 'print' }, ...bodies));
    expect(warnings.join()).to.include('tick was called after the test had ended');
  });

  function deferred() {
    let resolve;
    return { promise: new Promise((given) => (resolve = given)), resolve };
  }
});
