// How well `scaffold` does on real classes. Usage: npm run bench -- scaffold
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inRepo, printRow } from '../measure.mjs';

/** The folder of each one's source. None of them opens a file or a socket when it is called with placeholders. */
const PACKAGES = {
  'rxjs@7.8.2': 'src',
  '@tanstack/query-core@5.90.2': 'src',
  'mobx@6.15.0': 'src',
  'ajv@8.17.1': 'lib',
  'yaml@2.8.1': 'dist',
  'luxon@3.7.2': 'src',
  'semver@7.7.2': '.',
};
const TOOLS = ['mocha@12.0.3', 'sinon@22.1.0', 'tsx@4.23.16', 'typescript@5.9.3', '@types/node@20.19.43'];

export function scaffold(scratch) {
  const folder = process.env.KEEP ?? join(scratch, 'scaffold');
  mkdirSync(folder, { recursive: true });
  execFileSync('npm', ['install', '--silent', '--prefix', folder, ...Object.keys(PACKAGES), ...TOOLS]);
  rmSync(join(folder, 'node_modules/mocha-solitary'), { recursive: true, force: true });
  cpSync(inRepo('dist'), join(folder, 'node_modules/mocha-solitary/dist'), { recursive: true });
  cpSync(inRepo('package.json'), join(folder, 'node_modules/mocha-solitary/package.json'));
  mkdirSync(join(folder, 'node_modules/mocha-solitary/node_modules'));
  symlinkSync(inRepo('node_modules/@types'), join(folder, 'node_modules/mocha-solitary/node_modules/@types'));
  cpSync(inRepo('bench/scaffold/count-calls.cjs'), join(folder, 'count-calls.cjs'));
  writeFileSync(join(folder, 'globals.cjs'), 'globalThis.__DEV__ = true;');

  printRow(
    'Package',
    'Classes',
    'Blocks',
    'Specs, all loading',
    'Classes with every block',
    'Specs that compile',
    'Calls seen',
    'Stubbed',
  );
  printRow(...Array(8).fill('---'));
  for (const [name, sources] of Object.entries(PACKAGES)) measure(folder, name, sources);
  timeMany(join(folder, 'many'));
}

function measure(folder, name, sources) {
  const cwd = join(folder, name.replace(/\W/g, '-'));
  const node = (...args) =>
    spawnSync(process.execPath, args, { cwd, encoding: 'utf8', timeout: 240_000, maxBuffer: 2 ** 28 });
  // The files of MobX import each other, and load only in the order of its entry.
  const first = name.startsWith('mobx') ? ['-r', './src/mobx.ts'] : [];
  const mocha = (...args) =>
    node('../node_modules/mocha/bin/mocha.js', '-r', 'tsx/cjs', '-r', '../globals.cjs', ...first, '--exit', ...args);
  rmSync(cwd, { recursive: true, force: true });
  cpSync(join(folder, 'node_modules', name.replace(/@[\d.]+$/, ''), sources), join(cwd, 'src'), { recursive: true });
  for (const other of ['package.json', '__tests__', 'bin']) {
    rmSync(join(cwd, 'src', other), { recursive: true, force: true });
  }
  writeFileSync(join(cwd, 'package.json'), '{}');
  const { status, stderr } = node(inRepo('dist/cli.js'), 'scaffold', 'src');
  if (status !== 0) throw new Error(stderr);

  const specs = readdirSync(join(cwd, 'test')).map((file) => `test/${file}`);
  const texts = specs.map((spec) => readFileSync(join(cwd, spec), 'utf8'));
  const count = (pattern) => texts.join('').match(pattern)?.length ?? 0;
  // Where one spec did not load, Mocha would run none.
  const run = mocha('-R', 'json', '-O', 'output=report.json', ...specs);
  if (!existsSync(join(cwd, 'report.json'))) throw new Error(run.stderr);
  const { passes, failures } = JSON.parse(readFileSync(join(cwd, 'report.json'), 'utf8'));
  const typed = specs.filter((spec) => spec.endsWith('.ts'));
  const flags =
    '--strict --noEmit --skipLibCheck --target es2022 --module preserve --moduleResolution bundler --types node'.split(
      ' ',
    );
  const errors =
    typed.length > 0
      ? (node('../node_modules/typescript/bin/tsc', ...flags, ...typed).stdout.match(/^test\/.*/gm) ?? [])
      : [];

  specs.forEach((spec, index) =>
    writeFileSync(
      join(cwd, spec),
      texts[index].replaceAll('it.skip(', 'it(').replace(/\{ strict: true.*?\}/g, "{ warnings: 'off' }"),
    ),
  );
  mocha('-r', '../count-calls.cjs', '-R', 'min', '-t', '200', ...specs);
  specs.forEach((spec, index) => writeFileSync(join(cwd, spec), texts[index]));
  const { found, missed } = JSON.parse(readFileSync(join(cwd, 'counts.json'), 'utf8'));

  const broken = new Set(errors.map((error) => error.split('(')[0]));
  const compiled = typed.length > 0 ? `${typed.length - broken.size} of ${typed.length}` : 'JavaScript';
  const classes = count(/^describe(Static)?Class\(/gm);
  printRow(name, classes, count(/it\.skip\(/g), specs.length, passes.length, compiled, found + missed.length, found);
  if (process.env.MISSED) console.log([...failures.map(({ err }) => err.message), ...errors, ...missed].join('\n'));
}

function timeMany(cwd) {
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(join(cwd, 'src'), { recursive: true });
  writeFileSync(join(cwd, 'package.json'), '{}');
  for (let index = 0; index < 1000; index++) {
    cpSync(inRepo('samples/orders/orders.ts'), join(cwd, `src/orders${index}.ts`));
  }
  const started = performance.now();
  execFileSync(process.execPath, [inRepo('dist/cli.js'), 'scaffold', 'src'], { cwd });
  console.log(`\n1,000 files of two classes: ${((performance.now() - started) / 1000).toFixed(1)} s`);
}
