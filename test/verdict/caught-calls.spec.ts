import assert from 'node:assert';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeClass, fake, getFakeInstance } from '../../src/index.js';
import { jobWith, quietly, UNMOCKED } from '../support/jobs.js';
import { method, nextTask, outcomesOf, testsOf } from '../support/outcomes.js';

describe('an unmocked call fails the test when it is caught', () => {
  const awaiting = async (target) => void (await target.run());
  const draining = (target) => void [...target.run()];
  const returningCatcher = function () {
    return () => {
      try {
        this.step();
      } catch {}
    };
  };
  const withClock = (target) => {
    const clock = sinon.useFakeTimers({ toFake: ['setTimeout'] });
    target.run();
    clock.tick(10);
  };
  const cases = {
    'at once': [
      function () {
        quietly(() => this.step());
      },
      awaiting,
    ],
    'by a finally that returns': [
      function () {
        return Promise.resolve()
          .then(() => this.step())
          .finally(() => {})
          .catch(() => {});
      },
      awaiting,
    ],
    'on a static': [
      function () {
        quietly(() => this.constructor.step());
      },
      awaiting,
    ],
    'after an await': [
      async function () {
        await nextTask();
        quietly(() => this.step());
      },
      awaiting,
    ],
    'by allSettled': [
      function () {
        return Promise.allSettled([(async () => this.step())()]);
      },
      awaiting,
    ],
    'in a promise that the test does not wait for': [
      async function () {
        await nextTask();
        quietly(() => this.step());
      },
      (target) => void target.run(),
    ],
    'in a promise that nobody holds': [
      function () {
        void Promise.resolve()
          .then()
          .then()
          .then(() => quietly(() => this.step()));
      },
      (target) => target.run(),
    ],
    'in a timer': [
      function (done) {
        setTimeout(() => {
          quietly(() => this.step());
          done();
        });
      },
      (target, done) => target.run(done),
    ],
    'in a fake timer': [
      function () {
        setTimeout(() => quietly(() => this.step()), 10);
      },
      withClock,
    ],
    'in a listener': [
      function () {
        this.on('tick', () => quietly(() => this.step()));
      },
      (target) => {
        target.run();
        target.emit('tick');
      },
    ],
    "in a stub's callback": [
      function (read) {
        read(() => quietly(() => this.step()));
      },
      (target) => {
        const read = sinon.stub();
        target.run(read);
        read.yield();
      },
    ],
    ...Object.fromEntries(
      [
        ['yieldTo', 'done'],
        ['callArg', 1],
        ['callArgWith', 1],
      ].map(([relay, where]) => [
        `in a callback that a stub's ${relay} runs, though the test catches errors too`,
        [
          function (read) {
            const done = () => quietly(() => this.step());
            read({ done }, done);
          },
          (target) => {
            const read = sinon.stub();
            target.run(read);
            try {
              read[relay](where);
            } catch {}
          },
        ],
      ]),
    ),
    'in a returned function': [returningCatcher, (target) => target.run()()],
    'in a function that is asserted not to throw': [returningCatcher, (target) => expect(target.run()).not.to.throw()],
    'in a returned function, though the test catches errors too': [
      returningCatcher,
      (target) => {
        try {
          target.run()();
        } catch {}
      },
    ],
    'by a helper, in a returned function': [
      function () {
        return () => quietly(() => this.step());
      },
      (target) => target.run()(),
    ],
    'by a helper, in a function that is asserted not to throw': [
      function () {
        return () => quietly(() => this.step());
      },
      (target) => expect(target.run()).not.to.throw(),
    ],
    'in a generator': [
      function* () {
        yield 1;
        quietly(() => this.step());
      },
      draining,
    ],
    'in an async generator': [
      async function* () {
        await nextTask();
        quietly(() => this.step());
        yield 1;
      },
      (target) => target.run().next(),
    ],
    'and wrapped': [
      function () {
        try {
          this.step();
        } catch (cause) {
          throw new Error('failed', { cause });
        }
      },
      (target) => expect(() => target.run()).to.throw('failed'),
    ],
    'and wrapped in a rejection': [
      async function () {
        try {
          this.step();
        } catch {
          throw new Error('failed');
        }
      },
      (target) => assert.rejects(target.run(), /failed/),
    ],
    'and handed to a callback': [
      function (callback) {
        try {
          this.step();
        } catch (error) {
          callback(error);
        }
      },
      (target) => target.run(() => {}),
    ],
    'around a later recursion': [
      async function (again) {
        if (again) return this.step();
        await nextTask();
        await this.run(true).catch(() => {});
      },
      awaiting,
    ],
    'around a later sync recursion': [
      function (again) {
        return again ? this.step() : nextTask().then(() => quietly(() => this.run(true)));
      },
      awaiting,
    ],
    'around a recursion': [
      function (again) {
        return again ? this.step() : quietly(() => this.run(true));
      },
      awaiting,
    ],
    'though the test has asserted on another': [
      async function () {
        await nextTask();
        quietly(() => this.step());
      },
      async (target) => {
        expect(() => target.step()).to.throw('step not mocked yet');
        await target.run();
      },
    ],
  };
  for (const [name, [run, body]] of Object.entries(cases)) {
    it(name, async () => {
      const outcomes = await outcomesOf(method(jobWith(run), 'run', body, () => {}));
      expect(outcomes).to.eql([UNMOCKED, 'passed']);
    });
  }

  it('on a method whose name is special in a pattern', async () => {
    class Scope {
      run() {
        return () => quietly(() => this.$apply());
      }
      $apply() {}
    }
    expect(await outcomesOf(method(Scope, 'run', (target) => target.run()()))).to.eql(['$apply not mocked yet']);
  });

  it('after the test has used runSuite', async () => {
    const Job = jobWith(function () {
      quietly(() => this.step());
    });
    const outcomes = await outcomesOf(method(Job, 'run', (target) => testsOf(() => {}).then(() => target.run())));
    expect(outcomes).to.eql([UNMOCKED]);
  });

  it('on a fake, wherever that was made', async () => {
    class Ledger {
      post() {}
    }
    const Job = jobWith((ledger) => quietly(() => ledger.post()));
    const bodies = [fake('ledger'), getFakeInstance(Ledger)].map((ledger) => (target) => target.run(ledger));
    expect(await outcomesOf(method(Job, 'run', ...bodies))).to.eql([
      'ledger.post not mocked yet',
      'post not mocked yet',
    ]);
  });

  it('in a constructor, a getter, a kept method or a private one', async () => {
    class Pool {
      constructor(eager) {
        if (eager) quietly(() => this.step());
      }
      get size() {
        return quietly(() => this.step());
      }
      kept() {
        quietly(() => this.step());
      }
      #handle() {
        try {
          this.step();
        } catch {}
      }
      handler() {
        return () => this.#handle();
      }
      step() {}
    }
    const outcomes = await outcomesOf(() => {
      method(
        Pool,
        'constructor',
        () => void new Pool(true),
        () => nextTask().then(() => void new Pool(true)),
      )();
      method(
        Pool,
        'handler',
        { keep: ['kept'] },
        (target) => target.size,
        (target) => target.kept(),
        (target) => target.handler()(),
      )();
    });
    expect(outcomes).to.eql(Array(5).fill(UNMOCKED));
  });

  it('in a method under test that cannot be watched', async () => {
    class Frozen {
      run = async () => {
        await nextTask();
        quietly(() => this.step());
      };
      step() {}
    }
    const bootstrap = () => Object.freeze(new Frozen());
    expect(await outcomesOf(method(Frozen, 'run', { bootstrap }, (target) => target.run()))).to.eql([UNMOCKED]);
  });

  it('in a hook of its block, before the test or after it', async () => {
    const Job = jobWith(function () {
      quietly(() => this.step());
    });
    const outcomes = await outcomesOf(() =>
      describeClass(
        Job,
        () => new Job(),
        (describeMethod) => {
          for (const hook of [beforeEach, afterEach]) {
            describeMethod('run', (it, getTarget) => [hook(() => getTarget().run()), it('test', () => {})]);
          }
        },
      ),
    );
    expect(outcomes).to.eql([UNMOCKED, 'passed', UNMOCKED]);
  });
});
