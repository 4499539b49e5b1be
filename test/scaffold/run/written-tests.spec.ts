import { expect } from 'chai';
import { blockIn, createRunProject, PATIENCE } from './scaffolding.js';

describe('the tests that come of a run', function () {
  this.timeout(PATIENCE);
  let project, output, spec;
  const block = (name) => blockIn(spec, name);

  before(async () => {
    project = createRunProject({}, 'kinds');
    ({ output } = await project.scaffold(['src/bank.js', '--', 'node', 'main.js']));
    spec = project.read('test/bank.spec.js');
  });

  it('pass without the root hooks, in another time zone', async () => {
    const { counts, output } = await project.mocha([], { TZ: 'America/Lima' });
    expect(counts, output).to.equal('30 passing, 3 pending');
  });

  it('have no stub that their own methods contradict', async () => {
    const { code, output } = await project.cli(['contracts']);
    expect(code, output).to.equal(0);
  });

  it('are reported by class, with the reason for each method that has none', () => {
    expect(output).to.include(
      [
        'Bank: 27 tests, for 24 of 27 methods.',
        '  Skipped length: it needs a value of more than 200 items.',
        '  Skipped bottom: it needs a value that is more than 10 levels deep.',
        '  Skipped loop: it reads a cyclic value.',
        'Vault: 1 test, for 1 of 1 methods.',
      ].join('\n'),
    );
    expect(block('loop')).to.include('// No test was written: it reads a cyclic value.\nit.skip(');
  });

  it('hold only what the method reads', () => {
    expect(block('owner')).to.include("const account = { owner: { name: 'ada' } };");
    expect(spec).not.to.include('unread');
  });

  it('keep a branch that only the last of 5,000 calls took, and say which it is', () => {
    expect(block('sign').match(/^it\(.*',/gm)).to.eql([
      `it('returns "credit" when cents >= 0',`,
      `it('returns "debit" when cents < 0',`,
    ]);
  });

  it('have lines that fit', () => {
    expect(spec.split('\n').filter((line) => line.length > 120)).to.eql([]);
  });

  const written = {
    'a named fake for what is passed on': ['transfer', "stub(target.db, 'move').withArgs(from, to).returns('moved');"],
    'the state that was read': ['deposit', "const balances = new Map([['ada', 5]]);"],
    'sets, buffers and instances': [
      'price',
      "{ amount: new Money(100), tags: new Set(['net']), raw: Buffer.from('ok') }",
    ],
    "an error's class and fields": ['close', "{ constructor: Refused, message: 'ada is closed', code: 'E_CLOSED' }"],
    'what a stubbed sibling sets': ['convert', 'Object.assign(target, { rate: 2 });'],
    'a callback that a collaborator calls': ['settle', '.callsFake(async (callback) => callback(tx));'],
    'a callback that is called later': ['read', "done.withArgs(null, 'ada');"],
    'a query that is awaited': ['search', "stub(query, 'then').withArgs(match.func, match.func).yields([{ id: 1 }]);"],
    'a generator': ['statements', "yield { title: 'January' };"],
    'a call that another file makes': ['greet', "stub(target.log, 'write').withArgs('> January');"],
    'answers that differ from call to call': ['retry', 'ping.onThirdCall().returns(true);'],
    'a timer': ['pause', 'clock.tickAsync(20)'],
    'the environment': ['region', "stub(process, 'env').value({ ...process.env, BANK_REGION: 'north' });"],
    'chance by its type': ['dice', "expect(result.eyes).to.be.a('number');\nexpect(result.sides).to.equal(2);"],
    'local time by its type': ['hour', "expect(result.local).to.be.a('number');\nexpect(result.utc).to.equal(0);"],
    'a function that the platform calls': ['names', "pick.withArgs(account, 0, accounts).returns('ada');"],
    'a method that is a field': ['double', "stub(target, 'sign').withArgs(1).returns('credit');"],
    'a collaborator in a #private field': ['open', "stub(store, 'get').withArgs(3).returns({ content: 'gold' });"],
  };
  for (const [what, [method, code]] of Object.entries(written)) {
    it(`write ${what}`, () => void expect(block(method)).to.include(code));
  }

  const refactors = {
    'swapped arguments': ['move(from, to)', 'move(to, from)'],
    'a call that is made twice': ['this.db.move(from, to)', '(this.db.move(from, to), this.db.move(from, to))'],
    'a dropped event': ["this.emit('deposited', name);", ''],
    'a call more in a loop': ["return 'up';", "this.db.ping();\n    return 'up';"],
    'a lost change to an argument': ['entry.seen = true;', ''],
    'a callback that is not called': ['done(error, row.name)', 'row.name'],
    'another class': ['new Money(cents)', '{ cents }'],
    'a field that the constructor forgets': ['this.log = log;', ''],
  };
  for (const [what, [from, to]] of Object.entries(refactors)) {
    it(`catch ${what}`, async () => {
      const { counts } = await project.mochaAfterChange('src/bank.js', from, to);
      expect(counts).to.match(/^\d+ passing, 3 pending, [12] failing$/);
    });
  }
});
