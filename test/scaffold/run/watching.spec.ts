import { expect } from 'chai';
import { createRunProject, PATIENCE } from './scaffolding.js';

describe('a watched program', function () {
  this.timeout(PATIENCE);

  it('sees the same identities, texts, order, stack traces and unhandled rejections', async () => {
    const project = createRunProject({}, 'sensitive');
    const plain = await project.node(['main.js']);
    const { stderr } = await project.scaffold(['src/hub.js', '--stdout', '--', 'node', 'main.js']);

    expect(plain.stdout)
      .to.include('identity true true')
      .and.include('async Child.outer')
      .and.include('unhandled inner');
    expect(stderr.slice(0, plain.stdout.length)).to.equal(plain.stdout);
    expect(stderr).to.match(/Hub: \d+ tests, for 10 of 12 methods/);
  });

  it('names the same places in its stack traces under a loader that writes one long line', async () => {
    const project = createRunProject({
      'src/fuse.ts': `export class Fuse {
        check(amps: number): void {
          if (Math.abs(amps) > 1 && amps.toFixed()) this.blow();
        }
        blow(): void {
          throw new Error('blown');
        }
      }`,
      'main.ts': `import { Fuse } from './src/fuse';
        Error.stackTraceLimit = 50;
        try { new Fuse().check(2); } catch (error) { console.log(error.stack.match(/fuse.ts:\\d+:\\d+/g).join()); }`,
    });
    const command = ['--require', 'tsx/cjs', '--enable-source-maps', 'main.ts'];
    const plain = await project.node(command);
    const { stdout } = await project.scaffold(['src/fuse.ts', '--', 'node', ...command]);

    expect(plain.stdout).to.match(/^fuse.ts:6:\d+,fuse.ts:3:\d+\n$/);
    expect(stdout.slice(0, plain.stdout.length)).to.equal(plain.stdout);
  });

  it('is recorded although it stubs the disk and the clock', async () => {
    const project = createRunProject({
      'src/pass.js': 'exports.Pass = class Pass { isValid(until) { return Date.now() < until; } };',
      'main.js': `const sinon = require('sinon');
        const fs = require('fs');
        const { Pass } = require('./src/pass');
        const stubs = ['openSync', 'writeSync'].map((name) => sinon.stub(fs, name).throws());
        sinon.useFakeTimers(1000);
        new Pass().isValid(1001);
        process.exitCode = stubs.some((stub) => stub.called) ? 9 : 0;`,
    });
    const { code } = await project.scaffold(['src/pass.js', '--', 'node', 'main.js']);

    expect(code).to.equal(0);
    expect(project.read('test/pass.spec.js')).to.include("now: new Date('1970-01-01T00:00:01.000Z')");
    expect(project.read('test/pass.spec.js')).to.include('expect(target.isValid(1001)).to.equal(true);');
  });
});
