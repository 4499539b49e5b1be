import assert from 'node:assert';
import { inspect } from 'node:util';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeClass } from '../../src/index.js';
import { ignoreError, relay } from '../support/helpers.js';
import { failureOf, method, nextTask, testsOf } from '../support/outcomes.js';
import { CatchesElsewhere, SwallowsPrivately, Thunks } from '../support/thunks.js';

/** `passes`, `warns` or `fails`. */
async function verdictOn(Cls, name, body) {
  const [{ error }] = await testsOf(method(Cls, name, { warnings: 'fail' }, body));
  if (!error) return 'passes';
  expect(error.message).to.match(/^save not mocked yet/);
  return error.message.includes('nothing shows that it arrived') ? 'warns' : 'fails';
}

const catching = (name) => (target) => {
  try {
    target[name]()();
  } catch {}
};
const tools = { relay };

describe('a loose call that a test may have caught', () => {
  const BY_CODE = {
    plain: 'warns',
    throughThePlatform: 'warns',
    swallowing: 'fails',
    throughAHelper: 'fails',
    throughAShortName: 'fails',
    throughAnotherFile: 'fails',
    logging: 'fails',
    asserting: 'fails',
  };
  for (const [name, expected] of Object.entries(BY_CODE)) {
    it(`${expected} where the code is: ${name}`, async () => {
      expect(await verdictOn(Thunks, name, catching(name))).to.equal(expected);
    });
  }

  it('fails where a #private method may have caught it, and not for a catch that has no such call', async () => {
    expect(await verdictOn(SwallowsPrivately, 'plain', catching('plain'))).to.equal('fails');
    expect(await verdictOn(CatchesElsewhere, 'plain', catching('plain'))).to.equal('warns');
  });

  const BY_TEST = {
    'a helper around its own callback': [(target) => ignoreError(() => target.plain()()), 'warns'],
    'a helper that is given the function': [(target) => ignoreError(target.plain()), 'warns'],
    "code that is not the test's around its catch": [
      (target) =>
        tools.relay(() => {
          try {
            target.plain()();
          } catch {}
        }),
      'fails',
    ],
    'a promise, with no frame of its own': [
      (target) =>
        Promise.resolve()
          .then(target.plain())
          .catch(() => {}),
      'fails',
    ],
    'a look through util.inspect': [
      (target) =>
        Promise.resolve()
          .then(target.plain())
          .catch((error) => void inspect(error)),
      'passes',
    ],
    'a look through a matcher of sinon': [
      (target) =>
        Promise.resolve()
          .then(target.plain())
          .catch((error) => void sinon.match.has('member', 'save').test(error)),
      'passes',
    ],
  };
  for (const [name, [body, expected]] of Object.entries(BY_TEST)) {
    it(`${expected} where the test has ${name}`, async () => {
      expect(await verdictOn(Thunks, 'plain', body)).to.equal(expected);
    });
  }

  it('warns also where the block has a hook that catches nothing', async () => {
    const { message } = await failureOf(() =>
      describeClass(Thunks, { warnings: 'fail' }, (describeMethod) =>
        describeMethod('plain', (it) => {
          beforeEach(() => {});
          it('test', catching('plain'));
        }),
      ),
    );
    expect(message).to.include('nothing shows that it arrived');
  });

  it('says how to assert on it', async () => {
    const { message } = await failureOf(method(Thunks, 'plain', { warnings: 'fail' }, catching('plain')));
    expect(message).to.include("assert on the error: expect(…).to.throw('save not mocked yet').");
  });

  describe('under assert.throws', () => {
    const CASES = {
      'two assertions, one call each': [
        'plain',
        (target) => [assert.throws(target.plain()), assert.throws(target.plain())],
        'warns',
      ],
      'the same call again': ['retrying', (target) => assert.throws(target.retrying()), 'warns'],
      'another call after it': ['goingOn', (target) => assert.throws(target.goingOn()), 'warns'],
      'another call after it, which the test expects': [
        'goingOn',
        (target) => assert.throws(target.goingOn(), /audit/),
        'fails',
      ],
    };
    for (const [title, [name, body, expected]] of Object.entries(CASES)) {
      it(`${expected}: ${title}`, async () => expect(await verdictOn(Thunks, name, body)).to.equal(expected));
    }
  });

  describe('where the class shares the file of its spec', () => {
    class Local {
      save() {}
      later() {
        return () => this.save();
      }
      logging() {
        return () => {
          try {
            this.save();
          } catch (error) {
            return error.message;
          }
        };
      }
      async reading() {
        await nextTask();
        try {
          this.save();
        } catch (error) {
          return error.message;
        }
      }
    }
    const lookers = {
      message(error) {
        return error.message;
      },
      calling(target) {
        try {
          target.save();
        } catch {}
      },
    };

    it('warns of a look from outside the test, and fails one by the method', async () => {
      const body = (target) => Promise.resolve().then(target.later()).catch(lookers.message);
      expect(await verdictOn(Local, 'later', body)).to.equal('warns');
      expect(await verdictOn(Local, 'reading', (target) => target.reading())).to.equal('fails');
    });

    it('fails a look by the very function that made the call', async () => {
      expect(await verdictOn(Local, 'logging', (target) => target.logging()())).to.equal('fails');
    });

    it('warns of a look by a helper that the test awaits', async () => {
      const look = async (action) => {
        try {
          action();
        } catch (error) {
          return error.message;
        }
      };
      expect(await verdictOn(Local, 'later', (target) => look(target.later()))).to.equal('warns');
    });

    it('warns of a call from outside the test before any code ran, and fails one that other code relayed', async () => {
      expect(await verdictOn(Local, 'later', (target) => lookers.calling(target))).to.equal('warns');
      expect(await verdictOn(Local, 'later', (target) => tools.relay(lookers.calling.bind(null, target)))).to.equal(
        'fails',
      );
    });
  });
});
