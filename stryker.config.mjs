export default {
  mutate: ['src/isolation/*.ts'],
  testRunner: 'command',
  // The tests that run on the source. The slow ones come last, since most mutants die early.
  commandRunner: {
    command: [
      'node node_modules/mocha/bin/mocha.js --no-config --require tsx/cjs --bail --exit --timeout 20000 --reporter dot',
      '"test/isolation/{guards,caught-calls,mocking,restoring,fakes,strict,messages}.spec.ts"',
      '"test/describers/*.spec.ts" test/run-suite.spec.ts test/cases/declared.spec.ts test/cases/each.spec.ts',
      '"test/isolation/*.spec.ts"',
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
