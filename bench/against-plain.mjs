// The suites that have a bound, each as a ratio to the same tests without this library.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { compare, inRepo, printRow, ROUNDS, runMocha } from './measure.mjs';

const PEER = 'strict-mocha-describers@2.1.2';
const ownSinon = JSON.parse(readFileSync(inRepo('node_modules/sinon/package.json'), 'utf8')).version;
/** The second is the last version that does not search its new stubs, so `stub` has nothing to save there. */
const SINONS = process.env.SINON?.split(',') ?? [ownSinon, '21.0.3'];

const STUBBING = {
  plain: { KIND: 'plain' },
  'Strict, with `stub`': { KIND: 'strict', STUB: 'ours' },
  'Strict, with `sinon.stub`': { KIND: 'strict' },
  'Not strict, with `stub`': { KIND: 'solitary', STUB: 'ours' },
  'Not strict, with `sinon.stub`': { KIND: 'solitary' },
  [PEER.replace('@', ' ')]: { KIND: 'peer' },
};

/** A project with this sinon, the last build and the spec. */
function projectWith(projects, sinon) {
  const folder = join(projects, `sinon-${sinon}`);
  execFileSync('npm', ['install', '--silent', '--legacy-peer-deps', '--prefix', folder, `sinon@${sinon}`, PEER]);
  for (const part of ['dist', 'package.json']) {
    cpSync(inRepo(part), join(folder, 'node_modules/mocha-solitary', part), { recursive: true });
  }
  cpSync(inRepo('bench/stubbing.cjs'), join(folder, 'stubbing.cjs'));
  return folder;
}

function compareStubbing(folder, TESTS, rounds) {
  const register = ['-r', join(folder, 'node_modules/mocha-solitary/dist/register.js')];
  const contenders = Object.entries(STUBBING).map(([name, env]) => {
    const args = [...(['plain', 'peer'].includes(env.KIND) ? [] : register), join(folder, 'stubbing.cjs')];
    return [name, () => runMocha(args, { STUB: '', ...env, TESTS })];
  });
  return compare(rounds, Object.fromEntries(contenders));
}

function printTable(header, rows) {
  for (const cells of [header, header.map(() => '---'), ...rows]) printRow(...cells);
  console.log();
}

/** Tests with three stubs each. `SINON=15.0.0,22.1.0` chooses the versions. */
export function stubbing(scratch) {
  // Each project finds its other packages in the checkout.
  const projects = join(scratch, 'stubbing');
  mkdirSync(projects);
  symlinkSync(inRepo('node_modules'), join(projects, 'node_modules'), 'junction');
  for (const sinon of SINONS) {
    const folder = projectWith(projects, sinon);
    const columns = [compareStubbing(folder, 2000, ROUNDS), compareStubbing(folder, 20, 3 * ROUNDS)];
    const [, ...others] = Object.keys(STUBBING);
    printTable(
      [`With sinon ${sinon}`, '2,000 tests', '20 tests'],
      [
        ['Mocha and sinon alone', ...columns.map(({ plain }) => `${Math.round(plain.ms)} ms`)],
        ...others.map((name) => [name, ...columns.map((results) => results[name].ratio.toFixed(2))]),
      ],
    );
  }
}

/** Tests that only call the method, which leaves the cost of isolation. */
export function empty() {
  const rows = [10, 50, 500].map((METHODS) => {
    const run = (KIND) => () => runMocha([inRepo('bench/workload.cjs')], { KIND, METHODS, TESTS: 10_000 });
    const { bare, solitary } = compare(ROUNDS, { bare: run('bare'), solitary: run('solitary') });
    return [`${METHODS} methods`, `${Math.round(bare.ms)} ms`, solitary.ratio.toFixed(2)];
  });
  printTable(['10,000 empty tests', 'Bare Mocha', 'mocha-solitary'], rows);
}
