import { execSync } from 'node:child_process';
import { chmodSync, existsSync, symlinkSync } from 'node:fs';
import { delimiter } from 'node:path';
import { expect } from 'chai';
import { planSpecs } from '../../src/scaffold/plan-specs.js';
import { nextStepsFor } from '../../src/scaffold/project/next-steps.js';
import { countsIn, createFolder, createProject } from '../support/project.js';

const [JS, TS] = ['src/shop/a.js', 'src/shop/a.ts'];
const SOURCES = { [JS]: 'exports.A = class { run() {} };', [TS]: 'export class A { run(): void {} }' };
const SPEC = "it('runs', () => {});";
const FAILING = "it('is not to run', () => { throw new Error('ran'); });";
const manifest = (test, more = {}) => ({
  'package.json': JSON.stringify({ scripts: typeof test === 'string' ? { test } : test, ...more }),
});
const installed = (name, version = '1.0.0') => ({ [`node_modules/${name}/package.json`]: JSON.stringify({ version }) });

function plan(source, files, options = {}) {
  const { path, folder } = createFolder({ 'package.json': '{}', [source]: SOURCES[source], ...files });
  const [spec] = planSpecs([path(source)], options, () => {});
  const { notes, command } = nextStepsFor(spec.project, [spec.path]);
  return { path: spec.path.slice(folder.length + 1), notes: notes.join('\n'), command };
}

/** Runs the last line that scaffold printed, and gives Mocha's counts. */
function runLastLine({ stdout }, project) {
  const env = {
    ...process.env,
    NO_COLOR: '1',
    NODE_PATH: project.path('node_modules'),
    PATH: project.path('node_modules/.bin') + delimiter + process.env.PATH,
  };
  return countsIn(execSync(stdout.trim().split('\n').at(-1), { cwd: project.folder, env, encoding: 'utf8' }));
}

