import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const ROUNDS = Number(process.env.ROUNDS ?? 9);

export const inRepo = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** One whole Mocha process. A run in which a test fails or goes missing is no measurement. */
export function runMocha(args, env, wrapper = []) {
  const started = performance.now();
  const output = execFileSync(
    process.execPath,
    [
      ...wrapper,
      inRepo('node_modules/mocha/bin/mocha.js'),
      '--no-config',
      '--no-package',
      '-R',
      inRepo('bench/reporter.cjs'),
      ...args,
    ],
    { env: { ...process.env, ...env }, encoding: 'utf8' },
  );
  const result = { ms: performance.now() - started, ...JSON.parse(output) };
  if (result.passes !== env.TESTS || result.failures > 0) throw new Error(`Expected ${env.TESTS} passes: ${output}`);
  return result;
}

/**
 * Runs the contenders in alternation, after a round to warm up, and returns the medians of each one's figures.
 * Its `ratio` is to the first contender's time in the same round, which cancels a machine's slow changes of speed.
 */
export function compare(rounds, contenders) {
  const results = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = 0; round <= rounds; round++) {
    let firstMs;
    for (const [name, run] of Object.entries(contenders)) {
      const result = run();
      firstMs ??= result.ms;
      if (round > 0) results[name].push({ ...result, ratio: result.ms / firstMs });
    }
  }
  const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
  const mediansOf = (runs) =>
    Object.fromEntries(Object.keys(runs[0]).map((key) => [key, median(runs.map((run) => run[key]))]));
  return Object.fromEntries(Object.entries(results).map(([name, runs]) => [name, mediansOf(runs)]));
}

export const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);
