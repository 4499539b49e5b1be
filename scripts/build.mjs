// One CommonJS build with a thin ES module wrapper per entry point, so that `import` and `require` share one
// instance of the library. It is bundled because Node takes longer to find many small files than to run them.
import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { build } from 'rolldown';

const require = createRequire(import.meta.url);
const { exports: exported } = JSON.parse(readFileSync('package.json', 'utf8'));
const names = Object.values(exported).flatMap(({ import: esm }) => (esm ? basename(esm.default, '.mjs') : []));
const tsc = join(dirname(require.resolve('typescript/package.json')), 'bin/tsc');

rmSync('dist', { recursive: true, force: true });
if (spawnSync(process.execPath, [tsc, '--emitDeclarationOnly'], { stdio: 'inherit' }).status !== 0) process.exit(1);

const settings = {
  platform: 'node',
  external: (id) => !id.startsWith('.') && !isAbsolute(id),
  plugins: [
    {
      // A part that the source loads with `require` stays a file of its own, so that it is read only when needed.
      name: 'lazy-parts',
      async resolveId(id, importer, { kind }) {
        if (kind !== 'require-call' || !id.startsWith('.')) return undefined;
        const fileName = `solitary-${basename(id)}`;
        this.emitFile({ type: 'chunk', id: join(dirname(importer), id.replace(/js$/, 'ts')), fileName });
        return { id: `./${fileName}`, external: true };
      },
    },
  ],
  makeAbsoluteExternalsRelative: false,
};
const output = { dir: 'dist', format: 'cjs', strict: true, esModule: true };

await build({
  ...settings,
  input: [...names, 'record', 'cli'].map((name) => `./src/${name}.ts`),
  output: {
    ...output,
    // src/reflect/own-frames.ts knows the library's files by this prefix.
    chunkFileNames: 'solitary-[name].js',
    // All that the main entry needs is in one file.
    codeSplitting: { groups: [{ name: 'core', test: /src[\\/]index\.ts$/ }] },
  },
});

// These are loaded ahead of users' programs, so they share no file with the library.
await build({
  ...settings,
  input: { 'solitary-watch': './src/watch.ts', 'solitary-trial': './src/trial.ts' },
  output: { ...output, chunkFileNames: 'solitary-preloaded-[name].js' },
});

for (const name of names) {
  const exports = Object.keys(require(`../dist/${name}.js`)).join(', ');
  writeFileSync(`dist/${name}.mjs`, `import entry from './${name}.js';\nexport const { ${exports} } = entry;\n`);
  writeFileSync(`dist/${name}.d.mts`, `export * from './${name}.js';\n`);
}

// The one entry that differs: its stubs must belong to the copy of sinon that an ES module imports.
writeFileSync(
  'dist/sinon.mjs',
  `import sinon from 'sinon';
import entry from './sinon.js';
export const stub = entry.stub[Symbol.for('mocha-solitary.stubWith')](() => sinon);
`,
);
chmodSync('dist/cli.js', 0o755);
