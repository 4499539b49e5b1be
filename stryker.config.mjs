export default {
  mutate: ['src/{isolation,verdict,fakes,guards,doubles}/*.ts'],
  testRunner: 'command',
  // The tests that run on the source. The slow ones come last, since most mutants die early.
  commandRunner: {
    command: [
      'node node_modules/mocha/bin/mocha.js --no-config --require tsx/cjs --bail --exit --timeout 20000 --reporter dot',
      '"test/{verdict,guards,fakes,isolation,reflect,messages,describers,runs,cases,mocha}/*.spec.ts"',
    ].join(' '),
  },
  // Stryker would rewrite this file through an API that TypeScript 7 lacks.
  tsconfigFile: 'none',
  disableTypeChecks: false,
  ignorePatterns: ['dist', 'reports'],
  timeoutMS: 10_000,
  reporters: ['clear-text', 'progress', 'html', 'json'],
  clearTextReporter: { reportMutants: false },
  thresholds: { high: 95, low: 90, break: 90 },
};
