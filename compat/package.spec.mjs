import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { install, project, REPO, run, tarball, tool } from './projects.mjs';

const EXPORTS = JSON.parse(readFileSync(join(import.meta.dirname, 'exports.json'), 'utf8'));

function expectListedExports(folder) {
  const script = `
    for (const entry of ${JSON.stringify(Object.keys(EXPORTS))}) {
      import(entry).then((imported) => {
        const required = require(entry);
        const shared = Object.keys(imported).filter((name) => imported[name] === required[name]);
        console.log(JSON.stringify([entry, Object.keys(imported), Object.keys(required).sort(), shared]));
      });
    }`;
  const found = run(folder, [process.execPath, '-e', script])
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  // Each module system has a copy of sinon, and so a `stub`, of its own.
  const expected = Object.entries(EXPORTS).map(([entry, names]) => [
    entry,
    names,
    names,
    entry.endsWith('/sinon') ? [] : names,
  ]);
  expect(found).to.have.deep.members(expected);
}

describe('the package', () => {
  it('has the listed exports, as one instance under import and require', () => expectListedExports(project('newest')));

  it('has them when the last commit is installed from a git URL', () => {
    expectListedExports(install('git', ['mocha', 'sinon', `git+${pathToFileURL(REPO).href}`]));
  });

  it('is clean under publint', () => {
    expect(run(REPO, [tool('publint'), 'run', '--strict', tarball()])).to.include('All good');
  });

  it('is clean under @arethetypeswrong/cli', () => {
    expect(run(REPO, [tool('attw'), '--no-definitely-typed', tarball()])).to.include('No problems found');
  });
});
