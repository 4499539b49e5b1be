// How often `contracts` is right on real classes. Usage: npm run bench -- findings
import { spawnSync } from 'node:child_process';
import { inRepo, printRow } from '../measure.mjs';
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
  console.log(`Truthful: ${truthful.tests} tests, ${truthful.backed} of ${truthful.total} assumptions backed`);
  for (const { method, assumed, shown } of truthful.findings) console.log(`  ${method} ${assumed}, but ${shown}`);
  printRow('Drift', 'Methods changed', 'Found');
  printRow('---', '---', '---');
  for (const name of Object.keys(DRIFTS)) {
    const { drifted, findings: found } = replay(name);
    const missed = drifted.filter((method) => !found.some((finding) => finding.method === method));
    printRow(name, drifted.length, drifted.length - missed.length, ...(process.env.MISSED ? [missed.join()] : []));
  }
}
