import { mock } from 'node:test';
import { expect } from 'chai';
import sinon from 'sinon';
import { isMockingLibrary, isStubbingFrame } from '../../src/callers/tools.js';
import { isCallingThrough, isSpy, wasGivenResult } from '../../src/doubles/doubles.js';
import { mayGoUncalled } from '../../src/doubles/expectations.js';
import { historyOf } from '../../src/doubles/history.js';
import { defaultFakes, noteSandbox } from '../../src/doubles/sandboxes.js';
import { describeClass, fake } from '../../src/index.js';
import { expectToPass, failureOf, method, nextTask, outcomesOf } from '../support/outcomes.js';

class Loader {
  constructor(readonly sources = []) {}
  async later() {
    await nextTask();
    return this.load(2);
  }
  run(action) {
    return action();
  }
  load(_id) {}
}
const STRICT = { strict: true };
const mismatch = (name) => `${name} was called with arguments that match none of its withArgs.`;

describe('strict mode', () => {
  it('checks the past calls of a stub that came while the method waited', async () => {
    const stubbingLate = (id) => (target) => {
      const result = target.later();
      sinon.stub(target, 'load').withArgs(id).returns(1);
      return result;
    };
    const asking = async (target) => {
      const result = target.later();
      const load = sinon.stub(target, 'load');
      await result;
      expect(load.withArgs(1).called).to.equal(false);
    };
    const outcomes = await outcomesOf(method(Loader, 'later', STRICT, stubbingLate(1), stubbingLate(2), asking));
    expect(outcomes).to.eql([mismatch('load'), 'passed', 'passed']);
  });

  it('leaves a mock of node:test as the very function that it is', async () => {
    const body = (target) => {
      const load = mock.method(target, 'load', () => 1);
      target.run(() => target.load());
      expect(target.load).to.equal(load);
    };
    await expectToPass(1, method(Loader, 'run', STRICT, body));
  });

  it('names a stub that stands in two places after the first', async () => {
    const body = (target) => {
      fake('other').load = sinon.stub(target, 'load');
      target.run(() => {});
    };
    expect(await outcomesOf(method(Loader, 'run', STRICT, body))).to.eql(['load was stubbed but never called.']);
  });

  const paths = { 'db.find': (db) => db, 'db.users.find': (db) => db.users, 'db.a.b.find': (db) => db.a.b };
  for (const [name, holderIn] of Object.entries(paths)) {
    it(`finds ${name}, which was stubbed before the test, in a list with gaps`, async () => {
      const db = fake('db');
      sinon.createSandbox().stub(holderIn(db), 'find').withArgs(1).returns(1);
      const options = { ...STRICT, bootstrap: () => new Loader([null, db]) };
      const outcomes = await outcomesOf(
        method(Loader, 'run', options, (target) => target.run(() => holderIn(db).find(2))),
      );
      expect(outcomes).to.eql([mismatch(name)]);
    });
  }

  it("lets go of a mock from a before hook after each test, so that it is the user's own again", async () => {
    class Clock {
      static now() {}
      run() {
        Clock.now();
      }
    }
    const sandbox = sinon.createSandbox();
    const standing = [];
    await expectToPass(1, () =>
      describeClass(Clock, STRICT, (describeMethod) => {
        before(() => sandbox.mock(Clock).expects('now') && standing.push(Clock.now));
        after(() => standing.push(Clock.now) && sandbox.restore());
        describeMethod('run', (it) => it('asks', (target) => target.run()));
      }),
    );
    expect(standing[1]).to.equal(standing[0]);
  });

  it('says nothing of unused stubs where the test broke off', async () => {
    const error = await failureOf(
      method(Loader, 'run', STRICT, (target) => sinon.stub(target, 'load') && expect.fail('own')),
    );
    expect(error.message).to.equal('own');
  });
});

describe('a double', () => {
  afterEach(() => sinon.restore());

  it("is not calling through where its callback's call has more arguments", () => {
    const stub = sinon.stub().callsArg(0);
    const ask = (...args) => isCallingThrough(stub, { args, entryPoint: ask }, () => false);
    const callback = () => answers.push(ask(callback), ask(callback, 1), ask());
    const answers = [];
    stub(callback);
    expect(answers).to.eql([true, false, false]);
  });

  it('was given no result, and is no spy, where it is a fake with none', () => {
    const double = sinon.fake();
    double();
    expect([wasGivenResult(double, []), isSpy(double)]).to.eql([false, false]);
    expect(isSpy(Object.assign(() => {}, { isSinonProxy: true }))).to.equal(false);
  });

  it('has its calls counted with those of its own sandbox alone', () => {
    const [one, other] = [sinon.createSandbox(), sinon.createSandbox()];
    const instance = sinon.createStubInstance(Loader);
    const counters = [one.stub(), one.stub(), other.stub()].map((stub) => (stub(), historyOf(stub)[0].counter));
    expect(counters.map((counter) => counter === counters[0])).to.eql([true, true, false]);
    instance.load();
    expect(historyOf(instance.load)[0].counter).to.not.equal(undefined);
  });

  it('is found in a copy of sinon that was imported, beside one too old to tell', () => {
    const holder = {};
    const mocks = [{ object: holder }, { object: holder, expectations: { load: [{ minCalls: 0 }] } }];
    const before = defaultFakes();
    noteSandbox({ restore() {} });
    noteSandbox({ restore() {}, getFakes: () => mocks });
    expect(defaultFakes()).to.eql([...before, ...mocks]);
    expect(mayGoUncalled(holder, 'load', [])).to.equal(true);
    mocks.length = 0;
  });

  it("is put in place by sinon alone, and not by a package whose name holds sinon's", () => {
    const frameIn = (name) => ({ file: `/app/node_modules/${name}/index.js`, name: 'stub' });
    const names = ['sinon', '@sinonjs/samsam', 'sinon-chai', 'ts-sinon'];
    expect(names.map(frameIn).map(isMockingLibrary)).to.eql([true, true, false, false]);
    expect(names.map(frameIn).map(isStubbingFrame)).to.eql([true, false, false, false]);
  });
});
