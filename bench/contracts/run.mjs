// How often `contracts` is right on real classes, and how its cost grows. Usage: npm run bench -- findings growth
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { compare, inRepo, printRow, runMocha } from '../measure.mjs';
import { DRIFTS } from './drifts.cjs';

export function replay(DRIFT = '') {
  const mocha = [
    'mocha',
    '--no-config',
    '-R',
    'dot',
    '-r',
    inRepo('dist/register.js'),
    inRepo('bench/contracts/replayed.cjs'),
  ];
  const { stdout, stderr } = spawnSync(
    process.execPath,
    [inRepo('dist/cli.js'), 'contracts', '--reporter', 'json', '--', ...mocha],
    {
      cwd: inRepo(''),
      env: { ...process.env, DRIFT },
      encoding: 'utf8',
    },
  );
  if (/\d+ failing/.test(stderr) || !stdout) throw new Error(stderr);
  return {
    ...JSON.parse(stdout),
    tests: Number(/(\d+) passing/.exec(stderr)[1]),
    drifted: stderr.match(/(?<=^drifted ).*/gm) ?? [],
  };
}

export function findings() {
  const truthful = replay();
  const { tests, backed, total, uncompared } = truthful;
  console.log(
    `Truthful: ${tests} tests, ${backed} of ${total + uncompared} assumptions backed, ${uncompared} unchecked`,
  );
  for (const { method, assumed, shown } of truthful.findings) console.log(`  ${method} ${assumed}, but ${shown}`);
  printRow('Drift', 'Methods changed', 'Found', 'As contradicted');
  printRow(...Array(4).fill('---'));
  for (const name of Object.keys(DRIFTS)) {
    const { drifted, findings: found } = replay(name);
    const missed = drifted.filter((method) => !found.some((finding) => finding.method === method));
    const contradicted = new Set(found.filter(({ level }) => level === 'contradicted').map(({ method }) => method));
    printRow(
      name,
      drifted.length,
      drifted.length - missed.length,
      contradicted.size,
      ...(process.env.MISSED ? [missed.join()] : []),
    );
  }
}

export function growth(scratch) {
  const rounds = Math.min(Number(process.env.ROUNDS ?? 3), 3);
  const command = [inRepo('dist/cli.js'), 'contracts', '--output', join(scratch, 'report'), '--', process.execPath];
  const spec = ['-r', inRepo('dist/register.js'), inRepo('bench/contracts/growing.cjs')];
  const run = (CLASSES, SHAPES, wrapper) => () =>
    runMocha(spec, { CLASSES, SHAPES, TESTS: 2 * CLASSES * SHAPES }, wrapper);

  const { recorded } = compare(rounds, { plain: run(2000, 1), recorded: run(2000, 1, command) });
  console.log(`2,000 classes under contracts: ${recorded.ratio.toFixed(2)}`);
  const { many } = compare(rounds, { few: run(1, 300, command), many: run(1, 3000, command) });
  console.log(`3,000 shapes of one method against 300, under contracts: ${many.ratio.toFixed(2)}`);
}
