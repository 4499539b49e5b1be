import assert from 'node:assert';
import { expect } from 'chai';
import sinon from 'sinon';
import { NotMockedError } from '../../src/index.js';
import { jobWith, quietly, UNMOCKED } from '../support/jobs.js';
import { expectToPass, method, nextTask } from '../support/outcomes.js';

describe("an unmocked call is the test's to judge when it arrives", () => {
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
