import assert from 'node:assert';
import { EventEmitter } from 'node:events';
import { expect } from 'chai';
import { describeClass, fake } from '../../src/index.js';
import { expectToPass, failureOf, method, nextTask, outcomesOf, warningsOf } from '../support/outcomes.js';
import { moduleOf, packageOf } from '../support/project.js';

const { Job, Eager, relay } = moduleOf(`
  const attempt = (action) => { try { action(); } catch (error) { return error; } };
  class Job {
    run(fails) { if (fails) this.step(); }
    thunk() { return () => this.step(); }
    handBack() { return attempt(() => this.step()); }
    handBackKept() { return attempt(() => this.kept()); }
    handBackLater() { return this.keptAsync().catch((error) => error); }
    each(names) { return () => names.forEach((name, at) => at < names.length - 1 ? attempt(() => this[name]()) : this[name]()); }
    loop(names) { return () => { for (const [at, name] of names.entries()) try { this[name](); } catch (error) { if (at > 0) throw error; } }; }
    mixed() { attempt(() => this.other()); }
    kept() { this.step(); }
    async keptAsync() { this.step(); }
    step() {}
    other() {}
  }
  class Eager extends Job { constructor() { super(); setImmediate(() => attempt(() => this.step())); } }
  module.exports = { Job, Eager, relay: (action) => action(true) };`);
const FAIL = { warnings: 'fail' };
const LOST = 'step not mocked yet';

/** With a hook beside the test, whose function counts as the test's too. */
const besideHook = (name, body) => () =>
  describeClass(Job, FAIL, (describeMethod) =>
    describeMethod(name, (it) => {
      beforeEach(() => {});
      it('test', body);
    }),
  );

const silentAssertion = packageOf('should', 'module.exports = (action) => { try { action(true); } catch {} };');

/** Ways for a test to take an error without a look. Each ends by calling `then`. */
const UNSEEN = {
  'out of the first call': [
    'run',
    (then) => (job) => {
      try {
        job.run(true);
      } catch {}
      then();
    },
  ],
  'out of the first call, through a helper': [
    'run',
    (then) => (job) => {
      try {
        relay(job.run.bind(job));
      } catch {}
      then();
    },
  ],
  'out of a later call': [
    'run',
    (then) => (job) => {
      job.run();
      try {
        job.run(true);
      } catch {}
      then();
    },
  ],
  'out of a later call by an assertion library': [
    'run',
    (then) => (job) => {
      job.run();
      silentAssertion(job.run.bind(job));
      then();
    },
  ],
  'under assert.throws': [
    'thunk',
    (then) => (job) => {
      assert.throws(job.thunk());
      then();
    },
  ],
  'under assert.throws, after a retry': [
    'loop',
    (then) => (job) => {
      assert.throws(job.loop(['step', 'step']));
      then();
    },
  ],
};

/** Ways for an error to pass in silence. */
const ARRIVALS = {
  'from its own call, before any code': [
    'run',
    (then) => (job) => {
      try {
        job.step();
      } catch {}
      then();
    },
  ],
  'by a look at its class': [
    'thunk',
    (then) => (job) => {
      try {
        job.thunk()();
      } catch (error) {
        assert.ok(error instanceof Error);
      }
      then();
    },
  ],
};

describe('an error that reaches the test', () => {
  for (const [how, [name, bodyFor]] of Object.entries(ARRIVALS)) {
    it(`${how} gives no warning, nor a note on another failure`, async () => {
      await expectToPass(
        1,
        besideHook(
          name,
          bodyFor(() => {}),
        ),
      );
      expect(
        (
          await failureOf(
            besideHook(
              name,
              bodyFor(() => expect.fail('own')),
            ),
          )
        ).message,
      ).to.equal('own');
    });
  }

  for (const [how, [name, bodyFor]] of Object.entries(UNSEEN)) {
    it(`${how}, with no look, is a warning`, async () => {
      const { message } = await failureOf(
        besideHook(
          name,
          bodyFor(() => {}),
        ),
      );
      expect(message).to.match(/^step not mocked yet[^]*nothing shows that it arrived/);
    });
  }

  const failing = ARRIVALS['from its own call, before any code'][1](() => expect.fail('own'));

  it('is noted on another failure in strict mode', async () => {
    const { message } = await failureOf(method(Job, 'run', { strict: true }, failing));
    expect(message).to.include(`own\n\nAn unmocked call was caught on the way, and may be the cause:\n  ${LOST}`);
  });

  it('yields to one that was lost, in strict mode', async () => {
    const body = (job) => [assert.throws(() => job.step()), job.mixed()];
    expect(await outcomesOf(method(Job, 'mixed', { strict: true }, body))).to.eql(['other not mocked yet']);
  });

  it('leaves no listener on the process', async () => {
    const counts = [];
    const count = () => counts.push(process.listenerCount('rejectionHandled'));
    await expectToPass(
      3,
      method(Job, 'run', count, (job) => assert.throws(() => job.run(true)), count),
    );
    expect(counts[1]).to.equal(counts[0]);
  });
});

