import { EventEmitter } from 'node:events';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeClass, fake } from '../../src/index.js';
import { expectToPass, failureOf, method, outcomesOf, warningsOf } from '../support/outcomes.js';
import { moduleOf } from '../support/project.js';

const STRICT = { strict: true, warnings: 'fail' };
class Sender {
  run(action) {
    return action(this);
  }
  post() {}
}
const strictly = (...bodies) => outcomesOf(method(Sender, 'run', STRICT, ...bodies));

describe('an answer that no call reached', () => {
  const posting =
    (setUp, ...calls) =>
    (target) => {
      setUp(sinon.stub(target, 'post'));
      target.run(() => calls.map((args) => target.post(...args)));
    };
  const unreached = (steps) => `post has an answer that no call reached: ${steps}.`;

  it('is named by its withArgs and its onCall', async () => {
    const outcomes = await strictly(
      posting((post) => [post.withArgs('a').returns(1), post.withArgs('b').returns(2)], ['a']),
      posting((post) => post.onFirstCall().returns(1).onSecondCall().throws(), []),
      posting((post) => post.withArgs('a').returns(1).onThirdCall().returns(2), ['a'], ['a']),
    );
    expect(outcomes).to.eql(['withArgs("b")', 'onCall(1)', 'withArgs("a").onCall(2)'].map(unreached));
  });

  it('is found where another answer always took its calls', async () => {
    const outcomes = await strictly(
      posting((post) => [post.withArgs('a', 1).returns(2), post.withArgs('a').returns(1)], ['a', 1]),
      posting((post) => [post.onFirstCall().returns(1), post.withArgs('a').returns(2)], ['a']),
    );
    expect(outcomes).to.eql(['withArgs("a")', 'onCall(0)'].map(unreached));
  });

  it('is none where each was reached, where it is a default, or where withArgs only asks', async () => {
    const outcomes = await strictly(
      posting((post) => [post.withArgs('a').returns(1), post.withArgs('b').resolves()], ['b'], ['a']),
      posting((post) => post.withArgs('a').onSecondCall().returns(1).onFirstCall().returns(2), ['a'], ['a']),
      posting((post) => [post.returns(0), post.withArgs('a').returns(1)], ['a']),
      posting((post) => [post.onFirstCall().returns(1), post.withArgs('a'), post.withArgs('b')], ['a']),
      (target) => [posting((post) => post.onSecondCall().returns(1), [], [])(target), sinon.resetHistory()],
    );
    expect(outcomes).to.eql(Array(5).fill('passed'));
  });

  it('is none where the calls came before the stub was seen', async () => {
    const body = async (target) => {
      await target.run(() => {});
      const post = sinon.stub(target, 'post');
      post.withArgs('b').returns(0);
      post.withArgs('a').onSecondCall().returns(1);
      for (const arg of ['b', 'a', 'a']) target.post(arg);
    };
    expect(await strictly(body)).to.eql(['passed']);
  });

  it('may be given by a hook, though not by the test on the same stub', async () => {
    const outcomes = await outcomesOf(() =>
      describeClass(Sender, STRICT, (describeMethod) =>
        describeMethod('run', (it, getTarget) => {
          beforeEach(() => sinon.stub(getTarget(), 'post').withArgs('a').returns(1));
          it('leaves it', (target) => target.run(() => {}));
          it('adds one', (target) => target.run(() => void target.post.withArgs('b').returns(2)));
        }),
      ),
    );
    expect(outcomes).to.eql(['passed', unreached('withArgs("b")')]);
  });

  it('is only printed by default, and only in strict mode', async () => {
    const body = posting((post) => post.onSecondCall().returns(1), []);
    const printed = (strict) => warningsOf(method(Sender, 'run', { strict, warnings: 'print' }, body));
    expect([(await printed(true)).length, await printed(false)]).to.eql([1, []]);
  });
});

describe('a stub on the fake of a class', () => {
  const { Ledger, Compiled, Abstract } = moduleOf(`
    class Base extends require('events') { constructor(options) { super(); this.inherited = options.inherited; } }
    exports.Ledger = class Ledger extends Base {
      field = () => {};
      // It was called book.
      post() { this['quoted'](); this.booking(); }
    };
    exports.Compiled = function Compiled() {};
    exports.Compiled.prototype.open = function () { this.close = () => {}; };
    exports.Abstract = class {};`);
  const stubbing = (cls, name) => (target) => {
    const faked = fake(cls);
    sinon.stub(faked, name);
    target.run(() => faked[name]());
  };

  it('is a warning under a name that the class has lost, whatever its comments say', async () => {
    const { message } = await failureOf(method(Sender, 'run', STRICT, stubbing(Ledger, 'book')));
    expect(message).to.match(/^ledger\.book was stubbed, but Ledger has no member of that name\.[^]*fake<Ledger>/);
    expect(await strictly(stubbing(Compiled, 'opn'))).to.eql([
      'compiled.opn was stubbed, but Compiled has no member of that name.',
    ]);
  });

  it('is none under a name that it or its bases have or mention, or where it has no methods', async () => {
    const bodies = ['post', 'field', 'inherited', 'quoted', 'booking', 'emit'].map((name) => stubbing(Ledger, name));
    bodies.push(stubbing(Compiled, 'close'), stubbing(Abstract, 'any'), stubbing(EventEmitter, 'on'));
    await expectToPass(bodies.length, method(Sender, 'run', STRICT, ...bodies));
  });
});

describe('an attempt to iterate or dispose of a fake', () => {
  const { Job } = moduleOf(`exports.Job = class Job {
    constructor(rows) { this.rows = rows; }
    async run(way) { await null; try { return await this[way + 'Rows'](); } catch {} }
    spreadRows() { return [...this.rows]; }
    fromRows() { return Array.from(this.rows); }
    async streamRows() { for await (const row of this.rows) return row; }
    disposeRows() { this.rows[Symbol.dispose](); }
    closeRows() { return this.rows[Symbol.asyncDispose](); }
    printRows() { return require('util').inspect(this.rows); }
  };`);
  const options = { ...STRICT, keep: [Job], bootstrap: () => new Job(fake('rows', { length: 0 })) };
  const asked = (name) => `The code asked rows for Symbol.${name}, which a fake lacks until it is stubbed.`;

  it('is a warning, though the code caught the error or got none', async () => {
    const bodies = ['spread', 'from', 'stream', 'dispose', 'close'].map((way) => (job) => job.run(way));
    const outcomes = await outcomesOf(method(Job, 'run', options, ...bodies));
    expect(outcomes).to.eql(['iterator', 'iterator', 'asyncIterator', 'dispose', 'asyncDispose'].map(asked));
  });

  it('says what to do', async () => {
    const { message } = await failureOf(method(Job, 'run', options, (job) => job.run('spread')));
    expect(message).to.include('Stub Symbol.iterator on it, or give the code a real value.');
  });

  it('is none where a stub answers, also the one that the language falls back on, or where a tool asks', () => {
    const stubbed = (way) => async (job) => {
      sinon.stub(job.rows, Symbol.iterator).returns([1].values());
      expect([await job.run(way)].flat()).to.eql([1]);
    };
    const byTheTest = async (job) => [await job.run('print'), job.rows[Symbol.iterator]];
    return expectToPass(3, method(Job, 'run', options, stubbed('spread'), stubbed('stream'), byTheTest));
  });
});
