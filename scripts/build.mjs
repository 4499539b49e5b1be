// Compiles one CommonJS build and adds a thin ES module wrapper per entry point,
// so that `import` and `require` share one instance of the library.
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';

const require = createRequire(import.meta.url);
const { exports: entryPoints } = JSON.parse(readFileSync('package.json', 'utf8'));
const tsc = join(dirname(require.resolve('typescript/package.json')), 'bin/tsc');

rmSync('dist', { recursive: true, force: true });
if (spawnSync(process.execPath, [tsc], { stdio: 'inherit' }).status !== 0) process.exit(1);

for (const entryPoint of Object.values(entryPoints).filter((conditions) => conditions.import)) {
  const file = basename(entryPoint.require.default);
  const names = Object.keys(require(`../dist/${file}`)).join(', ');
  writeFileSync(entryPoint.import.default, `import entry from './${file}';\nexport const { ${names} } = entry;\n`);
  writeFileSync(entryPoint.import.types, `export * from './${file}';\n`);
}
