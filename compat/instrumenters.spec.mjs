import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { MOCHA, project, run } from './projects.mjs';

describe('the verdicts are the same', () => {
  let folder;
  before(() => {
    folder = project('instrumenters');
    cpSync(join(import.meta.dirname, 'instrumented'), folder, { recursive: true });
    run(folder, [process.execPath, 'build.mjs']);
  });

  const NYC = ['node_modules/.bin/nyc', '--silent', '--include', '*.cjs'];
  const SET_UPS = {
    'as the code is written': ['job.cjs'],
    'under nyc': ['job.cjs', NYC],
    "under Stryker's instrumenter": ['stryker.cjs'],
    'in an ES5 build by TypeScript': ['typescript.cjs'],
    'in that build under nyc': ['typescript.cjs', NYC],
    'in an ES5 build by Babel': ['babel.cjs'],
  };
  for (const [name, [file, wrapper = []]] of Object.entries(SET_UPS)) {
    it(name, () => {
      const output = run(folder, [...wrapper, ...MOCHA, 'spec.cjs'], { env: { JOB: `./${file}` }, status: 2 });
      expect(output.match(/NotMockedError: \S+|warning in .*/g)).to.eql([
        'NotMockedError: out.write',
        'NotMockedError: save',
        'warning in "class Job Method handler warns"',
      ]);
    });
  }
});
