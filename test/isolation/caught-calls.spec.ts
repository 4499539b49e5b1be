import assert from 'node:assert';
import { EventEmitter } from 'node:events';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeClass, fake, getFakeInstance, NotMockedError } from '../../src/index.js';
import { expectToPass, failureOf, lines, method, nextTask, outcomesOf, testsOf } from '../support/outcomes.js';

const UNMOCKED = 'step not mocked yet';

function quietly(action) {
  try {
    action();
  } catch {}
}

/** A class whose `run` is this function. */
function jobWith(run) {
  class Job extends EventEmitter {
    step() {}
    static step() {}
  }
  Job.prototype.run = run;
  return Job;
}

describe('an unmocked call', () => {
  describe('fails the test when it is caught', () => {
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
      'in a function that is asserted not to throw': [
        returningCatcher,
        (target) => expect(target.run()).not.to.throw(),
      ],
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

  describe("is the test's to judge when it arrives", () => {
    const calling = function () {
      return this.step();
    };
    const later = async function () {
      await nextTask();
      this.step();
    };
    const mayCatch = function (really) {
      try {
        if (really) this.step();
      } catch {}
    };
    const cases = {
      'from the method': [calling, (target) => quietly(() => target.run())],
      'from the method, twice, after an await': [
        calling,
        async (target) => {
          quietly(() => target.run());
          await nextTask();
          quietly(() => target.run());
        },
      ],
      'after being rethrown': [
        function () {
          try {
            this.step();
          } catch (error) {
            this.failed = true;
            throw error;
          }
        },
        (target) => quietly(() => target.run()),
      ],
      'as a rejection': [later, (target) => target.run().catch(() => {})],
      'as a second rejection': [
        later,
        async (target) => {
          await assert.rejects(target.run());
          await target.run().catch(() => {});
        },
      ],
      'from a thenable': [
        function () {
          const promise = later.call(this);
          return { then: (...args) => promise.then(...args) };
        },
        async (target) => {
          try {
            await target.run();
          } catch {}
        },
      ],
      'from a generator': [
        function* () {
          yield 1;
          try {
            this.step();
          } catch (error) {
            this.failed = true;
            throw error;
          }
        },
        (target) => quietly(() => [...target.run()]),
      ],
      'from an async generator': [
        async function* () {
          await nextTask();
          yield this.step();
        },
        (target) =>
          target
            .run()
            .next()
            .catch(() => {}),
      ],
      "from a generator's clean-up": [
        function* () {
          try {
            yield 1;
          } catch {
            this.failed = true;
          } finally {
            this.step();
          }
        },
        (target) => {
          for (const end of ['return', 'throw']) {
            const steps = target.run();
            steps.next();
            quietly(() => steps[end]());
          }
        },
      ],
      'from a returned function': [
        function () {
          return () => this.step();
        },
        (target) => quietly(target.run()),
      ],
      'from a fake timer, under an assertion': [
        function () {
          setTimeout(() => this.step());
        },
        (target) => {
          const clock = sinon.useFakeTimers({ toFake: ['setTimeout'] });
          target.run();
          expect(() => clock.tick(1)).to.throw();
        },
      ],
      'from a listener, where the test names the error': [
        function () {
          this.on('tick', () => this.step());
        },
        (target) => {
          target.run();
          try {
            target.emit('tick');
          } catch (error) {
            expect(error).to.be.instanceOf(NotMockedError);
          }
        },
      ],
      'directly, before the method ran': [mayCatch, (target) => nextTask().then(() => quietly(() => target.step()))],
      'directly, after the method ran': [
        mayCatch,
        async (target) => {
          target.run();
          await nextTask();
          quietly(() => target.step());
        },
      ],
      'directly, under an assertion in a callback': [
        mayCatch,
        (target) => {
          target.run();
          return nextTask().then(() => assert.throws(() => target.step()));
        },
      ],
      'directly, by a computed name': [
        function () {
          try {
            this.steps();
          } catch {}
        },
        (target) => {
          target.run();
          quietly(() => target[UNMOCKED.slice(0, 4)]());
        },
      ],
    };
    for (const [name, [run, body]] of Object.entries(cases)) {
      it(name, () => expectToPass(1, method(jobWith(run), 'run', body)));
    }

    it('from a constructor, though another method has a catch', () => {
      class Pool {
        constructor(eager) {
          if (eager) this.step();
        }
        other() {
          try {
            this.step();
          } catch {}
        }
        static another(pool) {
          try {
            pool.step();
          } catch {}
        }
        get size() {
          return 0;
        }
        step() {}
      }
      return expectToPass(
        1,
        method(Pool, 'constructor', () => expect(() => new Pool(true)).to.throw()),
      );
    });
  });

  describe('is reported', () => {
    const Job = jobWith(function () {
      for (const call of [() => this.step(1), () => this.step(2), () => fake('log').info()]) quietly(call);
    });
    const withoutPlaces = ({ message }) =>
      message.replace(/(The call is in ).*caught-calls\.spec\.ts:\d+.*/g, '$1SPEC');
    const step = [
      'step not mocked yet',
      '  It was called as step(1) while testing Job#run. Stub it first:',
      "    sinon.stub(target, 'step');",
      "  Or leave it real with the option { keep: ['step'] }.",
    ];
    const info = [
      'log.info not mocked yet',
      '  It was called as log.info() while testing Job#run. Stub it first:',
      "    sinon.stub(log, 'info');",
    ];
    const quoted = (text) => [...text, '  The call is in SPEC'].map((line) => `  ${line}`);

    it('once per member, with why the test fails', async () => {
      const error = await failureOf(method(Job, 'run', (target) => target.run()));
      expect(error).to.be.instanceOf(NotMockedError);
      expect(withoutPlaces(error)).to.equal(
        lines(
          ...step,
          '',
          'This error was caught before it reached the test, so Job#run went on as if the call had failed.',
          '',
          'Also:',
          ...quoted(info),
        ),
      );
    });

    it('beside another failure, whose diff is kept', async () => {
      const error = await failureOf(method(Job, 'run', (target) => expect(target.run()).to.equal(1)));
      const heading = 'An unmocked call was caught on the way, and may be the cause:';
      expect(withoutPlaces(error)).to.equal(
        lines('expected undefined to equal 1', '', heading, ...quoted(step), '', heading, ...quoted(info)),
      );
      expect(error).to.include({ name: 'AssertionError', expected: 1, showDiff: true });
      expect(error.stack).to.include(heading);
    });

    it('with its place, as a stack would give it', async () => {
      const error = await failureOf(method(Job, 'run', (target) => expect(target.run()).to.equal(1)));
      expect(error.message).to.match(/^ {4}The call is in (?!at )\S.*spec\.ts:\d+/m);
    });

    it("once, where it is the test's own failure too", async () => {
      const Wrapper = jobWith(function () {
        try {
          this.step(1);
        } catch (error) {
          throw new Error(`${error.message}\nwhile running`);
        }
      });
      const error = await failureOf(method(Wrapper, 'run', (target) => target.run()));
      expect(error.message).to.equal(lines(...step, 'while running'));
    });

    it('beside a timeout', async () => {
      const error = await failureOf(
        method(Job, 'run', (target, _done) => target.run()),
        { timeout: 50 },
      );
      expect(error.message).to.match(/^Timeout of 50ms[^]*step not mocked yet/);
    });

    it('for three members at most', async () => {
      const Many = jobWith((log) => ['a', 'b', 'c', 'd'].forEach((name) => quietly(() => log[name]())));
      const error = await failureOf(method(Many, 'run', (target) => target.run(fake('log'))));
      expect(error.message.match(/log\.\w(?= not)/g)).to.eql(['log.a', 'log.b', 'log.c']);
    });

    it('alone, when it goes uncaught in a timer', async () => {
      const Timer = jobWith(function () {
        setTimeout(() => this.step(1));
      });
      const error = await failureOf(method(Timer, 'run', (target, _done) => target.run()));
      expect(error.message).to.equal(lines(...step));
    });
  });
});

describe('watching the method under test', () => {
  it('leaves its name, arity, kind, text and properties', () => {
    const run = Object.assign(async function run(_a, _b) {}, { cache: new Map() });
    return expectToPass(
      1,
      method(jobWith(run), 'run', (target) => {
        expect(target.run).to.include({ name: 'run', length: 2, cache: run.cache, constructor: run.constructor });
        expect([String(target.run), Reflect.ownKeys(target.run)]).to.eql([String(run), Reflect.ownKeys(run)]);
        expect(target.run.bind(target, 1)).to.include({ name: 'bound run', length: 1 });
      }),
    );
  });

  it('leaves its result itself, untouched', () => {
    const lazy = { then: assert.fail };
    const trapped = Object.defineProperty({}, 'then', { get: assert.fail });
    const generator = (function* () {})();
    const results = [Promise.resolve(), lazy, trapped, generator, generator, fake('f'), null];
    return expectToPass(
      1,
      method(
        jobWith((result) => result),
        'run',
        (target) => {
          for (const result of results) expect(target.run(result)).to.equal(result);
          expect([Object.keys(generator), Reflect.ownKeys(results[0]).filter((key) => typeof key === 'string')]).to.eql(
            [[], []],
          );
        },
      ),
    );
  });

  it("lets a test stub a generator's steps, and watches a shared one once", () => {
    const steps = (function* () {})();
    return expectToPass(
      1,
      method(
        jobWith(() => steps),
        'run',
        (target) => {
          const next = sinon.stub(target.run(), 'next');
          expect(target.run().next).to.equal(next);
          steps.return = 'assigned';
          expect(delete steps.throw).to.equal(true);
          expect(steps.return).to.equal('assigned');
        },
      ),
    );
  });

  it('does not call the then of a target or a fake that the method returns', async () => {
    const then = sinon.spy();
    const Job = jobWith(function (result = this) {
      quietly(() => this.step());
      return result;
    });
    const bodies = [
      (target) => void Object.assign(target, { then }).run(),
      (target) => void target.run(fake('query', { then })),
    ];
    expect(await outcomesOf(method(Job, 'run', ...bodies))).to.eql([UNMOCKED, UNMOCKED]);
    expect(then.callCount).to.equal(0);
  });

  it('leaves a rejection unhandled', async () => {
    // The watch looks at the promise after it was reported, which Node would warn of.
    process.once('rejectionHandled', () => {});
    const tests = await testsOf(() => {
      method(
        jobWith(() => Promise.reject(new Error('lost'))),
        'run',
        (target) => void target.run(),
      )();
      method(
        jobWith(async function () {
          this.step();
        }),
        'run',
        (target) => void target.run(),
      )();
    });
    expect(tests.map(({ error }) => error.message.split('\n')[0])).to.eql(['lost', UNMOCKED]);
  });
});