describe('an error that the code catches', () => {
  const keep = ['kept', 'keptAsync', 'run'];
  for (const name of ['handBack', 'handBackKept', 'handBackLater']) {
    it(`in ${name} passes where the test reads its message, and not where it only asks for an Error`, async () => {
      const byText = async (job) => expect((await job[name]()).message).to.include(LOST);
      const byClass = async (job) => expect(await job[name]()).to.be.instanceOf(Error);
      expect(await outcomesOf(method(Job, name, { keep, ...FAIL }, byText, byClass))).to.eql(['passed', LOST]);
    });
  }

  it("in work that the constructor left is lost, before the method's first call too", async () => {
    expect(await outcomesOf(method(Eager, 'run', () => nextTask()))).to.eql([LOST]);
  });

  it("and reads in the function that made the call is lost, though the class shares its spec's file", async () => {
    class Local extends EventEmitter {
      constructor() {
        super();
        this.on('go', () => {
          try {
            this.step();
          } catch (error) {
            this.last = error.message;
          }
        });
      }
      run() {}
      step() {}
    }
    expect(await outcomesOf(method(Local, 'run', (local) => [local.run(), local.emit('go')]))).to.eql([LOST]);
  });
});

describe('under one assert.throws, an error before the last', () => {
  const warned = (name, names, warnings = 'print') =>
    warningsOf(method(Job, name, { warnings }, (job) => assert.throws(job[name](names))));

  it('gives a warning, as the last does', async () => {
    expect(await warned('loop', ['step', 'other'])).to.have.length(2);
    expect(await warned('each', ['step', 'step'])).to.have.length(1);
  });

  it('gives none where warnings are off', async () => {
    expect(await warned('loop', ['step', 'other'], 'off')).to.eql([]);
  });
});

describe("a read of a fake's member", () => {
  const { Reader } = moduleOf(`exports.Reader = class Reader {
    constructor(db) { this.db = db; }
    run(read) { read(this.db); }
    both() { return [this.db.host, this.db.port]; }
  };`);
  const options = { strict: true, ...FAIL, bootstrap: () => new Reader(fake('db')) };

  it('by the code is reported with what to do, a paragraph each', async () => {
    const { message } = await failureOf(method(Reader, 'both', options, (reader) => reader.both()));
    const paragraph = (name) =>
      `db.${name} was read but never called. A fake gives a function for any name that it lacks.\n  The read is in PLACE\n` +
      "  If it is data, assign it in the test, or put it among the fake's members.";
    expect(message.replace(/(?<=is in ).*/g, 'PLACE')).to.include(`${paragraph('host')}\n\n${paragraph('port')}\n\n`);
    const failing = await failureOf(method(Reader, 'both', options, (reader) => reader.both() && expect.fail('own')));
    expect(failing.message.replace(/(?<=is in ).*/g, 'PLACE')).to.equal(
      `own\n\n${paragraph('host')}\n${paragraph('port')}`,
    );
  });

  it('by the test, by a package that compares, or of a symbol, is not', async () => {
    const compare = packageOf('deep-eql', 'module.exports = (value) => value.size;');
    class Stream {
      *[Symbol.iterator]() {}
    }
    const bodies = [
      (reader) => [reader.db.before, reader.run(() => {}), reader.db.after],
      (reader) => reader.run(compare),
      (reader) => reader.run(() => fake(Stream)[Symbol.iterator]),
    ];
    await expectToPass(3, method(Reader, 'run', options, ...bodies));
  });
});

describe('a test that never enters its method', () => {
  const idle = (file) =>
    function () {
      this.test.file = file;
    };

  it('is found by its file, where it has one', async () => {
    const warnings = await warningsOf(
      method(Job, 'run', { strict: true, warnings: 'print' }, idle('a.js'), idle(undefined)),
    );
    expect(warnings.map((text) => text.split('Job#run.')[1])).to.eql([
      '\n    The test is in a.js\n    Call it, or move the test out of this block.\n',
      '\n    Call it, or move the test out of this block.\n',
    ]);
  });
});

describe('printing the target after a wait', () => {
  const text =
    'exports.Ticker = class Ticker { async start(done) { await new Promise(setImmediate); try { done(`${this}`); } catch (error) { done(error.member); } } toString() { return "real"; } other() {} };';
  const printed = async (Ticker, name, start, options = {}) => {
    let result;
    await outcomesOf(
      method(Ticker, name, options, async (ticker) => (result = await new Promise((done) => start(ticker, done)))),
    );
    return result;
  };

  it("is the code's own call where its class comes from a package", async () => {
    const { Ticker } = packageOf('ticker', text);
    class Sub extends Ticker {
      local() {}
    }
    const start = async (ticker, done) => [ticker.local(), await ticker.start(done)];
    expect(await printed(Sub, 'start', start, { keep: ['local'] })).to.equal('toString');
  });

  it('is real where another package does it', async () => {
    const log = packageOf(
      'logger',
      'module.exports = (value, done) => setTimeout(() => { try { done(`${value}`); } catch { done(); } });',
    );
    const { Ticker } = packageOf('ticker', text);
    expect(await printed(Ticker, 'other', (ticker, done) => [ticker.other(), log(ticker, done)])).to.equal('real');
  });
});
