import { expect } from 'chai';
import { Command } from 'commander';
import { LRUCache } from 'lru-cache';
import { SemVer } from 'semver';
import sinon from 'sinon';
import { describeClass, NotMockedError } from '../../src/index.js';
import { descriptorsOf, expectToPass, method } from '../support/outcomes.js';

const PRINTING = ['toString', Symbol.for('nodejs.util.inspect.custom')];

const methodsOf = ({ prototype }) =>
  Reflect.ownKeys(prototype).filter(
    (key) => key !== 'constructor' && typeof Object.getOwnPropertyDescriptor(prototype, key).value === 'function',
  );

describe('classes from other packages', () => {
  const subjects = {
    Command: [
      Command,
      () => new Command('tool').exitOverride().configureOutput({ writeOut() {}, writeErr() {} }),
      ['_exitCallback'],
    ],
    LRUCache: [LRUCache, () => new LRUCache({ max: 3 }).set('a', 1)],
    SemVer: [SemVer, () => new SemVer('1.2.3')],
  };
  for (const [name, [Cls, bootstrap, keep]] of Object.entries(subjects)) {
    it(`isolates each method of ${name} in turn`, async () => {
      const keys = methodsOf(Cls);
      const found = descriptorsOf(Cls, Cls.prototype);
      expect(keys.length).to.be.above(6);
      await expectToPass(keys.length, () =>
        describeClass(Cls, bootstrap, { keep }, (describeMethod) => {
          for (const live of keys) {
            describeMethod(live, (it) =>
              it('is the only live one', async (target) => {
                const siblings = keys.filter((key) => key !== live && !PRINTING.includes(key));
                for (const key of siblings) expect(() => target[key]()).to.throw(`${String(key)} not mocked yet`);
                for (const key of keys) if (key !== live) target[key] = () => target;
                // Called with no arguments it may well throw, but never as unmocked.
                const outcome = await (async () => target[live]())().catch((error) => error);
                expect(outcome instanceof NotMockedError && outcome.stack).to.equal(false);
              }),
            );
          }
        }),
      );
      expect(descriptorsOf(Cls, Cls.prototype)).to.eql(found);
    });
  }

  it('shows what their methods call', () =>
    expectToPass(3, () => {
      method(SemVer, 'compare', { bootstrap: subjects.SemVer[1] }, (target) => {
        sinon.stub(target, 'compareMain').returns(0);
        sinon.stub(target, 'comparePre').returns(-1);
        expect(target.compare('2.0.0')).to.equal(-1);
      })();
      method(Command, 'argument', (target) =>
        expect(() => target.argument('<file>')).to.throw('createArgument not mocked yet'),
      )();
      method(LRUCache, 'load', { bootstrap: subjects.LRUCache[1] }, (target) =>
        expect(() => target.load([])).to.throw('clear not mocked yet'),
      )();
    }));
});
