import { mock } from 'node:test';
import { expect } from 'chai';
import sinon from 'sinon';
import { createStub, wasGivenResult } from '../../src/doubles/doubles.js';
import { isExpectation, mayGoUncalled } from '../../src/doubles/expectations.js';
import { displayNameOf, historyOf } from '../../src/doubles/history.js';
import { observeCalls, unobserved } from '../../src/doubles/observe-calls.js';
import { originalOf } from '../../src/doubles/originals.js';

describe('reading doubles', () => {
  afterEach(() => sinon.restore());

  describe('one that gave undefined', () => {
    const configured = (configure) => {
      const stub = sinon.stub();
      configure(stub);
      return stub;
    };
    const TOLD_TO = {
      returns: () => sinon.stub().returns(undefined),
      'onCall, for this call': () => configured((stub) => stub.onCall(0).returns(undefined)),
      'withArgs, for these arguments': () => configured((stub) => stub.withArgs(1).returns(undefined)),
      'callsFake with a return': () => sinon.stub().callsFake((id) => new Map().get(id)),
      'an arrow with a value': () => (id) => new Map().get(id),
      'a function with a return': () =>
        function (id) {
          return new Map().get(id);
        },
      "a case's stub": () => createStub(() => {}),
    };
    const NOT_TOLD = {
      'a bare stub': () => sinon.stub(),
      'onCall, for another call': () => configured((stub) => stub.onCall(1).returns(2)),
      'withArgs, for other arguments': () => configured((stub) => stub.withArgs(2).returns(2)),
      'callsFake with no return': () => sinon.stub().callsFake(() => {}),
      'an empty arrow': () => () => {},
      'a block that holds an arrow': () => () => {
        [1].forEach((each) => each);
      },
      'a bare mock of node:test': () => mock.fn(),
    };
    for (const [table, expected] of [
      [TOLD_TO, true],
      [NOT_TOLD, false],
    ]) {
      for (const [name, make] of Object.entries(table)) {
        it(`claims ${expected ? 'that' : 'nothing'}: ${name}`, () => {
          const double = make();
          double(1);
          expect(Boolean(wasGivenResult(double, [1]))).to.equal(expected);
        });
      }
    }
  });

  it('tells an expectation from the other doubles', () => {
    const object = { run() {} };
    sinon.mock(object).expects('run');
    const values = [object.run, sinon.stub(), mock.fn(), createStub(() => {}), () => {}];
    expect(values.map(isExpectation)).to.eql([true, false, false, false, false]);
  });

  it("takes an expectation's minimum from its own mock, and from the test's text only in another sandbox", () => {
    const [first, second, apart] = [{ a() {}, b() {} }, { a() {} }, { a() {} }];
    const mocked = sinon.mock(first);
    mocked.expects('a').never();
    mocked.expects('b').never();
    mocked.expects('b').withArgs(1);
    sinon.mock(second).expects('a');
    sinon.createSandbox().mock(apart).expects('a');
    const [saysNever, saysNothing] = [(each) => each.never(), (each) => each.once()];

    expect([
      mayGoUncalled(first, 'a', [saysNothing]),
      mayGoUncalled(first, 'b', [saysNever]),
      mayGoUncalled(second, 'a', [saysNever]),
    ]).to.eql([true, false, false]);
    const texts = [[saysNothing], [saysNothing, saysNever], [(each) => each.exactly(0)], [(each) => each.exactly(1)]];
    expect(texts.map((tests) => mayGoUncalled(apart, 'a', tests))).to.eql([false, true, true, false]);
  });

  it('orders the calls of two stubs by one counter, and names them', () => {
    const object = { a() {}, b() {} };
    const [a, b] = [sinon.stub(object, 'a'), sinon.stub(object, 'b')];
    object.b(1);
    object.a(2);
    const [[ofA], [ofB]] = [historyOf(a), historyOf(b)];
    expect([ofA.args, ofB.args, ofA.id - ofB.id]).to.eql([[2], [1], 1]);
    expect(ofA.counter).to.equal(ofB.counter).and.not.equal(undefined);
    expect([displayNameOf(a), displayNameOf(sinon.stub())]).to.eql(['a', 'stub']);
  });

  it('finds the function behind a stub, a fake clock or both, and none behind a bare double', () => {
    const { setTimeout: real } = globalThis;
    sinon.useFakeTimers();
    expect(originalOf(globalThis, 'setTimeout')).to.equal(real);
    sinon.stub(globalThis, 'setTimeout');
    expect(originalOf(globalThis, 'setTimeout')).to.equal(real);
    expect([originalOf({ run: sinon.stub() }, 'run'), originalOf(undefined, 'run')]).to.eql([undefined, undefined]);
  });

  for (const [kind, real, staysInPlace] of [
    ['a sinon stub', sinon.stub().returns(7), true],
    ['a plain mock', () => 7, false],
  ]) {
    it(`shows each call of ${kind} once to each observer, until it stops`, () => {
      const [holder, seen] = [{ run: real }, []];
      const observe = (name) =>
        observeCalls({ holder, key: 'run', role: 'value', real: holder.run }, (args, proceed) => {
          seen.push(name + args[0]);
          return proceed();
        });
      const [stopA, stopB] = [observe('a'), observe('b')];
      expect([holder.run(1), holder.run === real, unobserved(holder.run) === real]).to.eql([7, staysInPlace, true]);
      stopA();
      holder.run(2);
      stopB();
      holder.run(3);
      expect(seen).to.eql(['a1', 'b1', 'b2']);
      expect(holder.run).to.equal(real);
    });
  }
});
