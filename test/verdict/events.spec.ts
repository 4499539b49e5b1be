import assert from 'node:assert';
import { EventEmitter } from 'node:events';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeClass } from '../../src/index.js';
import { method, nextTask, sleep, testsOf } from '../support/outcomes.js';
import { createProject, moduleOf } from '../support/project.js';

const CLASSES = `
  class Service {
    constructor(deps = {}) { Object.assign(this, deps); }
    save() {}
  }
  class Direct extends Service { run() { this.save(); } }
  class Listener extends Service {
    constructor(bus, handle = () => {}) { super(); bus.on('order', () => this.run().catch(handle)); }
    async run() { await this.save(); }
  }
  class Poller extends Direct {
    constructor() { super(); this.timer = setTimeout(() => { try { this.run(); } catch {} }, 1); }
  }
  class Queue extends Service {
    tail = Promise.resolve();
    run() { const job = this.tail.then(() => this.save()); this.tail = job.catch(() => {}); return job; }
  }
  class Logging extends Service {
    async run() { await null; try { this.save(); } catch (error) { this.log.warn(error); } }
    handing() { return Promise.resolve().then(() => this.save()).catch(this.log.warn); }
    thunk() { return () => { try { this.save(); } catch (error) { this.log.warn(error); } }; }
  }`;
const { Direct, Listener, Poller, Queue, Logging } = moduleOf(
  `${CLASSES} module.exports = { Direct, Listener, Poller, Queue, Logging };`,
);

function verdictOf({ error }) {
  if (!error) return 'passes';
  expect(error.message).to.match(/^save not mocked yet/);
  return error.message.includes('nothing shows that it arrived') ? 'warns' : 'fails';
}
const verdictOn = async (Cls, name, bootstrap, body) =>
  verdictOf((await testsOf(method(Cls, name, { bootstrap, warnings: 'fail' }, body)))[0]);

const read = (error) => void String(error);
async function messageOf(action) {
  try {
    await action();
  } catch (error) {
    return error.message;
  }
}

describe('an error that leaves the method under test', () => {
  it('fails where a listener of the constructor called it and swallowed the error', async () => {
    const bus = new EventEmitter();
    expect(
      await verdictOn(
        Listener,
        'run',
        () => new Listener(bus),
        () => void bus.emit('order'),
      ),
    ).to.equal('fails');
  });

  it('fails where that listener hands it to a function of the bootstrap', async () => {
    const bus = new EventEmitter();
    const body = async () => {
      bus.emit('order');
      await nextTask();
    };
    expect(await verdictOn(Listener, 'run', () => new Listener(bus, read), body)).to.equal('fails');
  });

  it('fails where a timer of the constructor did, real or fake', async () => {
    expect(
      await verdictOn(
        Poller,
        'run',
        () => new Poller(),
        () => sleep(10),
      ),
    ).to.equal('fails');
    let clock;
    const bootstrap = () => (clock = sinon.useFakeTimers({ toFake: ['setTimeout'] })) && new Poller();
    expect(await verdictOn(Poller, 'run', bootstrap, () => void clock.tick(1))).to.equal('fails');
  });

  it('is a warning where only a queue handled it, and passes where the test looked too', async () => {
    const queued = (body) => verdictOn(Queue, 'run', () => new Queue(), body);
    expect(await queued((queue) => queue.run() && queue.tail)).to.equal('warns');
    expect(await queued((queue) => assert.rejects(queue.run(), /save not mocked/))).to.equal('passes');
  });

  it("passes where a helper in the spec's file reads it for the test", async () => {
    const direct = (body) => verdictOn(Direct, 'run', () => new Direct(), body);
    expect(await direct((target) => messageOf(() => target.run()))).to.equal('passes');
    expect(await direct(async (target) => void (await messageOf(async () => target.run())))).to.equal('passes');
  });
});

describe('a look by a logger', () => {
  const bodies = {
    run: (target) => target.run(),
    handing: (target) => target.handing(),
    thunk: (target) => target.thunk()(),
  };
  for (const [name, body] of Object.entries(bodies)) {
    it(`that the bootstrap wrote is the code's: ${name}`, async () => {
      const bootstrap = () => new Logging({ log: { warn: (error) => void error.message } });
      expect(await verdictOn(Logging, name, bootstrap, body)).to.equal('fails');
    });
  }

  it("that the test or its hook wrote is the test's", async () => {
    const tests = await testsOf(() =>
      describeClass(
        Logging,
        () => new Logging(),
        { warnings: 'fail' },
        (describeMethod) =>
          describeMethod('run', (it, getTarget) => {
            beforeEach(() => {
              getTarget().log = { warn: (error) => void error.message };
            });
            it('by its hook', (target) => target.run());
            it('by itself', (target) => Object.assign(target, { log: { warn: (error) => void error.message } }).run());
          }),
      ),
    );
    expect(tests.map(verdictOf)).to.eql(['passes', 'passes']);
  });
});

