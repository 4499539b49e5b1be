// Which mutants the processes that a test starts come past. Each of those loads this file first.
const { appendFileSync, readFileSync, writeFileSync } = require('node:fs');
const { resolve } = require('node:path');

const VARIABLE = 'MUTANT_COVERAGE_FILE';

/** Returns a function that gives the coverage since it was last called. */
exports.coverageOfChildren = () => {
  const file = resolve('child-coverage.txt');
  writeFileSync(file, '');
  process.env[VARIABLE] = file;
  process.env.NODE_OPTIONS = `--require ${JSON.stringify(__filename)}`;
  return () => {
    const lines = readFileSync(file, 'utf8').split('\n').filter(Boolean);
    writeFileSync(file, '');
    return Object.assign({}, ...lines.map((line) => JSON.parse(line)));
  };
};

const file = process.env[VARIABLE];
if (file) {
  process.on('exit', () => {
    const hits = globalThis.__stryker__?.mutantCoverage?.static;
    if (hits) appendFileSync(file, `${JSON.stringify(hits)}\n`);
  });
}
