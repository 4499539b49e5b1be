import { expect } from 'chai';
import sinon from 'sinon';
import { compare } from '../../src/contracts/compare.js';
import { describeClass, fake } from '../../src/index.js';
import { recordOf } from '../support/recording.js';

const settled = async (call) => {
  try {
    await call();
  } catch {}
};
const fail = (error) => {
  throw error;
};

/**
 * What becomes of a stub of `part` that is called with `args`. Each of `tests` is a test of the real `part`.
 */
async function verdictOn(part, stubbing, { args = [], tests = [(target) => target.part()] } = {}) {
  class Subject {
    collaborator = { inner() {} };
    inner() {}
    get size() {
      return 0;
    }
    use() {
      return settled(() => this.part(...args));
    }
  }
  Subject.prototype.part = part;
  const { outcomes, ...record } = await recordOf(() =>
    describeClass(Subject, (describeMethod) => {
      describeMethod('use', (it) => it('uses', (target) => (stubbing(sinon.stub(target, 'part')), target.use())));
      describeMethod('part', (it) => tests.forEach((test) => it('works', (target) => settled(() => test(target)))));
    }),
  );
  expect([...new Set(outcomes)]).to.eql(['passed']);
  const { findings, backed, uncheckedBecause } = compare([record], { requireTests: false });
  const reasons = Object.keys(uncheckedBecause).filter((reason) => uncheckedBecause[reason].length > 0);
  return [
    ...findings.map(({ level, kind }) => `${level} ${kind}`),
    ...reasons.map((reason) => `unchecked ${reason}`),
    ...Array(backed).fill('backed'),
  ].join(', ');
}

function itJudges(cases) {
  for (const [name, [expected, ...rest]] of Object.entries(cases)) {
    it(`is ${expected}: ${name}`, async () => expect(await verdictOn(...rest)).to.equal(expected));
  }
}

const returns = (value) => (stub) => stub.returns(value);
const resolves = (value) => (stub) => stub.resolves(value);
const throws = (error) => (stub) => stub.throws(error);
const calledWith = (...values) => ({ tests: values.map((value) => (target) => target.part(value)) });

