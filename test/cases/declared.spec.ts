import { expect } from 'chai';
import { describeClass, describeStruct, NotMockedError } from '../../src/index.js';
import { runSuite } from '../../src/testing.js';
import { expectToPass, failureOf, outcomesOf, testsOf } from '../support/outcomes.js';
import { DIFFERENT, SEALED } from '../support/values.js';

class Calc {
  constructor(strict) {
    if (strict) this.check(1);
  }
  add(a, b) {
    return this.check(a) + b + Calc.bonus();
  }
  check(n) {
    if (n < 0) throw new RangeError('below zero');
    return n;
  }
  async half(n) {
    if (n % 2) throw new RangeError('odd');
    return n / 2;
  }
  quarter(n) {
    return this.half(n).then((half) => half / this.two);
  }
  same(value) {
    return value;
  }
  safely() {
    try {
      this.check();
    } catch {
      throw new Error('wrapped');
    }
  }
  get two() {
    return 2;
  }
  static bonus() {
    return 0;
  }
}
const casesOf =
  (name, cases, { bootstrap = () => new Calc(), ...options } = {}) =>
  () =>
    describeClass(Calc, bootstrap, options, (describeMethod) => describeMethod(name, (it) => it.cases(cases)));

describe('it.cases', () => {
  it('passes each kind of outcome', () =>
    expectToPass(11, () => {
      const global = /zero/g;
      casesOf('check', [
        { args: [{ a: [1] }], returns: { a: [1] } },
        { returns: undefined },
        ...['below', global, global, RangeError].map((throws) => ({ args: [-1], throws })),
      ])();
      casesOf('half', () => [
        { args: [4], resolves: 2 },
        { args: [3], rejects: 'odd' },
      ])();
      casesOf('two', [{ returns: 2 }])();
      casesOf('constructor', [{ args: [true], stubs: { check: 1 }, returns: new Calc() }])();
      describeStruct({ a: Math.abs }, 'lib', (describeFunction) =>
        describeFunction('a', (it) => it.cases([{ args: [-1], returns: 1 }])),
      );
    }));

  it('stubs siblings, statics, async methods and getters, for one case', async () => {
    const outcomes = await outcomesOf(() => {
      const cases = [
        { args: [1, 2], stubs: { check: (n) => n * 5, bonus: 100 }, returns: 107 },
        { args: [1, 2], returns: 3 },
      ];
      casesOf('add', cases)();
      casesOf('add', cases, { bootstrap: () => Object.freeze(new Calc()) })();
      casesOf('quarter', [{ stubs: { half: 12, two: 3 }, resolves: 4 }])();
    });
    expect(outcomes).to.eql(['passed', 'check not mocked yet', 'passed', 'check not mocked yet', 'passed']);
  });

  it('fails each kind of mismatch, and says what happened', async () => {
    const tests = await testsOf(() => {
      casesOf('check', [
        { args: [1], returns: '1' },
        { args: [1], throws: Error },
        { args: [-1], throws: TypeError },
        { args: [-1], returns: 1 },
        { args: [1], resolves: 1 },
        { args: [() => {}], returns: () => {} },
      ])();
      casesOf('half', [
        { args: [4], returns: 2 },
        { args: [3], throws: 'odd' },
        { args: [4], rejects: /odd/ },
        { args: [3], rejects: 'even' },
      ])();
    });
    expect(tests.map(({ error }) => error.message.split('\n\nIn row')[0].replace(/\s+/g, ' '))).to.eql([
      'Expected check to return "1", but it returned 1.',
      'Expected check to throw Error, but it returned 1.',
      'below zero Expected check to throw TypeError, but it threw this.',
      'below zero Expected check to return 1, but it threw this.',
      'Expected check to resolve to 1, but it returned 1. If that is right, use returns in place of resolves.',
      'Expected check to return [Function returns], but it returned [Function anonymous]. They print alike. Functions, symbols and promises are equal only to themselves.',
      'Expected half to return 2, but it resolved to 2. If that is right, use resolves in place of returns.',
      'odd Expected half to throw "odd", but it rejected with this. If that is right, use rejects in place of throws.',
      'Expected half to reject with /odd/, but it resolved to 2.',
      'odd Expected half to reject with "even", but it rejected with this.',
    ]);
  });

  it('gives a diff in text', async () => {
    const error = await failureOf(casesOf('check', [{ args: [{ n: 1n }], returns: { n: 2n } }]));
    expect(error).to.include({ actual: '{\n  "n": 1n,\n}', expected: '{\n  "n": 2n,\n}', showDiff: true });
  });

  const TAG = Symbol('tag');
  const withField = (key, make) => (n) => Object.assign(make(), { [key]: n });
  const WITH_FIELDS = {
    'symbols on errors': withField(TAG, () => new Error('a')),
    'symbols on arrays': withField(TAG, () => [1]),
    'symbols on maps': withField(TAG, () => new Map()),
    'symbols on Headers': withField(TAG, () => new Headers()),
    'symbols beside private state': withField(TAG, () => DIFFERENT['private state with a toJSON'](1)),
    'symbols beside hidden fields': withField(TAG, () => DIFFERENT['fields that are not enumerable'](1)),
    'the fields of a set': withField('total', () => new Set()),
    'the fields of a date': withField('zone', () => new Date(0)),
    'the fields of a pattern': withField('hint', () => /a/),
  };

  for (const [name, make] of Object.entries({ ...DIFFERENT, ...WITH_FIELDS })) {
    it(`tells apart and prints ${name}`, async () => {
      const [same, other] = await testsOf(
        casesOf(
          'same',
          [1, 2].map((n) => ({ args: [make(1)], returns: make(n) })),
        ),
      );
      expect([same.error?.message, other.state]).to.eql([undefined, 'failed']);
      expect(other.error.actual).to.be.a('string').and.not.equal(other.error.expected);
    });
  }

  it('takes what it cannot read for equal only to itself, and says so', async () => {
    const blob = SEALED['a Blob'];
    const tests = await testsOf(
      casesOf(
        'same',
        [blob(1), blob(2)].map((returns, _, [first]) => ({ args: [first], returns })),
      ),
    );
    expect(tests[0].state).to.equal('passed');
    expect(tests[1].error.message).to.include('Nor can what a Blob holds be compared. Use check');
  });

  it('names a URL in its message', async () => {
    const error = await failureOf(casesOf('same', [{ args: [new URL('a:1')], returns: new URL('a:2') }]));
    expect(error.message).to.include('Expected same to return URL "a:2", but it returned URL "a:1".');
  });

  it('checks a result with a function', async () => {
    const checks = [
      (half) => half === 2,
      (half) => expect(half).to.equal(2),
      () => {},
      (half) => half > 2,
      async () => expect.fail('no'),
    ];
    const outcomes = await outcomesOf(
      casesOf('half', [...checks.map((check) => ({ args: [4], check })), { args: [3], check: () => true }]),
    );
    expect(outcomes).to.eql([
      ...Array(3).fill('passed'),
      'Expected half to give a result that passes its check, but it resolved to 2.',
      'no',
      'odd',
    ]);
  });

  it('takes any error, or one by name, code and message', async () => {
    const patterns = [
      true,
      { name: 'RangeError' },
      { name: 'Error', message: 'zero' },
      { name: 'TypeError' },
      { code: 'E' },
      { message: 'one' },
    ];
    const tests = await testsOf(
      casesOf('check', [...patterns.map((throws) => ({ args: [-1], throws })), { args: [1], throws: true }]),
    );
    expect(tests.map(({ state }) => state)).to.eql([...Array(3).fill('passed'), ...Array(4).fill('failed')]);
  });

  it('is never satisfied by an unmocked call', async () => {
    const outcomes = await outcomesOf(() => {
      casesOf(
        'add',
        [true, NotMockedError, 'not mocked'].map((throws) => ({ throws })),
      )();
      casesOf('safely', [{ throws: 'wrapped' }])();
    });
    expect(outcomes).to.eql(Array(4).fill('check not mocked yet'));
  });

  it('fails a stub for no method, and in strict mode an unused one', async () => {
    const outcomes = await outcomesOf(
      casesOf(
        'check',
        [
          { stubs: { hlf: 1 }, returns: undefined },
          { stubs: { half: 1 }, returns: undefined },
        ],
        { strict: true },
      ),
    );
    expect(outcomes).to.eql([
      "stubs lists 'hlf', which is no method here. Did you mean 'half'?",
      'half was stubbed but never called.',
    ]);
  });

  it('titles a case from its call, and leaves its own title as written', async () => {
    const tests = await testsOf(
      casesOf('check', [
        { args: ['a'], returns: 'a' },
        { args: [-1], throws: RangeError },
        { title: '%s $args 100%%', returns: undefined },
      ]),
    );
    expect(tests.map(({ titlePath }) => titlePath.at(-1))).to.eql([
      'check("a") returns "a"',
      'check(-1) throws RangeError',
      '%s $args 100%%',
    ]);
  });

  it('refuses a case that would check nothing', async () => {
    const refusals = [
      [{ args: [1] }, 'needs exactly one of'],
      [{ returns: 1, throws: 'a' }, 'needs exactly one of'],
      [{ return: 1 }, "'return'. Did you mean 'returns'?"],
      [{ throws: '' }, 'needs a text, a pattern or a class'],
      [{ rejects: undefined }, 'needs a text, a pattern or a class'],
      [{ throws: {} }, 'needs a text, a pattern or a class'],
      [{ throws: { nme: 'a' } }, "Did you mean 'name'?"],
      [{ check: true }, 'needs a function for check'],
      [{ args: 1, returns: 1 }, 'needs an array as its args'],
      [{ stubs: { check: 1 }, returns: 1 }, 'which is the method under test'],
      [[1], 'in row 1 of it.cases must be an object'],
    ];
    for (const [entry, message] of refusals) {
      expect(await runSuite(casesOf('check', [entry])).catch(String)).to.include(message);
    }
  });
});
