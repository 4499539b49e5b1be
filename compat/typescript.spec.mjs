import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { addSpec, MOCHA, passesIn, project, REPO, run, tool } from './projects.mjs';

const typedSpec = (folder, name) =>
  addSpec(folder, 'typed.ts', name, 'class Sums Method twice uses every entry point', '"object"');

/** Without `skipLibCheck`, so that the package's own declarations are checked too. */
function configure(folder, files, options) {
  const compilerOptions = { strict: true, target: 'es2022', types: ['node'], outDir: 'out', rootDir: '.', ...options };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
}

function compile(folder, files, options) {
  configure(folder, files, options);
  return run(folder, ['node_modules/.bin/tsc', '--listFiles']);
}

describe('TypeScript', () => {
  const loaders = {
    'tsx, as CommonJS': ['newest', 'tsx.cts', () => [process.execPath, ...MOCHA, '--require', 'tsx/cjs']],
    'tsx, as ESM': ['newest', 'tsx.mts', () => [process.execPath, '--import=tsx/esm', ...MOCHA]],
    'ts-node': ['mocha10', 'ts-node.ts', () => [process.execPath, ...MOCHA, '--require', 'ts-node/register']],
    "Node 24's type stripping": ['newest', 'stripped.mts', () => [tool('node24'), ...MOCHA]],
  };
  for (const [loader, [name, spec, command]] of Object.entries(loaders)) {
    it(`runs under ${loader}`, () => {
      const folder = project(name);
      configure(folder, [typedSpec(folder, spec)], { module: 'node16' });
      expect(passesIn(run(folder, [...command(), spec], { env: { CI: '1' } }))).to.equal(4);
    });
  }

  const MODULES = { node10: 'commonjs', node16: 'node16', bundler: 'esnext' };
  const checks = [
    ...['node10', 'node16', 'bundler'].map((resolution) => [5, 'mocha10', resolution]),
    [5.4, 'oldest', 'node16'],
    ...['node16', 'bundler'].map((resolution) => [7, 'newest', resolution]),
  ];
  for (const [version, name, moduleResolution] of checks) {
    it(`is checked by version ${version} under ${moduleResolution}`, () => {
      const folder = project(name);
      const files = (moduleResolution === 'node16' ? ['checked.cts', 'checked.mts'] : ['checked.ts']).map((spec) =>
        typedSpec(folder, spec),
      );
      expect(compile(folder, files, { module: MODULES[moduleResolution], moduleResolution, noEmit: true })).to.include(
        'mocha-solitary/dist/index.d.ts',
      );
    });
  }

  it('types private members under version 5 as it does under 7', () => {
    const folder = project('frameworks');
    cpSync(join(REPO, 'test/types'), join(folder, 'types'), { recursive: true });
    const options = '--strict --noEmit --skipLibCheck --target es2022 --module nodenext --listFiles'.split(' ');
    const files = ['private', 'describers', 'cases'].map((name) => `types/${name}.mts`);
    expect(run(folder, ['node_modules/.bin/tsc', ...options, ...files])).to.include('types/private.mts');
  });

  const targets = {
    'ES5 with legacy decorators': [
      'mocha10',
      { target: 'es5', lib: ['es2022'], module: 'commonjs', experimentalDecorators: true },
    ],
    'ES2022 with standard decorators': ['newest', { module: 'node16' }],
  };
  for (const [target, [name, options]] of Object.entries(targets)) {
    it(`guards classes compiled to ${target}`, () => {
      compile(project(name), ['compiled.ts'], options);
      expect(passesIn(run(project(name), [process.execPath, ...MOCHA, 'out/compiled.js']))).to.equal(3);
    });
  }
});
