import { expect } from 'chai';
import sinon from 'sinon';
import { isCompiledExport, isNeighbouringExport } from '../../src/guards/unguardable.js';
import { describeClass, describeStruct } from '../../src/index.js';
import { expectToPass, failureOf, method, warningsOf } from '../support/outcomes.js';

class Job {
  run() {
    return this.prepare();
  }
  prepare() {
    return this.step();
  }
  step() {}
}

describe("a block's plan", () => {
  it('may keep the class itself, whatever the bootstrap returns, or the class of a described prototype', async () => {
    await expectToPass(2, () => {
      method(Job, 'run', { keep: [Job], bootstrap: () => ({ run() {} }) }, () => {})();
      describeStruct(Job.prototype, 'Job.prototype', { keep: [Job] }, (describeFunction) =>
        describeFunction('run', (it) => it('runs', () => Job.prototype.run())),
      );
    });
  });

  it('offers keepDeep for what a spied member calls', async () => {
    const error = await failureOf(method(Job, 'run', (job) => sinon.spy(job, 'prepare') && job.run()));
    expect(error.message).to.include('It came from inside prepare, which is real.');
  });

  it('takes a constructor, or a method that cannot be guarded, for entered', async () => {
    const frozen = Object.freeze({ run() {}, other() {} });
    const options = { strict: true, warnings: 'print' };
    const warnings = await warningsOf(() => {
      describeClass(Job, options, (describeMethod) =>
        describeMethod('constructor', (it) => it('builds', () => new Job())),
      );
      describeStruct(frozen, 'frozen', { ...options, keep: ['other'] }, (describeFunction) =>
        describeFunction('run', (it) => it('runs', () => frozen.run())),
      );
    });
    expect(warnings).to.eql([]);
  });

  it('does not take the method for entered because another cannot be guarded', async () => {
    const partly = Object.defineProperty({ run() {} }, 'other', { value() {} });
    const warnings = await warningsOf(() =>
      describeStruct(partly, 'partly', { strict: true, warnings: 'print', keep: ['other'] }, (describeFunction) =>
        describeFunction('run', (it) => it('idles', () => {})),
      ),
    );
    expect(warnings.join()).to.include('The test never entered partly.run.');
  });

  it('passes over a key that a proxy lists and does not have', async () => {
    const bootstrap = () => new Proxy(new Job(), { ownKeys: () => ['ghost'] });
    await expectToPass(
      1,
      method(Job, 'step', { bootstrap, strict: true }, (job) => job.step()),
    );
  });
});

describe('a member that cannot be guarded', () => {
  const hidden = Symbol('hidden');
  const keepOffered = async (Cls) =>
    /keep: \[(.*)\.find/.exec((await failureOf(method(Cls, 'run', () => {}))).message)[1];

  it('is looked up on its holder in the offer to keep it, where it is a symbol', async () => {
    class Frozen {
      run() {}
      [hidden]() {}
    }
    Object.freeze(Frozen.prototype);
    class Locking extends Job {
      self = Object.defineProperty(this, hidden, { value() {} });
    }
    expect(await keepOffered(Frozen)).to.equal('Object.getOwnPropertySymbols(Frozen.prototype)');
    expect(await keepOffered(Locking)).to.equal('Object.getOwnPropertySymbols(target)');
  });

  it("is a module's export only as a getter, and a neighbour only beside a class", () => {
    const kindsOn = (holder, role) => {
      const member = { holder: Object.assign(holder, { __esModule: true, run() {} }), key: 'run', role };
      return [isCompiledExport(member), isNeighbouringExport(member)];
    };
    expect([kindsOn({}, 'get'), kindsOn(() => {}, 'get'), kindsOn(class {}, 'get')]).to.eql([
      [true, false],
      [true, false],
      [false, true],
    ]);
    expect([kindsOn({}, 'set'), kindsOn(class {}, 'set')]).to.eql([
      [false, false],
      [false, false],
    ]);
  });
});
