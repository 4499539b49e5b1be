// What `scaffold` makes of a run on real classes, and what watching costs. Usage: npm run bench -- scaffold-from-run
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inRepo, printRow } from '../measure.mjs';

/** Each has a suite in `suites`, which uses it as a whole. None of them opens a file or a socket. */
const PACKAGES = [
  { name: '@node-oauth/oauth2-server', version: '5.2.1', source: 'lib', mutated: 'src/grant-types/*.js' },
  { name: 'generic-pool', version: '3.9.0', source: 'lib', as: 'lib', entry: 'index.js' },
  { name: 'semver', version: '7.7.2', source: '.', classes: 'src/classes' },
  { name: 'lru-cache', version: '11.1.0', source: 'dist/commonjs', classes: 'src/index.js' },
];
const TOOLS = [
  'mocha@11.7.5',
  'sinon@22.1.0',
  'chai@6.2.2',
  '@stryker-mutator/core@9.0.1',
  '@stryker-mutator/mocha-runner@9.0.1',
];
const MEASURED = ['--expose-gc', '--require', inRepo('bench/scaffold-from-run/report-usage.cjs')];
const MOCHA = '../node_modules/mocha/bin/mocha.js';
const COUNTER = `exports.Counter = class Counter {
  total = 0;
  constructor(store) { this.store = store; }
  async add(entry) { if (entry.id % 2 === 0) this.total += await this.store.save(entry); }
};`;

export function scaffoldFromRun(scratch) {
  const folder = join(scratch, 'scaffold-from-run');
  mkdirSync(folder, { recursive: true });
  const packed = execFileSync('npm', ['pack', '--silent', '--ignore-scripts', '--pack-destination', folder], {
    cwd: inRepo('.'),
    encoding: 'utf8',
  });
  const wanted = [join(folder, packed.trim()), ...PACKAGES.map(({ name, version }) => `${name}@${version}`), ...TOOLS];
  execFileSync('npm', ['install', '--silent', '--ignore-scripts', '--prefix', folder, ...wanted]);

  printRow(
    'Package',
    'Methods reached',
    'With a test',
    'With every path',
    'Tests',
    'Suite alone',
    'Watched',
    'In processor time',
  );
  printRow(...Array(8).fill('---'));
  for (const each of PACKAGES) measure(folder, each);
  console.log();
  for (const each of PACKAGES.filter(({ mutated }) => mutated)) mutate(folderOf(folder, each), each);
  for (const count of [10_000, 1_000_000]) measureMany(join(folder, 'many'), count);
}

function folderOf(folder, { name }) {
  return join(folder, name.split('/').at(-1));
}

function createProject(cwd) {
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(join(cwd, 'src'), { recursive: true });
  writeFileSync(join(cwd, 'package.json'), '{}');
}

/** A process that fails is no measurement. */
function node(cwd, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (status !== 0) throw new Error(stdout + stderr);
  return stdout;
}

/** Runs a program alone and watched, in alternation. Gives the median usage of both, and what the scaffolder said. */
function bothWays(cwd, classes, program) {
  const cli = '../node_modules/mocha-solitary/dist/cli.js';
  const alternate = inRepo('bench/scaffold-from-run/alternate.cjs');
  const report = node(cwd, cli, 'scaffold', classes, '--', process.execPath, alternate, ...MEASURED, ...program);
  const runs = readFileSync(join(cwd, 'usage.jsonl'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const medians = (side) => {
    const own = runs.filter((_, index) => index % 2 === side);
    const median = (key) => own.map((run) => run[key]).sort((a, b) => a - b)[own.length >> 1];
    return { ms: median('ms'), cpu: median('cpu'), heap: median('heap'), peak: median('peak') };
  };
  return { alone: medians(0), watched: medians(1), report };
}

function measure(folder, { name, version, source, as = 'src', entry, classes = as }) {
  const [cwd, installed] = [folderOf(folder, { name }), join(folder, 'node_modules', name)];
  createProject(cwd);
  cpSync(join(installed, source), join(cwd, as), { recursive: true });
  rmSync(join(cwd, as, 'package.json'), { force: true });
  if (entry) cpSync(join(installed, entry), join(cwd, entry));
  cpSync(inRepo(`bench/scaffold-from-run/suites/${name.split('/').at(-1)}.cjs`), join(cwd, 'e2e/suite.cjs'));
  const { alone, watched, report } = bothWays(cwd, classes, [MOCHA, '--timeout=60000', 'e2e/suite.cjs']);
  node(cwd, MOCHA, '--recursive', '--timeout=60000', 'test');

  const sumOf = (pattern) => [...report.matchAll(pattern)].reduce((sum, [, count = 1]) => sum + Number(count), 0);
  const tested = sumOf(/, for (\d+) of/g);
  const reached = tested + sumOf(/^ {2}Skipped [^:]+: (?!the run did not call it|its name is a symbol)/gm);
  const times = [
    `${(alone.ms / 1000).toFixed(2)} s`,
    ...['ms', 'cpu'].map((key) => `${(watched[key] / alone[key]).toFixed(1)}×`),
  ];
  printRow(
    `${name} ${version}`,
    reached,
    tested,
    tested - sumOf(/^ {2}A path of/gm),
    sumOf(/: (\d+) tests?, for/g),
    ...times,
  );
  if (process.env.MISSED) {
    console.log(report.match(/^ {2}(Skipped|A path of) (?!.*did not call it).*/gm)?.join('\n') ?? '');
  }
}

function mutate(cwd, { name, mutated }) {
  const killedBy = (spec) => {
    const settings = {
      testRunner: 'mocha',
      plugins: ['@stryker-mutator/mocha-runner'],
      mochaOptions: { spec },
      mutate: [mutated],
      reporters: ['json'],
      concurrency: 1,
    };
    writeFileSync(join(cwd, 'stryker.conf.json'), JSON.stringify(settings));
    node(cwd, '../node_modules/@stryker-mutator/core/bin/stryker.js', 'run');
    const { files } = JSON.parse(readFileSync(join(cwd, 'reports/mutation/mutation.json'), 'utf8'));
    return Object.values(files).flatMap(({ mutants }) => mutants.map(({ status }) => /Killed|Timeout/.test(status)));
  };
  const specs = readdirSync(join(cwd, 'test'), { recursive: true, encoding: 'utf8' }).filter((file) =>
    /grant-type.*\.js$/.test(file),
  );
  const [written, recorded] = [killedBy(specs.map((file) => `test/${file}`)), killedBy(['e2e/suite.cjs'])];
  const share = (kills) => `${Math.round((100 * kills.filter(Boolean).length) / written.length)}%`;
  console.log(
    `${name}, ${written.length} mutants in ${mutated}: the written tests kill ${share(written)}, the suite that was run ${share(recorded)}.`,
  );
}

function measureMany(cwd, count) {
  createProject(cwd);
  writeFileSync(join(cwd, 'src/counter.js'), COUNTER);
  cpSync(inRepo('bench/scaffold-from-run/many-calls.cjs'), join(cwd, 'main.cjs'));
  const { alone, watched } = bothWays(cwd, 'src', ['main.cjs', String(count)]);
  const described = ({ cpu, heap, peak }) =>
    `${(cpu / 1000).toFixed(2)} s, ${(heap / 2 ** 20).toFixed(1)} MB kept and ${Math.round(peak / 2 ** 20)} MB at the peak`;
  console.log(`${count.toLocaleString('en')} calls: ${described(alone)} alone, ${described(watched)} watched.`);
}
