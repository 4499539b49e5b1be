import { expect } from 'chai';
import sinon from 'sinon';
import { describeClass, describeStruct, fakeStaticClass } from '../../src/index.js';
import { descriptorsOf, expectToPass, method, outcomesOf } from '../support/outcomes.js';

function addPlugin(cls) {
  cls.ready = true;
  cls.compare = (first, second) => first - second;
  cls.prototype.reverse = function () {
    return 'reversed';
  };
  Object.defineProperty(cls, 'hidden', { value: () => 'hidden', configurable: true });
}

function createSorter(when) {
  const useIf = (moment) => moment === when && !Sorter.ready && addPlugin(Sorter);
  class Sorter {
    static ready = false;
    static compare = null;
    constructor() {
      useIf('constructor');
    }
    async sort() {
      useIf('method');
      await Promise.resolve();
      useIf('later');
      return Sorter.compare(2, 1);
    }
  }
  return Sorter;
}
const installedOn = (Sorter) => [Sorter.compare(2, 1), new Sorter().reverse(), Sorter.hidden()];
const INSTALLED = [1, 'reversed', 'hidden'];
const noop = () => {};
const addFromAfar = (cls) => void (cls.onSort = noop);

describe('a function that the code installs on first use', () => {
  const sorting = async (target) => expect(await target.sort()).to.equal(1);

  for (const when of ['constructor', 'method', 'later']) {
    it(`stays for the next test and after the suite: ${when}`, async () => {
      const Sorter = createSorter(when);
      await expectToPass(2, method(Sorter, 'sort', sorting, sorting));
      expect(installedOn(Sorter)).to.eql(INSTALLED);
    });
  }

  it('stays where a hook or a plain test of the suite made the code do so', async () => {
    for (const declare of [(use) => before(use), (use) => it('plain', use)]) {
      const Sorter = createSorter('constructor');
      await outcomesOf(() =>
        describeClass(Sorter, (_describeMethod) => {
          declare(() => void new Sorter());
          it('idles', () => {});
        }),
      );
      expect(installedOn(Sorter)).to.eql(INSTALLED);
    }
  });

  it('stays where a helper has added another before the call, which goes', async () => {
    const Sorter = createSorter('method');
    await expectToPass(
      1,
      method(Sorter, 'sort', (target) => addFromAfar(Sorter) ?? sorting(target)),
    );
    expect([installedOn(Sorter), 'onSort' in Sorter]).to.eql([INSTALLED, false]);
  });

  it('is undone where it replaces a function of a struct', async () => {
    const real = () => 'real';
    const struct = { read: real, load: () => void (struct.read = () => 'installed') };
    await expectToPass(1, () =>
      describeStruct(struct, 'struct', (describeFunction) =>
        describeFunction('load', (it) => it('loads', () => struct.load())),
      ),
    );
    expect(struct.read).to.equal(real);
  });

  it('comes back after a test has mocked it', async () => {
    const Sorter = createSorter('constructor');
    const mocks = [() => void sinon.stub(Sorter, 'compare'), () => void Object.assign(Sorter, { compare: () => 0 })];
    await expectToPass(4, method(Sorter, 'sort', mocks[0], sorting, mocks[1], sorting));
    expect(installedOn(Sorter)).to.eql(INSTALLED);
  });

  it('stays where the class wrote it, though its statics were faked or no method was entered', async () => {
    const create = () =>
      class Lazy {
        constructor() {
          Lazy.double ??= (value) => value * 2;
        }
        static run() {}
      };
    const [Faked, Idle] = [create(), create()];
    await expectToPass(2, () => {
      it('fakes', () => void new (fakeStaticClass(Faked))());
      describeClass(Idle, (describeMethod) => describeMethod.static('run', (it) => it('idles', () => void new Idle())));
    });
    expect([Faked.double(2), Idle.double(2)]).to.eql([4, 4]);
  });
});

describe('a function that a test adds', () => {
  const ways = {
    'inline, after the call': (Sorter) => (target) => void [target.sort(), Object.assign(Sorter, { onSort: () => 1 })],
    'by its name, after the call': (Sorter) => (target) => void [target.sort(), (Sorter.onSort = noop)],
    'through a helper, before the call': (Sorter) => (target) => void [addFromAfar(Sorter), target.sort()],
    'through a helper, with no call': (Sorter) => () => addFromAfar(Sorter),
  };
  it('goes with it where the statics were faked', async () => {
    const clock = { now() {} };
    await expectToPass(1, () => it('fakes', () => addFromAfar(fakeStaticClass(clock))));
    expect(clock).to.have.all.keys('now');
  });

  for (const [name, bodyFor] of Object.entries(ways)) {
    it(`goes with it: ${name}`, async () => {
      class Sorter {
        sort() {}
      }
      const found = descriptorsOf(Sorter);
      await expectToPass(
        2,
        method(Sorter, 'sort', bodyFor(Sorter), () => expect('onSort' in Sorter).to.equal(false)),
      );
      expect(descriptorsOf(Sorter)).to.eql(found);
    });
  }
});
