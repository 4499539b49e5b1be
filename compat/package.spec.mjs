import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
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

/** Scaffolds a spec and checks its contracts, as a newcomer would. */
function expectExecutable(folder) {
  const npx = (...args) => run(folder, ['npx', '--no', '--', 'mocha-solitary', ...args]);
  mkdirSync(join(folder, 'test'));
  writeFileSync(join(folder, 'till.js'), 'exports.Till = class Till { pay() { return this.net(); } net() {} };');
  writeFileSync(
    join(folder, 'test/filled.spec.js'),
    `const { Till } = require('../till.js');
    require('mocha-solitary').describeClass(Till, (describeMethod) => {
      describeMethod('net', (it) => it('is nothing', (target) => target.net()));
      describeMethod('pay', (it) => it('pays', (target) => { target.net = () => undefined; target.pay(); }));
    });`,
  );
  expect(npx('--version')).to.match(/^\d+\.\d+\.\d+/);
  expect(npx('scaffold', 'till.js')).to.include('till.spec.js');
  expect(npx('contracts')).to.include('1 of 1');
}

describe('the package', () => {
  it('has the listed exports, as one instance under import and require', () => expectListedExports(project('newest')));

  it('has an executable that npx finds', () =>
    expectExecutable(install('tarball', ['mocha', 'sinon', 'chai', tarball()])));

  it('has both when the last commit is installed from a git URL', () => {
    // The tarball brings pinned dependencies, which stay. The build from git has the lock file, whatever its dates.
    const folder = install('git', ['mocha', 'sinon', 'chai', tarball()]);
    rmSync(join(folder, 'node_modules/mocha-solitary'), { recursive: true });
    run(folder, ['npm', 'install', '--no-audit', '--no-fund', `mocha-solitary@git+${pathToFileURL(REPO).href}`]);
    expect(readFileSync(join(folder, 'package.json'), 'utf8')).to.include('git+file:');
    expectListedExports(folder);
    expectExecutable(folder);
  });

  it('is clean under publint', () => {
    expect(run(REPO, [tool('publint'), 'run', '--strict', tarball()])).to.include('All good');
  });

  it('is clean under @arethetypeswrong/cli', () => {
    expect(run(REPO, [tool('attw'), '--no-definitely-typed', tarball()])).to.include('No problems found');
  });
});