describe('a stub', () => {
  afterEach(() => sinon.restore());

  describe('of other timing', () =>
    itJudges({
      'a value for an async method': ['contradicted timing', async () => 1, returns(1)],
      'a value for a promise': ['contradicted timing', () => Promise.resolve(1), returns(1)],
      'a promise for a value': ['contradicted timing', () => 1, resolves(1)],
      'a rejection for a value': ['contradicted timing', () => 1, (stub) => stub.rejects(new Error())],
      'a throw for an async method': ['contradicted timing', async () => 1, throws(new Error())],
      'nothing for an async method': ['contradicted timing', async () => {}, returns(undefined)],
      'a value for an async method, with other arguments': [
        'contradicted timing, unproven arguments',
        async () => 1,
        returns(1),
        { args: [1] },
      ],
      'a throw before the promise is made': ['unproven timing', () => Promise.resolve(1), throws(new Error())],
      'an early return': ['unproven timing', () => Promise.resolve(null), returns(null)],
      'a promise, where the tests show only the early return': ['unproven timing', () => {}, resolves(undefined)],
      'a promise, where they show only the throw': [
        'unproven result, unproven timing',
        () => fail(new Error()),
        resolves(1),
      ],
      'a promise for a proxy, which may be a thenable': ['unproven timing', () => new Proxy({}, {}), resolves(1)],
    }));

  describe('with another result', () =>
    itJudges({
      'another value': ['backed', () => 2, returns(1)],
      'a text for a list': ['contradicted result', () => ['a'], returns('a')],
      'a text for a list, in a promise': ['contradicted result', async () => ['a'], resolves('a')],
      'a text for a list or null': [
        'contradicted result',
        (id) => (id ? [] : null),
        returns('a'),
        { args: [1], ...calledWith(0, 1) },
      ],
      null: ['unproven result', () => ({}), returns(null)],
      'null from an async method': ['unproven result', async () => ({}), resolves(null)],
      undefined: ['unproven result', () => ({}), returns(undefined)],
      'a hit, where the tests show only the miss': ['unproven result', () => null, returns({})],
      'a further key': ['unproven result', () => ({ a: 1 }), returns({ a: 1, b: 1 })],
      'another kind under a key': ['unproven result', () => ({ a: 1 }), returns({ a: '' })],
      'a third kind': ['unproven result', (id) => (id ? [] : 1), returns('a'), { args: [1], ...calledWith(0, 1) }],
      'another kind for other arguments': [
        'unproven arguments, unproven result',
        () => [],
        returns('a'),
        { args: ['a', 1], ...calledWith('a') },
      ],
      "another kind, which may be its callback's": [
        'unproven result',
        (_, work) => work(),
        returns('a'),
        { args: [1, () => {}], tests: [(target) => target.part(1, () => 1)] },
      ],
      'an error': ['unproven error', () => 1, throws(new RangeError())],
    }));

  describe('of a method that looks its result up', () => {
    const holding = (state, ...keys) => ({
      args: keys.slice(0, 1),
      tests: keys.map((key) => (target) => Object.assign(target, state).part(key)),
    });
    const trapped = new Proxy({}, { getOwnPropertyDescriptor: expect.fail });
    function option(key) {
      return this.options[key];
    }
    itJudges({
      'in an object': ['unproven result', option, returns('a'), holding({ options: { port: 1 } }, 'port', 'unset')],
      'in a map': [
        'unproven result',
        function (key) {
          return this.options.get(key);
        },
        returns('a'),
        holding({ options: new Map([['port', 1]]) }, 'port'),
      ],
      'in itself': [
        'unproven result',
        function (key) {
          return this[key];
        },
        returns('a'),
        holding({ port: 1 }, 'port'),
      ],
      'by its position': ['contradicted result', option, returns('a'), holding({ options: [1] }, 0)],
      'and gives something else': [
        'contradicted result',
        (key) => (key === 'port' ? 2 : undefined),
        returns('a'),
        holding({ options: { port: 1 }, trapped, hollow: Object.create(Map.prototype) }, 'port', 'unset'),
      ],
    });
  });

  describe('of a generator', () => {
    function* items() {}
    async function* stream() {}
    itJudges({
      'a sync one for an async one': ['contradicted result', stream, (stub) => stub.callsFake(items)],
      'an async one for a sync one': ['contradicted result', items, (stub) => stub.callsFake(stream)],
      'a list for one': ['contradicted result', items, returns([1])],
      'one for a list': ['contradicted result', () => [], (stub) => stub.callsFake(items)],
      'a sync one for a sync one': ['unchecked generator', items, (stub) => stub.callsFake(items)],
      'an async one for an async one': ['unchecked generator', stream, (stub) => stub.callsFake(stream)],
      'an iterator for one': ['unchecked generator', items, returns({ next() {} })],
      'one for an iterator': ['unchecked generator', () => [].values(), (stub) => stub.callsFake(items)],
      'one under a key': ['unchecked generator', () => ({ a: 1, rows: items() }), returns({ a: 1, rows: items() })],
      'null, which the tests show too': [
        'backed',
        (id) => (id ? items() : null),
        returns(null),
        { args: [1], ...calledWith(0, 1) },
      ],
    });
  });

  describe('that is handed a function', () => {
    const handed = (value) => ({ args: [1, value], tests: [(target) => target.part(1, value)] });
    const [callback, one] = [handed(() => {}), () => 1];
    itJudges({
      yields: ['unchecked callback', (_, done) => done(null, []), (stub) => stub.yields(null, {}), callback],
      'yields and returns': ['unchecked callback', one, (stub) => stub.yields(null, {}).returns(1), callback],
      'yields on that call': [
        'unchecked callback',
        one,
        (stub) => [stub.onCall(0).yields(), stub.onCall(0).returns(1)],
        callback,
      ],
      'yields for those arguments': [
        'unchecked callback',
        one,
        (stub) => stub.withArgs(1).yields().returns(1),
        callback,
      ],
      'yields to a key': ['unchecked callback', one, (stub) => stub.yieldsTo('done').returns(1), handed({ done() {} })],
      'code that calls it': ['unchecked callback', one, (stub) => stub.callsFake((_, done) => (done(), 1)), callback],
      'code that is handed a spy': ['unchecked callback', one, (stub) => stub.callsFake(one), handed(sinon.spy())],
      'code that is handed it under a key': [
        'unchecked callback',
        one,
        (stub) => stub.callsFake(one),
        handed({ done() {} }),
      ],
      'no behaviour, so that the test may call it later': ['unchecked callback', one, () => {}, handed(sinon.spy())],
      'a result alone': ['backed', one, returns(1), callback],
      'code that is handed it deep in some data': [
        'backed',
        one,
        (stub) => stub.callsFake(one),
        handed({ a: { b() {} } }),
      ],
      'no behaviour, and no function': ['backed', one, () => {}, handed(1)],
      'yields, with a mismatch': ['unproven result', one, (stub) => stub.yields().returns(null), callback],
    });
  });

  describe('of a method that hands on what its own stub gave', () => {
    const inner = (...stubbings) => ({
      tests: stubbings.map((stubbing) => (target) => (stubbing(sinon.stub(target, 'inner')), target.part())),
    });
    const by = (stubbing) => ({ tests: [(target) => (stubbing(target), target.part())] });
    const rejects = (error) => (stub) => stub.rejects(error);
    const HANDED_ON = 'unchecked handedOn';
    const library = { inner() {} };
    function passes() {
      return this.inner();
    }
    async function awaits() {
      return await this.inner();
    }
    function orNull() {
      return this.inner() ?? null;
    }
    function wraps() {
      const found = this.inner();
      return found && { found };
    }
    function orFails() {
      return this.inner() ?? fail(new TypeError());
    }
    function ignores() {
      this.inner();
    }
    function asksCollaborator() {
      return this.collaborator.inner();
    }

    itJudges({
      'another kind': [HANDED_ON, passes, returns({ a: 1 }), inner(returns('a'))],
      'another key': [HANDED_ON, passes, returns({ a: 1 }), inner(returns({ b: 1 }))],
      null: [HANDED_ON, passes, returns(null), inner(returns('a'))],
      'a value, where that was null': [HANDED_ON, passes, returns(1), inner(returns(null))],
      'undefined, where that was null and may be its own': [
        'unproven result',
        passes,
        returns(undefined),
        inner(returns(null), throws(new Error())),
      ],
      'undefined, where that was a value too': [
        HANDED_ON,
        passes,
        returns(undefined),
        inner(returns(null), returns(1)),
      ],
      'other timing': [HANDED_ON, passes, resolves('a'), inner(returns('a'))],
      'a value for its promise': [HANDED_ON, passes, returns('a'), inner(resolves(undefined))],
      'a result, where the promise rejected': [HANDED_ON, passes, resolves(1), inner(rejects(new Error()))],
      'an error': [HANDED_ON, passes, throws(new RangeError()), inner(returns('a'))],
      'anything, where that was a fake': [HANDED_ON, passes, returns(1), inner(returns(fake('user')))],
      'no result, where that was a fake': ['backed', passes, () => {}, inner(returns(fake('user')))],
      'anything, where a fake is its own result': ['backed', () => fake('user'), returns(1)],
      'the same shape': ['backed', passes, returns('b'), inner(returns('a'))],
      'other arguments': ['unproven arguments', passes, returns(1), { args: [1], ...inner(returns('a')) }],
      'another kind after an await': [HANDED_ON, awaits, resolves(1), inner(resolves('a'), rejects(new Error()))],
      'another error after an await': [HANDED_ON, awaits, rejects(new RangeError()), inner(rejects(new TypeError()))],
      'a result, where only an error was handed on': [
        'unproven result',
        awaits,
        resolves(1),
        inner(rejects(new Error())),
      ],
      'other timing than its own': ['contradicted timing', awaits, returns(1), inner(returns('a'))],
      'other timing than it has in one test': [
        HANDED_ON,
        passes,
        resolves(1),
        inner(returns('a'), throws(new Error())),
      ],
      'another kind, where it has a null of its own': [
        HANDED_ON,
        orNull,
        returns(1),
        inner(returns('a'), returns(undefined)),
      ],
      'undefined for its own null': [
        'unproven result',
        orNull,
        returns(undefined),
        inner(returns('a'), returns(undefined)),
      ],
      'null, where it has only an error of its own': [
        HANDED_ON,
        orFails,
        returns(null),
        inner(returns('a'), returns(null)),
      ],
      'another error than its own': [
        'unproven error',
        orFails,
        throws(new RangeError()),
        inner(returns('a'), returns(null)),
      ],
      'another kind than its own, where null is handed on': [
        'contradicted result',
        wraps,
        returns(1),
        inner(returns('a'), returns(null)),
      ],
      'another kind than its own, where a value is handed on': [
        'unproven result',
        function () {
          return this.inner() ?? 'none';
        },
        returns(1),
        inner(returns('a'), returns(null)),
      ],
      'a result, where it returns nothing as its stub did': ['unproven result', ignores, returns(1), inner(() => {})],
      'other timing, where it only lets an error through': [
        'unproven timing',
        ignores,
        resolves(undefined),
        inner(() => {}, throws(new Error())),
      ],
      'a value in the place of a getter': [
        HANDED_ON,
        function () {
          return this.size;
        },
        returns(1),
        by((target) => sinon.stub(target, 'size').value('a')),
      ],
      "a plain collaborator's stub, from any sandbox": [
        HANDED_ON,
        asksCollaborator,
        returns(1),
        by((target) => sinon.createSandbox().stub(target.collaborator, 'inner').returns('a')),
      ],
      "a module's stub": [
        HANDED_ON,
        async () => await library.inner(),
        resolves(1),
        by(() => sinon.stub(library, 'inner').resolves('a')),
      ],
      "a module's stub among others": [
        HANDED_ON,
        () => library.inner(),
        returns(1),
        by((target) => {
          sinon.stub(library, 'inner').returns('a');
          for (const other of [target, fake('log')]) sinon.stub(other, 'inner');
          sinon.stub();
        }),
      ],
      "the error of a module's stub": [
        HANDED_ON,
        () => library.inner(),
        throws(new RangeError()),
        by(() => sinon.stub(library, 'inner').throws()),
      ],
      'a spy, whose answer is real': [
        'contradicted result',
        asksCollaborator,
        returns(1),
        by((target) => (target.collaborator.inner = sinon.spy(() => 'a'))),
      ],
    });
  });
});

describe('evidence from thousands of calls at once', () => {
  it('keeps the outcome of each promise, though they all look alike until they settle', async () => {
    const part = async (index) => (index === 0 ? null : 'found');
    const tests = [(target) => Promise.all(Array.from({ length: 3000 }, (_, index) => target.part(index)))];
    expect(await verdictOn(part, (stub) => stub.resolves(null), { args: [1], tests })).to.equal('backed');
  });
});
