import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { expect } from 'chai';
import { version } from '../../package.json';
import { createProject } from '../support/project.js';

const SPEC = `class A { run() { return this.load(); } load() {} }
  require('mocha-solitary').describeClass(A, (d) => d('run', (it) => it('runs', (t) => { t.load = () => 1; t.run(); })));`;
const projectWith = (more = '') =>
  createProject({ 'test/a.js': SPEC + more, 'tmp/.keep': '', 'damaged/a.json': '{', 'empty/notes.md': '' });

describe('the executable', () => {
  it('has --help and --version', async () => {
    const project = projectWith();
    expect((await project.cli(['contracts', '--help'])).stdout).to.include('--require-tests');
    expect(await project.cli(['--version'])).to.include({ code: 0, stdout: `${version}\n` });
  });

  it('runs mocha, exits by the findings, and removes its records', async () => {
    const project = projectWith();
    const env = { TMPDIR: project.path('tmp') };
    const { code, stdout } = await project.cli(['contracts'], env);
    expect(stdout).to.match(/1 passing[^]*untested:\n {2}A#load\n\n0 of 1 assumptions are backed \(0%\)\.\n$/);
    expect([code, (await project.cli(['contracts', '--require-tests', '--output', 'out/r.txt'], env)).code]).to.eql([
      0, 1,
    ]);
    expect([project.read('out/r.txt').split('\n')[0], readdirSync(project.path('tmp'))]).to.eql([
      'A#load: untested',
      ['.keep'],
    ]);
  });

  it("exits with the command's code where that failed", async () => {
    const failing = "for (const n of [1, 2, 3]) it('fails', () => { throw new Error(); });";
    expect((await projectWith(failing).cli(['contracts', '--require-tests'])).code).to.equal(3);
    expect((await projectWith().cli(['contracts', '--', 'node', '-e', 'process.exit(7)'])).code).to.equal(7);
  });

  it('respects NO_COLOR', async () => {
    const project = projectWith();
    const lastLine = async (env) =>
      (await project.cli(['contracts'], { FORCE_COLOR: '1', ...env })).stdout.trim().split('\n').at(-1);
    expect(await lastLine({ NO_COLOR: '' })).to.include('\u001b[');
    expect(await lastLine({ NO_COLOR: '1' })).not.to.include('\u001b[');
  });

  it('passes a signal on, and removes its records', async () => {
    const project = projectWith();
    const script =
      "process.on('SIGTERM', () => { console.log('told'); process.exit(0); }); console.log('up'); setInterval(() => {}, 100);";
    const child = project.startCli(['contracts', '--', 'node', '-e', script], { TMPDIR: project.path('tmp') });
    await once(child.stdout, 'data');
    child.kill('SIGTERM');
    expect(await project.finished(child)).to.include({ code: 143, stdout: 'told\n' });
    expect(readdirSync(project.path('tmp'))).to.eql(['.keep']);
  });

  describe('with a baseline', () => {
    const OWN_TEST = `require('mocha-solitary').describeClass(A, (d) => d('load', (it) => it('loads', (t) => t.load())));`;
    const [CHECK, UPDATE] = [[], ['--update-baseline']].map((more) => ['contracts', '--baseline', 'b.json', ...more]);

    it('passes what it has written, and fails on a drift', async () => {
      const project = projectWith(OWN_TEST);
      expect((await project.cli(UPDATE)).code).to.equal(0);
      const written = project.read('b.json');
      project.write('test/a.js', `\n\n${SPEC}${OWN_TEST}`);
      expect((await project.cli(CHECK)).code).to.equal(0);

      project.write('test/a.js', SPEC.replace('load() {}', 'load() { return "a"; }') + OWN_TEST);
      const { code, stdout } = await project.cli(CHECK);
      expect(stdout).to.match(/Contradicted[^]*no longer found.*\n {2}A#load: gives a number/);
      expect([code, project.read('b.json')]).to.eql([1, written]);
      expect([(await project.cli(UPDATE)).code, JSON.parse(project.read('b.json')).accepted]).to.eql([1, []]);
    });

    const untouched = {
      'it is damaged': ['{', '', 2, 'b.json is damaged'],
      'it is newer': ['{"version":2}', '', 2, 'b.json has version 2'],
      'the command failed': [
        '{"version":1,"accepted":[]}',
        'after(() => process.exit(7));',
        7,
        'b.json was not updated',
      ],
    };
    for (const [name, [content, more, expected, message]] of Object.entries(untouched)) {
      it(`leaves it untouched where ${name}`, async () => {
        const project = projectWith(OWN_TEST + more);
        project.write('b.json', content);
        const { code, stderr } = await project.cli(UPDATE);
        expect(stderr).to.include(message);
        expect([code, project.read('b.json')]).to.eql([expected, content]);
      });
    }
  });

  const wrongUses = {
    '': 'Name a command',
    contract: "Did you mean 'contracts'?",
    'contracts --report json': "Did you mean '--reporter'?",
    'contracts --reporter jsn': "Did you mean 'json'?",
    'contracts mocha': 'after two dashes',
    'contracts --': 'A command must follow',
    'contracts -- no-such-command': 'Cannot run no-such-command: there is no such command',
    'contracts -- node -e 0': 'The run recorded nothing',
    'contracts -- mocha --grep none': 'no passing test called the method',
    'contracts --from empty -- mocha': '--from runs nothing',
    'contracts --update-baseline': 'Add --baseline FILE',
    'contracts --baseline b.json': 'There is no baseline b.json',
    'contracts --baseline b.json --output ./b.json': 'would replace the baseline',
    'contracts --from empty': 'There are no records in empty',
    'contracts --from gone': 'Cannot read the folder of records gone',
    'contracts --from damaged': 'a.json is damaged',
  };
  for (const [args, message] of Object.entries(wrongUses)) {
    it(`refuses "${args}"`, async () => {
      const { code, stderr } = await projectWith().cli(args.split(' ').filter(Boolean));
      expect(stderr).to.include(message);
      expect(code).to.equal(2);
    });
  }
});
