import { expect } from 'chai';
import sinon from 'sinon';
import { describeClass, describe as describeRows, it as itRows, row } from '../../src/index.js';
import { runSuite } from '../../src/testing.js';
import { createOrders } from '../support/orders.js';
import { expectToPass, failureOf, outcomesOf, sleep, testsOf } from '../support/outcomes.js';

const Orders = createOrders();
const inTotal = (body) => () =>
  describeClass(
    Orders,
    () => new Orders(),
    (describeMethod) => describeMethod('total', body),
  );
const titlesOf = async (block, options) =>
  (await testsOf(block, options)).map(({ titlePath }) => titlePath.join(' > '));
const refusalOf = (block) => runSuite(block).then(() => 'accepted', String);
const pass = () => {};
const fail = () => {
  throw new Error('no');
};

describe('it.each', () => {
  it('spreads rows only where all are arrays, and passes done beyond the row', async () => {
    const seen = [];
    const record = (...args) => void seen.push(args);
    await expectToPass(8, () => {
      itRows.each([
        [1, 2],
        [3, 4],
      ])('spread', record);
      itRows.each([[1], null])('whole', record);
      itRows.each(new Set(['a']))('iterable', record);
      itRows.each`
        a    | b
        ${1} | ${[2]}
        ${3} | ${4}
      `('table', record);
      itRows.each([[5]])('done', (n, done) => void setTimeout(() => done(record(n))));
    });
    expect(seen).to.eql([[1, 2], [3, 4], [[1]], [null], ['a'], [{ a: 1, b: [2] }], [{ a: 3, b: 4 }], [5]]);
  });

  it('gives every row a fresh, isolated target', async () => {
    const targets = new Set();
    const body = (target, n, done) =>
      done(void expect(() => targets.add(target) && target.subtotal(n)).to.throw('not mocked yet'));
    await expectToPass(
      4,
      inTotal((it) => [it.each([1, 2])('early', body), it.each(() => [1, 2])('late', body)]),
    );
    expect(targets.size).to.equal(4);
  });

  it('chains settings on the whole table', () => {
    const check = function () {
      expect([this.timeout(), this.slow(), this.retries()]).to.eql([123, 45, 6]);
    };
    return expectToPass(4, () => {
      for (const rows of [[1, 2], () => [1, 2]]) itRows.each(rows)('row', check).timeout(123).slow(45).retries(6);
    });
  });

  it('focuses on and skips rows and tables', async () => {
    expect(
      await titlesOf(() => [
        it('other', pass),
        itRows.each([1, row.only(2)])('%d', pass),
        itRows.only.each([3])('%d', pass),
      ]),
    ).to.eql(['2', '3']);
    const outcomes = await outcomesOf(() => [
      itRows.each([row.skip(1), 2])('a', pass),
      itRows.skip.each([row.only(1)])('b', fail),
      itRows.each([1])('c'),
    ]);
    expect(outcomes).to.eql(['pending', 'passed', 'pending', 'pending']);
  });

  it('shows the whole row on any failure, once, also after a retry', async () => {
    const long = { text: 'x'.repeat(300), deep: { a: { b: { c: 1n } } } };
    const note = `\n\nIn row 1: { text: "${long.text}", deep: { a: { b: { c: 1n } } } }`;
    const shared = Object.freeze(new Error('shared'));
    const blocks = [
      () =>
        itRows
          .each([long])('row', () => Promise.reject(shared))
          .retries(1),
      inTotal((it) => it.each([long])('row', fail)),
      inTotal((it) =>
        it
          .each(() => [long])('row', (_target, _row, _done) => {})
          .timeout(20),
      ),
      () =>
        describeClass(Orders, fail, (describeMethod) => describeMethod('total', (it) => it.each([long])('row', pass))),
      () => describeRows.each([long])('suite', () => it('test', fail)),
    ];
    for (const block of blocks) expect((await failureOf(block)).message.split(note).slice(1)).to.eql(['']);
  });

  describe('titles', () => {
    const cyclic = {};
    cyclic.self = cyclic;
    const cases = [
      ['adds', [1, 'bus'], 'adds [1, "bus"]'],
      ['takes', { n: 1 }, 'takes { n: 1 }'],
      ['100%% of', 7, '100% of 7'],
      ['%s %d %i %f %j %o %#', ['a', '2', 3.9, 4.5, { b: [1] }, 'c'], 'a 2 3 4.5 {"b":[1]} "c" 0'],
      ['%s then %s', ['%s $n', '$&'], '%s $n then $&'],
      ['%s and %s', ['one'], 'one and %s'],
      ['$user.name, $user.age, $größe', { user: { name: '%d' }, größe: 1 }, '%d, undefined, 1'],
      ['reads $file.json of $file.length.', { file: 'abc' }, 'reads abc.json of 3.'],
      ['costs $5, or $unknown: $n', { n: 1 }, 'costs $5, or $unknown: 1'],
      [
        '%s %d %j %j %d',
        [Symbol('s'), 1n, cyclic, undefined, Symbol('t')],
        'Symbol(s) 1n { self: [Circular] } undefined Symbol(t)',
      ],
      [
        '$bad',
        {
          get bad() {
            return fail();
          },
        },
        '[unprintable]',
      ],
      ['%s', 'two\nlines\u2028\u001b', String.raw`two\nlines\u2028\u001b`],
      ['costs $[unit price], not $[other]', { 'unit price': 2 }, 'costs 2, not $[other]'],
      ['%s', '\ud800\uffff😀', String.raw`\ud800\uffff😀`],
      ['opens', new URL('a:b'), 'opens URL {}'],
      ['%s', 'x'.repeat(1e5), `${'x'.repeat(79)}…`],
      [([a, b]) => `${a} by ${b}`, [1, 2], '1 by 2'],
      [(a, b) => `${a} by ${b}`, [3, 4], '3 by 4'],
      [() => 'y'.repeat(500), 1, `${'y'.repeat(199)}…`],
    ];
    for (const [title, value, expected] of cases) {
      it(`gives ${expected.slice(0, 50)}`, async () => {
        expect(await titlesOf(() => itRows.each([value])(title, pass))).to.eql([expected]);
      });
    }

    it('tells repeats apart', async () => {
      expect(await titlesOf(() => itRows.each(['a', 'a', 'a (2)', 'a'])('%s', pass))).to.eql([
        'a',
        'a (3)',
        'a (2)',
        'a (4)',
      ]);
    });
  });

  describe('rows made at run time', () => {
    it('are made when their suite is reached, after its before hooks, and keep their place', async () => {
      const log = [];
      const suite = (name) =>
        describe(name, () => {
          it('first', () => log.push(name));
          itRows.each(async function* () {
            yield log.push(`rows of ${name}`);
          })('%d', pass);
          it('last', pass);
          before(() => log.push('before'));
        });
      const titles = await titlesOf(() => ['a', 'b', 'unreached'].forEach(suite), { grep: /^(a|b) / });
      expect(titles).to.eql(['a > first', 'a > 2', 'a > last', 'b > first', 'b > 5', 'b > last']);
      expect(log).to.eql(['before', 'rows of a', 'a', 'before', 'rows of b', 'b']);
    });

    it('obey bail, retries, only and skip', async () => {
      expect(await outcomesOf(() => itRows.each(() => [1, 2])('row', fail), { bail: true })).to.eql(['no']);
      let attempts = 0;
      await expectToPass(1, () => itRows.each(() => [1])('row', () => expect(++attempts).to.equal(2)), { retries: 1 });
      const unused = sinon.spy();
      await expectToPass(2, () => [itRows.each(unused)('other', fail), itRows.only.each(() => [1, 2])('row', pass)]);
      const outcomes = await outcomesOf(() => [
        itRows.skip.each(unused)('a', fail),
        itRows.each(() => [1, row.only(2)])('b', pass),
        itRows.each(() => [row.skip(1), 2])('c', pass),
      ]);
      expect([outcomes, unused.called]).to.eql([['pending', 'pending', 'passed', 'pending', 'passed'], false]);
    });

    const broken = {
      throws: [fail, /^no$/],
      rejects: [() => sleep(1).then(fail), /^no$/],
      'gives no rows': [() => [], /got no rows/],
      'gives nothing': [pass, /needs an array of rows, but got undefined/],
      'gives uneven rows': [() => [[1], []], /unequal length/],
      hangs: [() => new Promise(pass), /Timeout of 20ms/],
    };
    for (const [name, [source, message]] of Object.entries(broken)) {
      it(`are one failing test where the source ${name}`, async () => {
        const [first, ...rest] = await outcomesOf(() => [
          itRows.each(source)('row', pass).timeout(20),
          it('next', pass),
        ]);
        expect(first).to.match(message);
        expect(rest).to.eql(['passed']);
      });
    }
  });

  it('refuses tables that cannot be meant', async () => {
    const refusals = [
      [() => itRows.each([])('row', pass), 'got no rows'],
      [() => itRows.each([[1, 2], [3]])('row', pass), 'row 1 has 2 values, and row 2 has 1'],
      [() => itRows.each('ab')('row', pass), 'needs an array of rows'],
      [() => itRows.each(Promise.resolve([1]))('row', pass), 'a function that returns the promise'],
      [() => itRows.each([1], [2]), 'takes its rows in one array'],
      [() => itRows.each([1])(undefined, pass), 'needs a title'],
      [() => itRows.each([1])(pass, pass), 'must return text'],
      [() => itRows.each`a | b`('row', pass), 'got no rows'],
      [() => itRows.each`a | a ${1} | ${2}`, 'distinct column names'],
      [() => itRows.each`a | b ${1} | 2`, 'bare text "2"'],
      [() => itRows.each`a | b ${1}\n${2} | ${3} | ${4}`, 'row 1 has 1 cells for 2 columns'],
      [() => describeRows.each(() => [1])('suite', pass), 'Suites are declared at load'],
      [() => describeRows.each([1])('suite', async () => {}), 'is async'],
      [() => itRows.todo('later', pass), 'takes only a title'],
      [() => itRows.cases([{ returns: 1 }]), 'it.cases needs a describer'],
    ];
    for (const [block, message] of refusals) expect(await refusalOf(block)).to.include(message);
  });
});

