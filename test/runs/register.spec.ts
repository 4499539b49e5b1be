import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { createFolder, createProject, ROOT } from '../support/project.js';

const TESTS = `
  const clock = { now: () => 'real' };
  it('stubs', async () => { (await getSinon()).stub(clock, 'now'); });
  it('is restored', () => { if (!clock.now()) throw new Error('still stubbed'); });`;

describe('register', () => {
  const ways = {
    'required by the spec': { 'test/a.js': `const sinon = require('sinon'), getSinon = () => sinon; ${TESTS}` },
    'required in a test': { 'test/a.js': `const getSinon = () => require('sinon'); ${TESTS}` },
    'required in a test under a computed name': {
      'test/a.js': `const getSinon = () => require('sin' + 'on'); ${TESTS}`,
    },
    'imported by the spec': { 'test/a.mjs': `import sinon from 'sinon'; const getSinon = () => sinon; ${TESTS}` },
    'imported in a test': {
      'test/a.js': `const getSinon = () => import('sinon').then((loaded) => loaded.default); ${TESTS}`,
    },
    'imported by a helper': {
      'helper.mjs': "import sinon from 'sinon'; export const getSinon = () => sinon;",
      'test/a.js': `const { getSinon } = require('../helper.mjs'); ${TESTS}`,
    },
    'imported by a set-up file': {
      '.mocharc.json': '{ "require": "setup.mjs" }',
      'setup.mjs': "import sinon from 'sinon'; globalThis.getSinon = () => sinon;",
      'test/a.js': TESTS,
    },
  };
  for (const [name, files] of Object.entries(ways)) {
    it(`restores the sinon that is ${name}`, async () => {
      expect((await createProject(files).mocha(['-r', 'mocha-solitary/register'])).counts).to.equal('2 passing');
    });
  }

  it('is not needed for describe.class where a set-up file loads the library', async () => {
    const project = createProject({
      'setup.js': "require('mocha-solitary').configure({ strict: true });",
      'test/a.js':
        "describe.class(class A { run() {} }, (d) => d('run', (it) => it('runs', (target) => target.run())));",
    });
    expect((await project.mocha(['-r', './setup.js'])).counts).to.equal('1 passing');
  });

  it('keeps no finished target alive, in the built package', async () => {
    const spec = `
      const { describeClass, fake } = require('mocha-solitary'), sinon = require('sinon');
      class Till { bank = fake('bank'); async pay() { return this.bank.charge(); } }
      const targets = [];
      describeClass(Till, () => new Till(), { strict: true }, (describeMethod) => describeMethod('pay', (it) => {
        for (const title of ['a', 'b']) it(title, async (target) => {
          targets.push(new WeakRef(target));
          sinon.stub(target.bank, 'charge');
          await target.pay();
        });
      }));
      describe('later', () => it('finds them gone', async () => {
        await new Promise(setImmediate);
        gc();
        require('assert').deepEqual(targets.map((ref) => ref.deref()), [undefined, undefined]);
      }));`;
    const run = await createProject({ 'test/a.js': spec }).mocha(['--expose-gc', '-r', 'mocha-solitary/register']);
    expect(run.counts).to.equal('3 passing');
  });

  it('extends a chai that a test requires', async () => {
    const spec = "it('a', () => { require('chai').expect(require('sinon').spy()).to.have.callCount(0); });";
    const { counts } = await createProject({ 'test/a.js': spec }).mocha(['-r', 'mocha-solitary/register']);
    expect(counts).to.equal('1 passing');
  });

  it('restores a sinon that only NODE_PATH leads to', async () => {
    const project = createProject({ 'test/a.js': `const getSinon = () => require('sinon'); ${TESTS}` });
    const apart = createFolder({});
    cpSync(join(ROOT, 'dist'), apart.path('dist'), { recursive: true });
    const run = await project.mocha(['-r', apart.path('dist/register.js')], { NODE_PATH: join(ROOT, 'node_modules') });
    expect(run.counts).to.equal('2 passing');
  });

  it('runs where a spec changes the folder and --config is relative', async () => {
    const project = createProject({
      'config/mocha.json': '{ "require": "mocha-solitary/register" }',
      'test/a.js': `process.chdir(__dirname); const getSinon = () => require('sinon'); ${TESTS}`,
    });
    expect((await project.mocha(['--config', 'config/mocha.json'])).counts).to.equal('2 passing');
  });
});
