// Usage: npm run bench [-- part ...], where a part is one of those at the end of this file.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { empty, stubbing } from './against-plain.mjs';
import { findings, growth } from './contracts/run.mjs';
import { compare, inRepo, printRow, ROUNDS, runMocha } from './measure.mjs';
import { scaffold } from './scaffold/run.mjs';
import { scaffoldFromRun } from './scaffold-from-run/run.mjs';

const FEW_ROUNDS = Math.min(ROUNDS, 3);
const scratch = mkdtempSync(join(tmpdir(), 'solitary-bench-'));
const PEER = join(scratch, 'node_modules/strict-mocha-describers');

const workload = (KIND, METHODS, TESTS) => () =>
  runMocha([inRepo('bench/workload.cjs')], { KIND, METHODS, TESTS, PEER });
const ratio = (a, b) => (a / b).toFixed(2);

const stubbed = (KIND, TESTS, wrapper) => () =>
  runMocha(
    [...(KIND === 'plain' ? [] : ['-r', inRepo('dist/register.js')]), inRepo('bench/stubbing.cjs')],
    { KIND, TESTS },
    wrapper,
  );

function recording() {
  const records = join(scratch, 'records');
  const command = [
    inRepo('dist/cli.js'),
    'contracts',
    '--output',
    join(scratch, 'report'),
    '--records',
    records,
    '--',
    process.execPath,
  ];
  for (const tests of [20, 2000]) {
    const { on } = compare(ROUNDS, { off: stubbed('solitary', tests), on: stubbed('solitary', tests, command) });
    const [file] = readdirSync(records);
    console.log(
      `${tests} tests under contracts: ${on.ratio.toFixed(2)}, with a record of ${statSync(join(records, file)).size} bytes`,
    );
  }
}

function overhead() {
  execFileSync('npm', ['install', '--silent', '--prefix', scratch, 'strict-mocha-describers@2.1.2']);
  printRow('Methods', 'Bare Mocha', 'mocha-solitary', 'Peak memory', 'strict-mocha-describers 2.1.2', 'sinon by hand');
  printRow(...Array(6).fill('---'));
  for (const methods of [10, 50, 500]) {
    const contenders = (tests, ...kinds) =>
      Object.fromEntries(kinds.map((kind) => [kind, workload(kind, methods, tests)]));
    const { bare, solitary, peer } = compare(ROUNDS, contenders(10_000, 'bare', 'solitary', 'peer'));
    // Fewer tests, as 10,000 would take many minutes.
    const byHand = compare(1, contenders(methods > 50 ? 100 : 1000, 'bare', 'sinon'));
    const times = [`${Math.round(bare.ms)} ms`, solitary.ratio.toFixed(2)];
    printRow(
      methods,
      ...times,
      ratio(solitary.peakKiB, bare.peakKiB),
      peer.ratio.toFixed(2),
      byHand.sinon.ratio.toFixed(2),
    );
  }
}

function scaling() {
  const { large } = compare(FEW_ROUNDS, {
    small: workload('solitary', 50, 10_000),
    large: workload('solitary', 50, 100_000),
  });
  console.log(`100,000 tests against 10,000: ${large.ratio.toFixed(2)}`);
}

function importing() {
  const script = `const started = performance.now(); require(${JSON.stringify(inRepo(''))}); console.log(performance.now() - started)`;
  const { main } = compare(2 * ROUNDS, {
    main: () => ({ ms: Number(execFileSync(process.execPath, ['-e', script])) }),
  });
  console.log(`Importing the main entry: ${main.ms.toFixed(1)} ms`);
}

function snapshots() {
  const spec = join(scratch, 'snapshots.cjs');
  copyFileSync(inRepo('bench/snapshots.cjs'), spec);
  const run = (TESTS, CI) => () => {
    if (!CI) rmSync(join(scratch, '__snapshots__'), { recursive: true, force: true });
    return runMocha(['-r', inRepo('dist/register.js'), spec], {
      TESTS,
      CI,
      SNAPSHOT_ENTRY: inRepo('dist/snapshot.js'),
    });
  };
  const results = compare(FEW_ROUNDS, {
    write: run(1000, ''),
    match: run(1000, '1'),
    writeMany: run(10_000, ''),
    matchMany: run(10_000, '1'),
  });
  for (const step of ['write', 'match']) {
    const [few, many] = [results[step], results[`${step}Many`]];
    console.log(
      `10,000 snapshots against 1,000, to ${step}: ${ratio(many.ms, few.ms)} (${ratio(many.runMs, few.runMs)} without start-up)`,
    );
  }
}

const parts = {
  stubbing,
  empty,
  recording,
  growth,
  overhead,
  scaling,
  importing,
  snapshots,
  findings,
  scaffold,
  'scaffold-from-run': scaffoldFromRun,
};
try {
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}\n`);
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)) parts[name](scratch);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