describe('it.todo and it.fails', () => {
  it('invert the outcome of any kind of test', async () => {
    const outcomes = await outcomesOf(() => {
      itRows.todo('later');
      itRows.fails('sync', fail);
      itRows.fails('async', async () => fail());
      itRows.fails('uncaught', (_done) => void setTimeout(fail));
      itRows.fails('skips', function () {
        this.skip();
      });
      itRows.fails('passes', pass).retries(2);
      itRows.fails('hangs', (_done) => {}).timeout(10);
    });
    expect(outcomes.map((outcome) => outcome.slice(0, 30))).to.eql([
      'pending',
      'passed',
      'passed',
      'passed',
      'pending',
      'This test was expected to fail',
      'Timeout of 10ms exceeded. For ',
    ]);
  });

  it('never take an unmocked call for the expected failure', async () => {
    for (const body of [(target) => target.total(), (target) => expect(() => target.total()).to.throw('other')]) {
      const { message } = await failureOf(inTotal((it) => it.fails('test', body)));
      expect(message)
        .to.include('subtotal not mocked yet')
        .and.include('An unmocked call is never the failure that it.fails expects');
    }
  });
});

describe('describe.each', () => {
  it('declares a suite per row', async () => {
    const titles = await titlesOf(() =>
      describeRows('outer', () => {
        describeRows.each([[1, 'a'], [1, 'b'], row.skip([2, 'c'])])('%d', function (_n, name) {
          it(`${name} in ${this.title}`, pass);
        });
      }),
    );
    expect(titles).to.eql(['outer > 1 > a in 1', 'outer > 1 (2) > b in 1 (2)', 'outer > 2 > c in 2']);
    expect(await outcomesOf(() => describeRows.skip.each([1])('row', () => it('test', fail)))).to.eql(['pending']);
  });
});

describe('describeClass.each', () => {
  it('runs the suite per configuration, and gives it to bootstrap, body and teardown', async () => {
    const log = [];
    const configs = [{ label: 'disk' }, 'memory', [1, 2], row.skip(4)];
    const titles = await titlesOf(() =>
      describeClass.each(configs)(
        Orders,
        (config) => Object.assign(new Orders(), { config }),
        { teardown: (target, config) => log.push([target.config, config]) },
        (describeMethod, config) =>
          describeMethod('total', (it) => it('test', (target) => expect(target.config).to.equal(config))),
      ),
    );
    expect(titles).to.eql(
      ['disk', 'memory', '[1, 2]', '4'].map((label) => `class Orders (${label}) > Method total > test`),
    );
    expect(log).to.eql(configs.slice(0, 3).map((config) => [config, config]));
    expect(await refusalOf(() => describeClass.each([])(Orders, pass, pass))).to.include('got no rows');
  });
});
