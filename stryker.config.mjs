const mocha = (specs) =>
  'node node_modules/mocha/bin/mocha.js --no-config -r tsx/cjs -r test/support/setup.ts --bail --exit -t 20000 -R dot ' +
  specs.map((spec) => `"test/${spec}.spec.ts"`).join(' ');

// Each mutant gets a process of its own, as one may leave a class changed. The quick tests come first, since most die early.
const PARTS = {
  verdicts: {
    mutate: ['src/{isolation,verdict,fakes,guards,doubles}/*.ts'],
    stages: [
      [
        '{doubles,verdict,fakes,guards,isolation}/!(evidence|warnings|hierarchies|real-classes|spec-names)',
        'messages/messages',
      ],
      [
        'isolation/spec-names',
        '{verdict,describers,reflect,cases,messages,mocha,snapshots}/*',
        'runs/run-suite',
        'guards/hierarchies',
      ],
    ],
  },
  contracts: {
    mutate: ['src/contracts/**/*.ts'],
    stages: [['contracts/!(recording)'], ['contracts/recording', 'cli/*']],
  },
};
const part = process.env.PART ?? 'verdicts';

export default {
  mutate: PARTS[part].mutate,
  testRunner: 'command',
  commandRunner: { command: PARTS[part].stages.map(mocha).join(' && ') },
  // Tests that start a process run the build.
  buildCommand: 'npm run build',
  // Stryker would rewrite this file through an API that TypeScript 7 lacks.
  tsconfigFile: 'none',
  disableTypeChecks: 'src/**/*.ts',
  ignorePatterns: ['dist', 'reports'],
  timeoutMS: 10_000,
  reporters: ['clear-text', 'progress', 'html', 'json'],
  htmlReporter: { fileName: `reports/mutation/${part}.html` },
  jsonReporter: { fileName: `reports/mutation/${part}.json` },
  clearTextReporter: { reportMutants: false },
  thresholds: { high: 95, low: 90, break: 90 },
};
