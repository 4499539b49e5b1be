import { expect } from 'chai';
import { createProject } from '../support/project.js';

const SPEC = `
  const { describeClass } = require('mocha-solitary');
  class Job { async run() { await null; try { this.step(); } catch {} } step() {} }
  describeClass(Job, async () => new Job(), { async teardown() {} }, (describeMethod) => describeMethod('run', (it) => {
    it('stubs', (target) => { target.step = () => {}; return target.run(); });
    it('swallows', (target) => target.run());
    it('is plain', () => {});
  }));`;

describe('a platform that was faked before the library loaded', () => {
  const fakings = {
    "sinon's clock": 'sinon.useFakeTimers();',
    "node:test's clock": "require('node:test').mock.timers.enable();",
    stubs: "for (const name of ['setTimeout', 'setImmediate', 'clearTimeout']) sinon.stub(globalThis, name);",
    'plain functions': `
      globalThis.setImmediate = globalThis.setTimeout = () => {};
      const { nextTick } = process;
      process.nextTick = () => {};
      require('mocha-solitary');
      process.nextTick = nextTick;`,
    'timers that fire at once': 'globalThis.setImmediate = globalThis.setTimeout = (action) => action();',
    stacks: "sinon.stub(Error, 'captureStackTrace'); Error.stackTraceLimit = 0;",
    'the process': "sinon.stub(process, 'getBuiltinModule'); sinon.stub(console, 'error');",
  };
  for (const [name, faking] of Object.entries(fakings)) {
    it(`changes no verdict: ${name}`, async () => {
      const project = createProject({ 'fake.js': `const sinon = require('sinon'); ${faking}`, 'test/a.js': SPEC });
      expect(await project.mocha(['-r', './fake.js'])).to.include({ code: 1, counts: '2 passing, 1 failing' });
    });
  }
});

describe('a run that ends inside a test', () => {
  const endings = {
    'a bootstrap that never settles': ['() => new Promise(() => {})', ''],
    'process.exit': ['() => new Job()', 'process.exit(0)'],
  };
  for (const [name, [bootstrap, body]] of Object.entries(endings)) {
    it(`does not exit with 0 after ${name}`, async () => {
      const spec = `class Job { run() {} }
        require('mocha-solitary').describeClass(Job, ${bootstrap}, (d) => d('run', (it) => it('stops', () => { ${body} })));`;
      const { code, output } = await createProject({ 'test/a.js': spec }).mocha(['--timeout', '0']);
      expect(output).to.include('the process ended during the test "class Job Method run stops"');
      expect(code).to.equal(1);
    });
  }
});
