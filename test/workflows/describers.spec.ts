import { execFileSync, spawnSync } from 'node:child_process';
import { expect } from 'chai';
import { createProject } from '../support/project.js';

const IMPORTS = {
  cjs: "const { fake, fakeStaticClass } = require('mocha-solitary'); const sinon = require('sinon'); const { expect } = require('chai');",
  mjs: "import { fake, fakeStaticClass } from 'mocha-solitary'; import sinon from 'sinon'; import { expect } from 'chai';",
};
const SUITE = `
  const clock = { now: () => 'real' };
  class Job { run(arg) { try { this.step(arg); } catch {} } step() {} }
  describe.class(Job, () => new Job(), (describeMethod) => describeMethod('run', (it) => {
    it('stubs', (target) => {
      sinon.stub(Date, 'parse');
      sinon.stub(target, 'step');
      target.run();
      expect(target.step).to.have.callCount(1);
    });
    it('is restored', () => { expect(Date.parse('1970')).to.equal(0); });
    it('swallows', (target) => { const loop = { n: 1n }; loop.loop = loop; target.run(loop); });
    it('is strict', (target) => { sinon.stub(target, 'step'); });
    it('compares a fake', () => { expect({ log: fake('log') }).to.eql({}); });
  }));
  describe('plain', () => {
    it('fakes', () => { expect(() => fakeStaticClass(clock).now()).to.throw(); });
    it('is real', () => { expect(clock.now()).to.equal('real'); });
  });`;

describe('the describers under the mocha command', () => {
  it('give the same report serially and in parallel, by import and by require', async () => {
    const names = ['a.cjs', 'b.mjs', 'c.cjs', 'd.mjs'];
    const project = createProject({
      'setup.cjs': "require('mocha-solitary').configure({ strict: true });",
      ...Object.fromEntries(names.map((name) => [`test/${name}`, IMPORTS[name.slice(2)] + SUITE])),
    });
    const failures = async (...flags) => {
      const { counts, output } = await project.mocha([
        '-r',
        'mocha-solitary/register',
        '-r',
        './setup.cjs',
        '--check-leaks',
        ...flags,
      ]);
      expect(counts).to.equal('16 passing, 12 failing');
      return output.match(/(NotMockedError|Error: step)[^]*?(?=\n\s+at |\n\n\n)/g).sort((a, b) => a.localeCompare(b));
    };
    const serial = await failures();
    expect(serial[7]).to.include('step({ n: 1n, loop: [Circular] })');
    expect(await failures('--parallel', '--jobs', '2')).to.eql(serial);
  });

  it("show the user's frames and not their own, except with --full-trace", async () => {
    const project = createProject({
      'test/a.js': `require('mocha-solitary').describeStruct({ a() { throw new Error('no'); } }, 'lib', (d) =>
        d('a', (it) => it.cases([{ returns: 1 }])));`,
    });
    expect((await project.mocha()).output)
      .to.include('at Object.a (test/a.js:1')
      .and.not.include('solitary-core');
    expect((await project.mocha(['--full-trace'])).output).to.include('solitary-core');
  });

  it('are shipped as code that a person can read under an uncaught error', async () => {
    const project = createProject({ 'a.js': "require('mocha-solitary').configure({ strickt: true });" });
    const { stderr } = spawnSync(process.execPath, ['a.js'], { cwd: project.folder, encoding: 'utf8' });
    expect(stderr).to.include("'strickt'").and.include('throw new ');
    expect(Math.max(...stderr.split('\n').map((line) => line.length))).to.be.below(300);
  });

  it('give describe.class to every file, without register', async () => {
    const spec =
      "require('mocha-solitary'); describe.struct({ a() {} }, 'lib', (d) => d('a', (it) => it('test', () => {})));";
    expect((await createProject({ 'test/a.js': spec, 'test/b.js': spec }).mocha()).counts).to.equal('2 passing');
  });

  it('let the process end after a teardown that follows a failed async hook', async () => {
    const spec = `
      require('mocha-solitary').describeStruct({ a() {} }, 'lib', { teardown() {} }, (describeFunction) =>
        describeFunction('a', (it) => [afterEach(() => Promise.reject(new Error('hook'))), it('test', () => {})]));`;
    expect(await createProject({ 'test/a.js': spec }).mocha()).to.include({ code: 1, counts: '1 passing, 1 failing' });
  });

  it('refuse an interface that would drop their tests', async () => {
    const project = createProject({ 'test/a.js': "require('mocha-solitary').describeStruct({}, 'lib', () => {});" });
    expect((await project.mocha(['--ui', 'qunit'])).output).to.include('Run Mocha with --ui bdd or --ui tdd');
  });

  it('load what tables need only where a spec has one', async () => {
    const loadedBy = async (declaration) => {
      const spec = `const { describe, it } = require('mocha-solitary'); ${declaration};
        console.log('Parts:', Object.keys(require.cache).join().match(/(?<=tables-of-)\\w+/g)?.join() ?? 'none');`;
      return /Parts: (.*)/.exec((await createProject({ 'test/a.js': spec }).mocha()).output)[1];
    };
    expect(await loadedBy("describe('a', () => it('b', () => {}))")).to.equal('none');
    expect(await loadedBy("describe.each([1])('a', () => it.each([2])('b', () => {}))")).to.equal('suites,tests');
  });

  it('keep their settings in a table of classes, where the spec has emptied require.cache', async () => {
    const spec = `const { configure, describeClass } = require('mocha-solitary'); const sinon = require('sinon');
      configure({ strict: true });
      for (const file of Object.keys(require.cache)) delete require.cache[file];
      describeClass.each([1])(class A { run() {} idle() {} }, (d) =>
        d('run', (it) => it('runs', (target) => void [sinon.stub(target, 'idle'), target.run()])));`;
    expect((await createProject({ 'test/a.js': spec }).mocha()).output).to.include('idle was stubbed but never called');
  });

  it('load without Mocha, lightly, and then say what is missing', () => {
    const script = `
      const { describeClass } = require('mocha-solitary');
      console.log(Object.keys(require.cache).filter((file) => file.includes('node_modules')), 'describe' in globalThis);
      try { describeClass(class A {}, () => {}, () => {}); } catch (error) { console.log(error.message); }`;
    const output = execFileSync(process.execPath, ['-e', script], { cwd: createProject({}).folder, encoding: 'utf8' });
    expect(output).to.match(
      /^\[\] false\ndescribeClass needs Mocha, but there is no global describe\(\)\.\n.*npx mocha/,
    );
  });
});
