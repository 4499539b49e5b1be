import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect } from 'chai';
import { ROOT } from '../../support/project.js';
import { blockIn, createRunProject, PATIENCE } from './scaffolding.js';

const FILES = {
  'src/till.js': `class Till {
  constructor(rates) {
    this.rates = rates;
  }
  gross(net) {
    return net * this.rates.of('vat');
  }
  round(sum) {
    return Math.round(sum);
  }
}
module.exports = { Till };
`,
  'main.js': `const till = new (require('./src/till').Till)({ of: () => 2 });
    till.round(till.gross(10.2));
    process.exitCode = Number(process.argv[2] ?? 0);`,
};
const RUN = ['--', 'node', 'main.js'];

describe('scaffold with a command', function () {
  this.timeout(PATIENCE);

  it('writes no test against what the run showed, where that rests on state under a symbol', async () => {
    const project = createRunProject({
      'src/door.js': `const OPEN = Symbol('open');
        exports.Door = class Door extends require('node:events') {
          [OPEN] = false;
          open() { this[OPEN] = true; return 'opened'; }
          isOpen() { return this[OPEN]; }
        };`,
      'main.js': "const door = new (require('./src/door').Door)(); door.open(); door.isOpen();",
    });
    const { output } = await project.scaffold(['src/door.js', ...RUN]);
    expect(output).to.match(/Skipped isOpen: .*state under symbols/);
    expect(blockIn(project.read('test/door.spec.js'), 'open')).to.include("'opened'");
  });

  it('takes no tag for state under a symbol', async () => {
    const project = createRunProject({
      'src/door.js': `exports.Door = class Door {
          [Symbol.toStringTag] = 'Door';
          #isOpen = false;
          open() { this.#isOpen = true; }
          isOpen() { return this.#isOpen; }
        };`,
      'main.js': "const door = new (require('./src/door').Door)(); door.open(); door.isOpen();",
    });
    const { output } = await project.scaffold(['src/door.js', ...RUN]);
    expect(output).to.include('A path of isOpen has no test').and.not.include('symbols');
  });

  it("writes a test where the method hands on an object of the platform's that it was not given", async () => {
    const project = createRunProject({
      'src/job.js': `const NEVER = new AbortController().signal;
        exports.Job = class Job { run(work, signal = NEVER) { return work({ signal }); } };`,
      'main.js': "new (require('./src/job').Job)().run(() => 'done');",
    });
    const { output } = await project.scaffold(['src/job.js', ...RUN]);
    expect(output).to.include('Job: 1 test, for 1 of 1 methods.');
  });

  it('names the lines of the branches that got no test', async () => {
    const project = createRunProject({
      'src/job.js': `exports.Job = class Job {
          run(isKept) {
            if (!isKept) return 'dropped';
            require('node:fs').writeFileSync('kept.log', '');
          }
        };`,
      'main.js': "const job = new (require('./src/job').Job)(); job.run(false); job.run(true);",
    });
    const { output } = await project.scaffold(['src/job.js', ...RUN]);
    expect(output).to.match(/A path of run has no test: .*\n.* on line 3\./);
  });

  async function expectRefusal(files, command, message, expectedCode = 2) {
    const project = createRunProject({ ...FILES, ...files });
    const before = project.filesBelow();
    const { code, stderr } = await project.scaffold(['src/till.js', '--', ...command]);
    expect(stderr).to.include(message);
    expect(code).to.equal(expectedCode);
    expect(project.filesBelow()).to.eql(before);
  }

  it('says that the command cannot start', () =>
    expectRefusal({}, ['no-such-program'], 'Cannot run no-such-program: there is no such command.'));

  it('points to the failure of a command that recorded nothing', () =>
    expectRefusal({}, ['node', '-e', 'process.exit(4)'], "The command's own failure may be the cause", 4));

  it('says that the classes were never loaded', () =>
    expectRefusal(
      {},
      ['node', '-e', '0'],
      'Nothing was recorded, so no spec was written.\n  No Node process of the command loaded',
    ));

  it('says that they were never called', () =>
    expectRefusal({}, ['node', 'src/till.js'], 'but called none of their methods.'));

  it('says that Jest loads modules itself', () =>
    expectRefusal(
      { 'node_modules/jest/bin/jest.js': '' },
      ['node', 'node_modules/jest/bin/jest.js'],
      'The command runs jest, which loads modules itself.',
    ));

  it('exits as a command did that failed before it showed anything', () =>
    expectRefusal({}, ['node', '-e', 'process.exit(5)'], 'Nothing was recorded', 5));

  it('does not run the command for a spec that it would not overwrite', () =>
    expectRefusal(
      { 'test/till.spec.js': "require('mocha-solitary');" },
      ['node', '-e', "fs.writeFileSync('ran', '')"],
      'exists, and is never overwritten',
    ));

  it('writes what it has when the command fails, and exits with its code', async () => {
    const project = createRunProject(FILES);
    const { code, output } = await project.scaffold(['src/till.js', ...RUN, '3']);
    expect(output).to.include('The command failed with 3.').and.include('Till: 3 tests, for 2 of 2 methods.');
    expect(code).to.equal(3);
    expect(project.filesBelow().filter((name) => /^(test|\.tmp)/.test(name))).to.eql([
      '.tmp',
      'test',
      'test/till.spec.js',
    ]);
  });

  it('gives a deleted block new tests with --update, and leaves the other lines', async () => {
    const project = createRunProject(FILES);
    await project.scaffold(['src/till.js', ...RUN]);
    project.write('src/till.js', FILES['src/till.js'].replace("'vat'", "'tax'"));
    const rest = project.read('test/till.spec.js').replace(/ {2}describeMethod\('gross'[^]*?\n {2}}\);\n\n/, '');
    project.write('test/till.spec.js', rest);

    const { output } = await project.scaffold(['src/till.js', '--update', ...RUN]);

    const spec = project.read('test/till.spec.js');
    expect(output).to.include('Till: 1 test, for 1 of 1 methods.').and.not.include('missing tests');
    expect(blockIn(spec, 'gross')).to.include("'of').withArgs('tax').returns(2);");
    expect(spec.startsWith(rest.replace(/}\);\n$/, ''))).to.equal(true);
    expect((await project.mocha([])).counts).to.equal('4 passing');
  });

  it("follows a project that asserts with Node's module, and its formatter", async () => {
    const project = createRunProject({
      ...FILES,
      '.prettierrc': '{ "printWidth": 50 }',
      'test/other.spec.js': 'const assert = require("node:assert")\nit("holds", () => {\n    assert(true)\n})\n',
    });
    await project.scaffold(['src/till.js', ...RUN]);

    const spec = project.read('test/till.spec.js');
    expect(spec).to.include('stub(target.rates, "of")\n                .withArgs("vat")\n');
    expect(spec).to.include('strictEqual(target.round(20.4), 20)\n').and.not.include('chai');
  });

  it('takes no lie from a stub of the run', async () => {
    const project = createRunProject({
      'src/shelf.js': `exports.Shelf = class Shelf {
        async stock() { return 3; }
        async count(label) { return label + await this.stock(); }
      };`,
      'main.js': `const { Shelf } = require('./src/shelf');
        Object.assign(new Shelf(), { stock: () => 1 }).count('');
        new Shelf().count('A label that makes this the longer test: ');`,
    });
    await project.scaffold(['src/shelf.js', ...RUN]);
    expect(blockIn(project.read('test/shelf.spec.js'), 'count'))
      .to.include("stub(target, 'stock').resolves(3);")
      .and.not.include('returns(1)');
  });

  it('writes the spec that the sample shows', async () => {
    const sample = (name) => readFileSync(join(ROOT, 'samples/from-a-run', name), 'utf8');
    const project = createRunProject(
      Object.fromEntries(['checkout.js', 'declined.js', 'shop.js'].map((name) => [name, sample(name)])),
    );
    await project.scaffold(['checkout.js', '--out', 'checkout.spec.js', '--', 'node', 'shop.js']);
    expect(project.read('checkout.spec.js')).to.equal(sample('checkout.spec.js'));
  });

  it('leaves nothing behind after Ctrl-C during the proving', async () => {
    const project = createRunProject({
      ...FILES,
      '.mocharc.json': '{ "require": "./stall.js" }',
      'stall.js': `if (process.argv.includes('--fgrep')) {
        require('fs').writeFileSync('node_modules/pid', String(process.pid));
        for (;;);
      }`,
    });
    const before = project.filesBelow();
    const child = project.startScaffold(['src/till.js', ...RUN]);
    const finished = project.finished(child);
    while (
      child.exitCode === null &&
      !(existsSync(project.path('node_modules/pid')) && project.read('node_modules/pid'))
    ) {
      await setTimeout(20);
    }
    child.kill('SIGINT');
    const { code, stderr } = await finished;

    expect(stderr).to.equal('mocha-solitary: Stopped. No spec was written.\n');
    expect(code).to.equal(130);
    expect(project.filesBelow()).to.eql(before);
    expect(() => process.kill(Number(project.read('node_modules/pid')), 0)).to.throw('ESRCH');
  });
});