describe('a scaffolded spec', () => {
  const BUILT = { 'tsconfig.json': '{ "compilerOptions": { "outDir": "build" }, "include": ["src", "test"] }' };
  const layouts = [
    ['test/a.spec.js', JS, { ...manifest('mocha'), 'test/b.spec.js': SPEC, 'test/fixtures/c.spec.js': '' }],
    ['test/unit/a.spec.js', JS, manifest('eslint . && nyc mocha test/e2e test/unit 2>&1')],
    ['checks/a.spec.js', JS, { ...manifest('mocha --config rc.json'), 'rc.json': '{ "spec": "checks" }' }],
    ['unit/a-test.js', JS, { '.mocharc.js': "console.log('hi'); module.exports = { spec: 'un' + 'it/*-test.js' };" }],
    ['test/a.test.js', JS, manifest('mocha --extension test.js')],
    ['test/unit/shop/a.spec.js', JS, manifest('mocha', { mocha: { spec: 'test/{e2e,unit}/**/*.spec.js' } })],
    ['test/test-a.js', JS, manifest("mocha 'test/test-*.@(js|mjs)'")],
    ['test/a.spec.mjs', JS, manifest('mocha test/*.mjs')],
    ['src/shop/a.test.ts', TS, manifest("mocha -r tsx/cjs 'src/**/*.test.[jt]s'")],
    [
      't/shop/a.test.js',
      JS,
      manifest({ test: 'run-s test:*', 'test:u': 'yarn base ./t', base: 'mocha --recursive --extension=test.js' }),
    ],
    ['t/a.spec.js', JS, manifest('cross-env MOCHA_OPTIONS="--spec t" mocha')],
    ['test/a.spec.ts', TS, { ...manifest('tsc && mocha --recursive build/test'), ...BUILT }],
    ['api/test/a.spec.js', JS, { ...manifest('cd api && mocha'), 'api/.keep': '' }],
    ['test/a.solitary.spec.js', JS, { 'test/a.spec.js': SPEC }],
    // The shell would take a spec one folder down for all that there is.
    ['test/a.spec.js', JS, { ...manifest('mocha test/**/*.js'), 'test/b.spec.js': SPEC }],
    ['test/shop/a.spec.js', JS, { ...manifest('mocha test/**/*.js'), 'test/x/b.spec.js': SPEC }],
  ];
  for (const [path, source, files] of layouts) {
    it(`lands at ${path} with ${Object.values(files)[0]}`, () => {
      const planned = plan(source, files);
      expect(planned.path).to.equal(path);
      expect(planned.notes).not.to.include('will not load');
    });
  }

  it('lands where the Mocha of its workspace loads it', () => {
    const { path } = createFolder({
      ...manifest("mocha 'packages/*/checks/*.js'", { workspaces: ['packages/*'] }),
      'packages/p/package.json': '{}',
      [`packages/p/${JS}`]: SOURCES[JS],
    });
    expect(planSpecs([path(`packages/p/${JS}`)], {}, () => {})[0].path).to.equal(path('packages/p/checks/a.spec.js'));
  });

  for (const [version, built] of [
    ['5.9.0', 'dist/a.spec.js'],
    ['6.0.0', 'dist/src/shop/a.spec.js'],
  ]) {
    it(`is run from ${built} where TypeScript ${version} has an outDir and no rootDir`, () => {
      const { command } = plan(TS, {
        ...manifest("tsc && mocha 'dist/**/*.spec.js'"),
        ...installed('typescript', version),
        'tsconfig.json': '{ "compilerOptions": { "outDir": "dist" } }',
        'src/shop/b.spec.ts': SPEC,
      });
      expect(command).to.include(` ${built}`);
    });
  }

  it('does not hide a test.js behind a new folder', () => {
    const { path, notes } = plan(JS, { ...manifest('mocha'), 'test.js': SPEC });
    expect(path).to.equal('spec/a.spec.js');
    expect(notes).to.include('as it loads only test.js');
  });

  const notes = [
    ["The script 'test' will not load", JS, manifest('mocha test/all.js')],
    ['will not load', JS, manifest("mocha --ignore 'test/*'")],
    ['Jest may pick up', JS, manifest('jest')],
    ['node --test may pick up', JS, manifest('node --test')],
    ['TypeScript 5.3.3 is older than 5.4', TS, installed('typescript', '5.3.3')],
    ['yarn add --dev mocha sinon mocha-solitary tsx', TS, { 'yarn.lock': '' }],
  ];
  for (const [note, source, files] of notes) {
    it(`comes with the note "${note}"`, () => expect(plan(source, files).notes).to.include(note));
  }

  it('is run with the file of variables that the other tests load', () => {
    const files = manifest({ 'test:e2e': 'env-cmd -- jest' });
    expect(plan(JS, { ...files, '.env': '' }).command).to.include('npx env-cmd -- mocha --require');
    expect(plan(JS, files).command).to.include('npx mocha --require');
  });

  it("keeps out of Jest's folder", () => {
    const { path, notes: said } = plan(TS, {
      ...manifest('jest', { jest: { rootDir: 'src' } }),
      'src/b.spec.ts': SPEC,
    });
    expect(path).to.equal('test/a.spec.ts');
    expect(said).not.to.include('Jest');
  });

  const METADATA = { 'tsconfig.json': '{ "compilerOptions": { "emitDecoratorMetadata": true } }' };
  const commands = [
    ['mocha --require tsx/cjs --require', { ...installed('tsx'), ...installed('ts-node') }],
    ['mocha --require ts-node/register/transpile-only', { ...installed('tsx'), ...installed('ts-node'), ...METADATA }],
    [
      'mocha --require @babel/register --require mocha-s',
      { ...installed('tsx'), ...manifest("mocha -r @babel/register '*/*.ts'") },
    ],
    [
      'npx tsc -p tsconfig.json && npx mocha --require mocha-solitary/register build/test/a.spec.js',
      { ...manifest('mocha build/test'), ...BUILT },
    ],
  ];
  for (const [command, files] of commands) {
    it(`is run by ${command}`, () => expect(plan(TS, files).command).to.include(command));
  }

  const runs = {
    "a name with a space and a quote, and the script's set-up": [
      "src/it's mine.js",
      {
        "src/it's mine.js":
          "if (process.env.MODE + globalThis.ready !== 'a btrue') throw 1; exports.A = class { run() {} };",
        'setup.js': 'globalThis.ready = true;',
        ...manifest("MODE='a b' mocha -r ./setup.js"),
      },
    ],
    'a configuration that names other specs': [
      TS,
      { [TS]: SOURCES[TS], '.mocharc.yml': 'spec: test/*.ts\nrequire: tsx/cjs', 'test/b.spec.ts': FAILING },
    ],
    'TypeScript as ES modules': [TS, { [TS]: SOURCES[TS], 'package.json': '{ "type": "module" }' }],
    'a package below the working folder': [
      `my app/${JS}`,
      { [`my app/${JS}`]: SOURCES[JS], 'my app/package.json': '{}' },
    ],
    'a pattern that the shell left alone': [
      'src/**/*.js',
      { [JS]: SOURCES[JS], 'src/b.spec.js': 'exports.B = class {};' },
    ],
  };
  for (const [title, [source, files]] of Object.entries(runs)) {
    it(`is run alone by the last line printed, with ${title}`, async () => {
      const project = createProject(files);
      expect(runLastLine(await project.cli(['scaffold', source]), project)).to.equal('1 passing, 1 pending');
    });
  }
});

describe('scaffold, where something is in the way', () => {
  it('passes over a file of a folder that it cannot parse, and says so', async () => {
    const project = createProject({ [JS]: SOURCES[JS], 'src/bad.js': 'class {' });
    symlinkSync('gone', project.path('src/link.js'));
    const { code, stderr } = await project.cli(['scaffold', 'src']);
    expect(stderr).to.include('Passed over a file. src/bad.js:1:7: This is a syntax error');
    expect([code, existsSync(project.path('test/a.spec.js'))]).to.eql([0, true]);
  });

  it('passes over a folder that it cannot read', async () => {
    const project = createProject({ [JS]: SOURCES[JS], 'data/db/a.js': '' });
    chmodSync(project.path('data'), 0);
    const { code } = await project.cli(['scaffold', JS]);
    chmodSync(project.path('data'), 0o755);
    expect(code).to.equal(0);
  });

  const obstacles = {
    'Mocha cannot read its configuration': { '.mocharc.yml': 'spec: [' },
    '.mocharc.js': { '.mocharc.js': "throw new Error('no')" },
    'Cannot write test/a.spec.js': { test: '' },
  };
  for (const [message, files] of Object.entries(obstacles)) {
    it(`says "${message}", with no stack`, async () => {
      const { code, stderr } = await createProject({ [JS]: SOURCES[JS], ...files }).cli(['scaffold', JS]);
      expect(stderr)
        .to.include(message)
        .and.not.match(/^\s+at /m);
      expect(code).to.equal(2);
    });
  }
});
