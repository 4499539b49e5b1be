import assert from 'node:assert';
import { expect } from 'chai';
import fc from 'fast-check';
import sinon from 'sinon';
import { NotMockedError } from '../../src/index.js';
import { Context, DEFERRALS, Listening, SWALLOWS } from '../support/deferring.js';
import { ignoreError, print } from '../support/helpers.js';
import { failureOf, method, nextTask, outcomesOf, sleep, testsOf } from '../support/outcomes.js';

const UNMOCKED = 'save not mocked yet';
const UNSEEN = 'nothing shows that it arrived';
const loud = (name, ...bodies) => method(Context, name, { warnings: 'fail' }, ...bodies);
const errorOf = async (action) => {
  try {
    await action();
  } catch (error) {
    return error;
  }
};

describe('the verdict on a call that was put off', () => {
  const LOOKS = {
    message: async (act) => void (await errorOf(act))?.message.length,
    member: async (act) => void (await errorOf(act))?.member,
    name: (act) => (async () => act())().catch((error) => error.name),
    class: async (act) => void ((await errorOf(act)) instanceof NotMockedError),
    rejects: (act) => assert.rejects(async () => act()).catch(() => {}),
  };
  const OVERLOOKS = {
    nothing: async (act) => void (await act()),
    'a comment': async (act) => void (await act(/* must not throw: save not mocked yet */)),
    'its own catch': (act) => (async () => act())().catch(() => {}),
    'another error': async (act) => [expect(() => JSON.parse('{')).to.throw(), await act()],
  };
  const PLATFORMS = {
    plain: {},
    'no frames': { stackTraceLimit: 0 },
    'a foreign format': { prepareStackTrace: (error, sites) => `${error} (${sites.length})` },
  };
  const scenario = (ways, swallow) =>
    fc.record({
      deferral: fc.constantFrom(...Object.keys(DEFERRALS)),
      swallow,
      viaItself: fc.boolean(),
      way: fc.constantFrom(...Object.keys(ways)),
      platform: fc.constantFrom(...Object.keys(PLATFORMS)),
      isLater: fc.boolean(),
    });

  async function outcomeOf({ deferral, swallow, viaItself, way, platform, isLater }) {
    const body = async (target) => {
      if (isLater) await target.run.call(Object.create(target, { save: { value() {} } }), 'after an await');
      await { ...LOOKS, ...OVERLOOKS }[way](() => DEFERRALS[deferral][1](target.run(deferral, swallow, viaItself)));
    };
    const { stackTraceLimit, prepareStackTrace } = Error;
    Object.assign(Error, PLATFORMS[platform]);
    try {
      return await testsOf(loud('run', body, () => {}));
    } finally {
      Object.assign(Error, { stackTraceLimit, prepareStackTrace });
    }
  }

  it('never passes a swallowed call in silence', () =>
    fc.assert(
      fc.asyncProperty(
        scenario({ ...LOOKS, ...OVERLOOKS }, fc.constantFrom(...Object.keys(SWALLOWS))),
        async (plan) => {
          const [test, next] = await outcomeOf(plan);
          expect([test.error?.message.includes(UNMOCKED), next.state]).to.eql([true, 'passed']);
        },
      ),
      { seed: 20_264, numRuns: 300 },
    ));

  it('passes, with no warning, a call whose error the test looked at', () =>
    fc.assert(
      fc.asyncProperty(scenario(LOOKS, fc.constant(undefined)), async (plan) => {
        expect((await outcomeOf(plan)).map(({ state, error }) => error?.message ?? state)).to.eql(['passed', 'passed']);
      }),
      { seed: 20_265, numRuns: 150 },
    ));

  it('warns of an error under a bare assert.throws, and fails one that came before the error which it read', async () => {
    const tests = await testsOf(() => {
      loud('run', (target) => assert.throws(target.run('in a returned function')))();
      loud(
        'twice',
        (target) => assert.throws(target.twice(), /audit/),
        (target) => assert.throws(target.twice()),
      )();
    });
    expect(tests.map(({ error }) => [error.message.startsWith(UNMOCKED), error.message.includes(UNSEEN)])).to.eql([
      [true, true],
      [true, false],
      [true, true],
    ]);
  });

  it('does not take the matching of a stub for a look', async () => {
    const body = (target) => {
      const log = sinon.stub();
      log.withArgs(sinon.match.has('message'));
      return target.run('in a nested promise').done.catch(log);
    };
    expect(await outcomesOf(loud('run', body))).to.eql([UNMOCKED]);
  });

  it('takes a listener of the constructor for code under test', async () => {
    expect(await outcomesOf(method(Listening, 'run', (target) => void target.emit('go')))).to.eql([UNMOCKED]);
  });

  it('leaves the error plain once its test has ended', async () => {
    const error = await failureOf(loud('run', (target) => target.run('in a returned function')()));
    expect(Object.getPrototypeOf(error)).to.equal(NotMockedError.prototype);
    expect(Object.getOwnPropertyDescriptor(error, 'member')).to.include({ value: 'save', writable: true });
  });

  it('does not hide behind a skip', async () => {
    const body = function (target) {
      target.run('not at all', 'quietly');
      this.skip();
    };
    expect(await outcomesOf(loud('run', body))).to.eql([UNMOCKED]);
  });

  it('tells printing by a returned function from printing by a helper', async () => {
    const bodies = [(target) => target.printer()(), (target) => [target.printer(), print(target)]];
    expect(await outcomesOf(loud('printer', ...bodies))).to.eql(['toString not mocked yet', 'passed']);
  });

  describe('that the test caught without a look', () => {
    const bodies = {
      directly: (target) => {
        target.printer();
        try {
          target.save();
        } catch {}
      },
      'from a returned function': (target) => {
        try {
          target.printer()();
        } catch {}
      },
      'by a helper': (target) => ignoreError(target.printer()),
    };
    for (const [name, body] of Object.entries(bodies)) {
      it(`is a warning: ${name}`, async () => {
        const block = (warnings) => method(Context, 'printer', { warnings }, body);
        expect((await failureOf(block('fail'))).message)
          .to.include(UNSEEN)
          .and.include('The call is in');
        expect(await outcomesOf(block('off'))).to.eql(['passed']);
      });
    }
  });

  describe('in an RxJS stream that nothing handles', () => {
    for (const delay of [0, 10]) {
      it(`fails its own test and no other, when it is rethrown ${delay} ms later`, async () => {
        const bodies = [(target) => void target.stream(delay).subscribe(), () => sleep(40), () => nextTask()];
        expect(await outcomesOf(method(Context, 'stream', ...bodies))).to.eql([UNMOCKED, 'passed', 'passed']);
      });
    }
  });
});