describe("a look by a function of the spec's file", () => {
  const logging = (body) => verdictOn(Logging, 'run', () => new Logging({ log: { warn: read } }), body);
  const isUnmocked = (error) => error.member === 'save';

  it("is the test's where its callback calls that, also through an assertion or a matcher", async () => {
    const bodies = [
      (target) => Object.assign(target.log, { warn: (error) => read(error) }) && target.run(),
      (target) => Object.assign(target.log, { warn: (error) => expect(error).to.satisfy(isUnmocked) }) && target.run(),
      (target) => Object.assign(target.log, { warn: (error) => sinon.match(isUnmocked).test(error) }) && target.run(),
    ];
    for (const body of bodies) expect(await logging(body)).to.equal('passes');
  });

  it("is the code's where the code calls that", async () => {
    expect(await logging((target) => target.run())).to.equal('fails');
  });
});

describe('a look by this library', () => {
  it("is nobody's, as where it prints the error as the argument of another unmocked call", async () => {
    const body = (target) => {
      try {
        target.run();
      } catch (error) {
        expect(() => target.save(error)).to.throw('save not mocked yet');
      }
    };
    expect(await verdictOn(Direct, 'run', () => new Direct(), body)).to.equal('warns');
  });
});

describe('where the class shares the file of its spec', () => {
  const spec = `${CLASSES}
    const { describeClass } = require('mocha-solitary');
    const test = (Cls, bootstrap, body) => describeClass(Cls, bootstrap, (d) => d('run', (it) => it('swallows', body)));
    const bus = new (require('events'))();
    test(Listener, () => new Listener(bus, (error) => error.message), () => { bus.emit('order'); });
    test(Poller, () => new Poller(), (target, done) => { setTimeout(done, 10); });
    test(Logging, () => new Logging({ log: { warn: (error) => error.message } }), (target) => target.run());
    class Waiting extends Service { async run() { await null; this.save(); } }
    test(Waiting, () => new Waiting(), (target) => { target.run(); });
    test(Direct, () => new Direct(), (target) => { try { target.run(); } catch {} });`;

  it('these fail all the same, and recording contracts changes no verdict', async () => {
    const project = createProject({ 'test/a.js': spec });
    for (const { output } of [await project.mocha(), await project.cli(['contracts'])]) {
      expect(output).to.include('1 passing').and.include('4 failing');
      expect(output.match(/warning in .*/g)).to.eql(['warning in "class Direct Method run swallows"']);
    }
  });
});

describe('the order of the rule', () => {
  const { Job } = moduleOf(`exports.Job = class Job {
    save() {}
    audit() {}
    thunk(name) { return () => this[name](); }
    logging() { try { this.save(); } catch (error) { this.text = error.message; return error; } }
  };`);
  const verdictIn = (name, body) => verdictOn(Job, name, () => new Job(), body);

  it('fails an error that the code caught and read, where the test only asked for its class', async () => {
    expect(await verdictIn('logging', (job) => expect(job.logging()).to.be.instanceOf(Error))).to.equal('fails');
  });

  it('warns of an error under a bare assert.throws, though another assertion read the next one', async () => {
    const body = (job) => {
      assert.throws(job.thunk('save'));
      assert.throws(job.thunk('audit'), /audit/);
    };
    expect(await verdictIn('thunk', body)).to.equal('warns');
  });

  it('fails an error that a promise leaves unhandled, though the test read it', async () => {
    const spec = `class Job { async run() { this.save(); } save() {} }
      require('mocha-solitary').describeClass(Job, (d) => d('run', (it) => it('looks', async (job) => {
        const work = job.run();
        work.then(() => {});
        await require('assert').rejects(work, /save not mocked/);
      })));`;
    const { counts, output } = await createProject({ 'test/a.js': spec }).mocha();
    expect(counts).to.equal('0 passing, 1 failing');
    expect(output).to.include('a promise that nothing waits for').and.include('to itself, stub the call');
  });
});
