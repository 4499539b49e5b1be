import { promisify } from 'node:util';
import { expect } from 'chai';
import { action } from 'mobx';
import sinon from 'sinon';
import { isMock } from '../../src/guards/mock-routing.js';
import { describeStruct } from '../../src/index.js';
import { relay, wrapping } from '../support/helpers.js';
import { expectGuarded, expectToPass, method } from '../support/outcomes.js';
import { moduleOf } from '../support/project.js';

// In a file of their own, as a user's are.
const CLASSES = `
  class Base { load(id) { return 'real ' + id; } }
  class Cache extends Base {
    field = (copy) => copy();
    run(action) { return action(); }
    viaSuper() { return super.load(); }
    viaHelper(helper, copy) { return helper(copy); }
  }
  class Flat { load() {} run(copy) { return copy(); } }
  class Debounced extends Base {
    load = async (id) => { await null; return Base.prototype.load.call(this, id); };
    run() { return this.load(1); }
  }
  class Bound extends Base {
    constructor() { super(); this.handlers = { load: (this.load = this.load.bind(this)) }; }
    run() { return this.handlers.load(); }
  }
  module.exports = { Cache, Flat, Debounced, Bound };`;

function callBesideTheSpec(copy) {
  return copy();
}

describe('a copy of a method that a plain function mocks', () => {
  const { Cache, Flat } = moduleOf(CLASSES);
  const mocked = (body) => (target) => {
    const copy = target.load;
    target.load = () => 'mock';
    body(target, copy);
  };
  const reaching = (call) => mocked((target, copy) => expect(call(target, copy)).to.equal('mock'));

  it("reaches the mock from the user's code, however often", async () => {
    const often = (_, copy) => Array.from({ length: 1001 }, () => relay(copy)).at(-1);
    await expectToPass(4, () => {
      method(Cache, 'run', reaching(often))();
      method(
        Flat,
        'run',
        reaching((target, copy) => target.run(copy)),
      )();
      method(
        Cache,
        'field',
        reaching((target, copy) => target.field(copy)),
      )();
      method(
        Cache,
        'viaHelper',
        reaching((target, copy) => target.viaHelper(relay, copy)),
      )();
    });
  });

  it('is unmocked for the test itself, and for super', async () => {
    const byTheTest = (target) => {
      const copy = target.load;
      target.load = () => 'mock';
      expectGuarded('load', () => [1].map(copy));
    };
    await expectToPass(2, () => {
      method(Cache, 'run', byTheTest)();
      method(
        Cache,
        'viaSuper',
        mocked((target) => expectGuarded('load', () => target.viaSuper())),
      )();
    });
  });

  it('is unmocked for a mock in another file that calls it', async () => {
    const body = (target) => {
      target.load = wrapping(target.load);
      expectGuarded('load', () => target.load());
    };
    await expectToPass(1, method(Cache, 'run', body));
  });

  it('reaches the mock 999 times where its caller may be that mock', async () => {
    const body = mocked((_, copy) => {
      for (let call = 0; call < 999; call++) expect(callBesideTheSpec(copy)).to.equal('mock');
      expectGuarded('load', () => callBesideTheSpec(copy));
    });
    await expectToPass(1, method(Cache, 'run', body));
  });
});

describe('a method that sinon mocks', () => {
  const { Cache, Debounced, Bound } = moduleOf(CLASSES);

  it('is real where the test calls the original from inside the stub, with other arguments', async () => {
    const body = (target) => {
      const original = target.load;
      sinon.stub(target, 'load').callsArg(0);
      target.load(() => expect(original.call(target, 1)).to.equal('real 1'));
    };
    await expectToPass(1, method(Cache, 'run', body));
  });

  it('is real behind a spied field of its name that calls it later', async () => {
    const body = async (target) => {
      sinon.spy(target, 'load');
      expect(await target.run()).to.equal('real 1');
    };
    await expectToPass(1, method(Debounced, 'run', body));
  });

  it('reaches the stub on its field from a copy that the constructor bound', async () => {
    const body = (target) => {
      sinon.stub(target, 'load').returns('mock');
      expect(target.run()).to.equal('mock');
    };
    await expectToPass(1, method(Bound, 'run', body));
  });

  it("is told from one that MobX has wrapped, even where the stub has taken over that one's marks", () => {
    const holder = { save: action(() => {}) };
    expect(isMock(holder.save)).to.equal(false);
    expect(isMock(Object.assign(sinon.stub(), { isMobxAction: true }))).to.equal(true);
  });
});

describe('a function that a method carries', () => {
  const inStruct = (read, body) => {
    const files = { read, run() {} };
    return () =>
      describeStruct(files, 'files', (describeFunction) =>
        describeFunction('run', (it) => it('test', () => body(files))),
      );
  };

  it('is guarded as one and the same only under the name of a second form', async () => {
    const read = Object.assign(() => {}, { sync: () => 'real', helper: () => 'real', async: true });
    Object.defineProperty(read, 'native', { value: () => 'frozen' });
    const body = (files) => {
      expectGuarded('read', () => files.read.sync());
      expect(files.read.sync).to.equal(files.read.sync);
      expect([files.read.helper(), files.read.async, files.read.native()]).to.eql(['real', true, 'frozen']);
    };
    await expectToPass(1, inStruct(read, body));
  });

  it('resolves as the stub does, where it is the promisified form', async () => {
    const body = async (files) => {
      const read = promisify(files.read);
      sinon.stub(files, 'read').resolves('mock');
      expect(await Promise.race([read(), new Promise(setImmediate)])).to.equal('mock');
    };
    await expectToPass(
      1,
      inStruct(
        Object.assign(() => {}, { [promisify.custom]: async () => 'real' }),
        body,
      ),
    );
  });
});
