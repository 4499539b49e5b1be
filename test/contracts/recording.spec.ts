import { readdirSync } from 'node:fs';
import { expect } from 'chai';
import { createProject } from '../support/project.js';

const PRELUDE = `const { describeClass, describeStruct, fake, fakeStaticClass, getFakeInstance } = require('mocha-solitary');
const sinon = require('sinon'); const c = require('../classes.js');
const test = (Cls, name, body, options = {}) => describeClass(Cls, () => new Cls(), options, (d) => d(name, (it) => it('passes', body)));
`;
const MOCHA = ['--', 'mocha', '-r', 'mocha-solitary/register'];

function projectOf(classes, specs) {
  const files = Object.entries(specs).map(([name, text]) => [`test/${name}.js`, PRELUDE + text]);
  const project = createProject({ 'classes.js': classes, ...Object.fromEntries(files) });
  const report = async (...args) => {
    const { stdout, stderr, code } = await project.cli(['contracts', '--reporter', 'json', ...args]);
    expect(stdout, stderr).to.match(/^\{/);
    const { findings, ...rest } = JSON.parse(stdout);
    return { code, stderr, findings, found: findings.map(({ method }) => method), ...rest };
  };
  return { ...project, report };
}

describe('recording', () => {
  // Each method really gives a number, and each stub a text.
  const WAYS = {
    stub: "sinon.stub(t, 'stub').returns('a')",
    onPrototype: "sinon.stub(c.A.prototype, 'onPrototype').callsFake(() => 'a')",
    replaced: "sinon.replace(t, 'replaced', sinon.fake.returns('a'))",
    expected: "sinon.mock(t).expects('expected').returns('a')",
    assigned: "t.assigned = () => 'a'",
    nodeTest: "require('node:test').mock.method(t, 'nodeTest', () => 'a')",
    several: "require('mocha-solitary/sinon').stub(t, { several: 'a' })",
    inherited: "sinon.stub(t, 'inherited').returns('a')",
    field: "sinon.stub(t, 'field').returns('a')",
  };
  const SILENT = {
    blank: "sinon.stub(t, 'blank')",
    empty: 't.empty = () => {}',
    spied: "sinon.stub(t, 'spied').callThrough()",
  };
  const names = [...Object.keys(WAYS), ...Object.keys(SILENT), 'inCase', 'byTest', 'inFailing'];
  const CLASSES = `
    class Base { inherited() { return 1; } }
    exports.A = class A extends Base {
      field = () => 1;
      ${names
        .filter((name) => !/inherited|field/.test(name))
        .map((name) => `${name}(given) { return given ?? 1; }`)
        .join('\n')}
      async call(object, name) { await null; return (object ?? this)[name](...(name === 'spied' ? ['a'] : [])); }
      read(name) { return this[name]; }
      get got() { return 1; } get valued() { return 1; }
      static tax() { return 1; }
    };
    exports.B = class B { faked() { return 1; } dummy() { return 1; } post() { return 1; } static now() { return 1; } };
    exports.Twin = class B { faked() { return 'a'; } };
    exports.lib = { add() { return 1; }, twice() { return this.add(); } };`.replaceAll('(given)', '(given = 1)');
  const specs = {
    callers: `
      ${Object.entries({ ...WAYS, ...SILENT })
        .map(([name, way]) => `test(c.A, 'call', (t) => { ${way}; return t.call(null, '${name}'); });`)
        .join('\n')}
      describeClass(c.A, (d) => d('call', (it) => it.cases([{ args: [null, 'inCase'], stubs: { inCase: 'secret' }, resolves: 'secret' }])));
      test(c.A, 'call', (t) => { sinon.stub(c.A, 'tax').returns('a'); return t.call(c.A, 'tax'); });
      test(c.A, 'read', (t) => { sinon.stub(t, 'got').get(() => 'a'); t.read('got'); });
      test(c.A, 'read', (t) => { sinon.stub(t, 'valued').value('a'); t.read('valued'); });
      for (const [make, name] of [[() => fake(c.B), 'faked'], [() => getFakeInstance(c.B), 'dummy'], [() => fakeStaticClass(c.B), 'now'], [() => fake('ledger'), 'post'], [() => fake('log'), 'post'], [() => fake(c.Twin), 'faked'], [() => fake(c.B), 'gone']]) {
        test(c.A, 'call', (t) => { const other = make(); sinon.stub(other, name).returns('a'); return t.call(other, name); });
      }
      describeStruct(c.lib, 'lib', (d) => d('twice', (it) => it('passes', () => { sinon.stub(c.lib, 'add').returns('a'); c.lib.twice(); })));
      test(c.A, 'read', (t) => { sinon.stub(t, 'byTest').returns('a'); t.read('x'); t.byTest(); });
      test(c.A, 'call', async function (t) { sinon.stub(t, 'inFailing').returns('a'); await t.call(null, 'inFailing'); this.skip(); });`,
    methods: `
      for (const name of ${JSON.stringify(names)}) test(c.A, name, (t) => { t[name](); });
      for (const name of ['got', 'valued']) test(c.A, name, (t) => { t[name]; });
      for (const name of ['faked', 'dummy', 'post']) test(c.B, name, (t) => { t[name](); }, { fulfils: ['ledger'] });
      test(c.Twin, 'faked', (t) => { t.faked(); });
      for (const [Cls, name] of [[c.A, 'tax'], [c.B, 'now']]) describeClass.static(Cls, (d) => d(name, (it) => it('passes', () => { Cls[name](); })));
      describeStruct(c.lib, 'lib', (d) => d('add', (it) => it('passes', () => { c.lib.add(); })));`,
  };
  const EXPECTED = [...Object.keys(WAYS), 'inCase', 'got', 'valued']
    .map((name) => (name === 'inherited' ? 'Base#inherited' : `A#${name}`))
    .concat('A.tax', 'B#faked', 'B#dummy', 'B#gone', 'B#post', 'B.now', 'lib.add');

  it('sees every way of mocking, and the same serially, in parallel and as shards', async () => {
    const project = projectOf(CLASSES, specs);
    const { stderr, ...serial } = await project.report(...MOCHA);
    expect(serial.found, stderr).to.have.members(EXPECTED);
    expect(serial).to.deep.include({
      code: 1,
      untested: [],
      unchecked: ['log.post'],
      backed: 3,
      total: EXPECTED.length + 3,
    });
    expect(serial.findings.find(({ method }) => method === 'A#stub').tests).to.eql([
      { title: 'passes', file: 'test/callers.js', line: 3 },
    ]);

    expect(await project.report(...MOCHA, '--parallel', '--jobs', '2')).to.deep.include(serial);
    for (const name of Object.keys(specs)) await project.report('--records', name, ...MOCHA, `test/${name}.js`);
    expect(await project.report('--from', 'callers', '--from', 'methods')).to.deep.include(serial);
    expect(project.read(`callers/${readdirSync(project.path('callers'))[0]}`)).not.to.include('secret');
  });

  const SMALL =
    'exports.A = class A { run() { return this.load(); } load(how) { return how; } async fail() { throw new Error("lost"); } };';
  const CALLER = "test(c.A, 'run', (t) => { sinon.stub(t, 'load').returns('a'); t.run(); });";
  const cutShort = {
    '--grep': ["it('other', (t) => t.load('a'));", '--grep', 'other', '--invert'],
    'a failure': ["it('other', (t) => { t.load('a'); throw new Error(); });"],
    '.only': ["it.only('other', (t) => t.load(2));"],
  };
  for (const [name, [more, ...flags]] of Object.entries(cutShort)) {
    it(`does not judge a block that ${name} cut short`, async () => {
      const caller = name === '.only' ? `describe.only('a', () => { ${CALLER} });` : CALLER;
      const project = projectOf(SMALL, {
        a: `${caller} describeClass(c.A, (d) => d('load', (it) => { it('one', (t) => t.load()); ${more} }));`,
      });
      expect(await project.report(...MOCHA, ...flags)).to.deep.include({ found: [], notJudged: ['A#load'] });
    });
  }

  it('judges a block with a skipped test, a retried one and rows made at run time', async () => {
    const block = `let tries = 0; describeClass(c.A, (d) => d('load', (it) => {
      it.todo('later');
      it.each(() => [1])('%d', (t) => t.load());
      it('flaky', (t) => { if (tries++ === 0) throw new Error(t.load('a')); }).retries(1);
    }));`;
    expect((await projectOf(SMALL, { a: CALLER + block }).report(...MOCHA)).found).to.eql(['A#load']);
  });

  it('hides no unhandled rejection, and makes none', async () => {
    const project = projectOf(SMALL, {
      a: `const lost = []; process.on('unhandledRejection', (error, promise) => lost.includes(promise) || lost.push(promise));
        test(c.A, 'fail', (t) => { t.fail(); });
        test(c.A, 'fail', (t) => t.fail().catch(() => {}));
        test(c.A, 'fail', async (t) => { try { await t.fail(); } catch {} });
        after(() => console.error('lost', lost.length));`,
    });
    expect((await project.report(...MOCHA)).stderr).to.include('lost 1\n');
  });

  it('keeps records that do not grow with the calls', async () => {
    const project = projectOf(SMALL, {
      a: "for (let n = 0; n < 50; n++) { test(c.A, 'run', (t) => { t.load = () => n; for (let call = 0; call < process.env.CALLS; call++) t.run(); }); }",
    });
    const sizeAfter = async (CALLS) => {
      await project.cli(['contracts', '--records', 'r', ...MOCHA], { CALLS });
      return readdirSync(project.path('r')).map((name) => project.read(`r/${name}`).length);
    };
    expect(await sizeAfter('600'))
      .to.eql(await sizeAfter('1'))
      .and.have.length(1);
  });

  const RECORDED = `${CALLER} test(c.A, 'load', (t) => t.load());`;
  const obstacles = {
    'a file system in memory': `const fs = require('fs'); const files = new Map();
      after(() => Object.assign(fs, { existsSync: (path) => files.has(path), writeFileSync: (path, text) => files.set(path, text) }));`,
    'a writer that was replaced before the library loaded': '',
    'a root hook that ends the process': 'after(() => process.exit(0));',
  };
  for (const [name, code] of Object.entries(obstacles)) {
    it(`writes its record in spite of ${name}`, async () => {
      const project = projectOf(SMALL, { a: RECORDED + code });
      project.write('early.js', code ? '' : "require('fs').writeFileSync = () => {};");
      expect((await project.report('--', 'mocha', '-r', './early.js')).found).to.eql(['A#load']);
    });
  }

  it('writes its record when the run ends, and leaves out what runSuite ran', async () => {
    const project = projectOf(SMALL, {
      a: `test(c.A, 'load', (t) => t.load(1));
        it('runs another', () => require('mocha-solitary/testing').runSuite(() => { ${CALLER} }));
        process.prependListener('exit', () => console.error('Records:', require('fs').readdirSync('r').join()));`,
    });
    const { stderr, total } = await project.report('--records', 'r', ...MOCHA);
    expect(stderr).to.match(/Records: contracts-[\w-]+\.json\n/);
    expect(total).to.equal(0);
  });

  it('tells the packages of a workspace apart, by paths from where it was started', async () => {
    const packages = ['packages/a', 'packages/b (old)'];
    const project = createProject({
      'all.js': `for (const cwd of ${JSON.stringify(packages)}) require('child_process').execFileSync('mocha', { cwd });`,
    });
    for (const [index, folder] of packages.entries()) {
      project.write(`${folder}/classes.js`, SMALL.replace('lost', `lost ${index}`));
      project.write(`${folder}/test/a.js`, PRELUDE + RECORDED);
    }
    const { stdout } = await project.cli(['contracts', '--reporter', 'json', '--', 'node', 'all.js']);
    expect(JSON.parse(stdout).findings.map(({ tests, blocks }) => [tests[0].file, ...blocks])).to.have.deep.members(
      packages.map((folder) => [`${folder}/test/a.js`, `${folder}/test/a.js:3`]),
    );
  });

  it('is not loaded without the command', async () => {
    const project = projectOf(SMALL, { a: `${CALLER} after(() => console.log(Object.keys(require.cache).join()));` });
    expect((await project.mocha()).output)
      .to.include('solitary-core')
      .and.not.match(/record|contracts/);
  });
});
