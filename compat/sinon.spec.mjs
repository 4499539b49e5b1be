import { cpSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { install, passesIn, REPO, run, tarball } from './projects.mjs';

/** The oldest, those of the other projects, the last before sinon began to search its new stubs, and those since. */
const VERSIONS = ['7.5.0', '9.0.0', '15.0.0', '21.0.3', '21.1.0', '21.1.2', '22.0.0', '22.1.0'];
const RANDOM_RUNS = 40;
const TESTS_PER_SPEC = 5;

const sameStubs = JSON.stringify(join(REPO, 'test/cases/same-stubs/same-stubs.cjs'));
const declaration = `chai.use(sinonChai); sameStubs({ sinon, stub, library, runSuite, expect: chai.expect }, ${RANDOM_RUNS});`;
const IMPORTS = {
  sinon: 'sinon',
  chai: 'chai',
  sinonChai: 'sinon-chai',
  '{ stub }': 'mocha-solitary/sinon',
  '{ runSuite }': 'mocha-solitary/testing',
};
const specWith = (load, rest) => [...Object.entries(IMPORTS).map(load), rest, declaration].join('\n');
const SPECS = {
  'a.cjs': specWith(
    ([name, from]) => `const ${name} = require('${from}');`,
    `const library = require('mocha-solitary'); const sameStubs = require(${sameStubs});`,
  ),
  'b.mjs': specWith(
    ([name, from]) => `import ${name} from '${from}';`,
    `import * as library from 'mocha-solitary'; import sameStubs from ${sameStubs};`,
  ),
};

describe('stub, beside sinon.stub', () => {
  let root;

  // One install for all, which is quicker. sinon-chai would bring a sinon of its own.
  before(() => {
    const sinons = VERSIONS.map((version) => `sinon-${version}@npm:sinon@${version}`);
    root = install('sinons', ['--legacy-peer-deps', 'mocha@12', 'chai@4', 'sinon-chai@3', ...sinons, tarball()]);
  });

  for (const version of VERSIONS) {
    it(`is the same on sinon ${version}, by require and by import`, () => {
      const folder = join(root, version);
      mkdirSync(join(folder, 'node_modules'), { recursive: true });
      renameSync(join(root, `node_modules/sinon-${version}`), join(folder, 'node_modules/sinon'));
      cpSync(join(root, 'node_modules/mocha-solitary'), join(folder, 'node_modules/mocha-solitary'), {
        recursive: true,
      });
      for (const [name, text] of Object.entries(SPECS)) writeFileSync(join(folder, name), text);

      const mocha = [process.execPath, join(root, 'node_modules/.bin/mocha'), '--no-color', '--timeout', '120000'];
      expect(passesIn(run(folder, [...mocha, ...Object.keys(SPECS)]))).to.equal(2 * TESTS_PER_SPEC);
    });
  }
});
