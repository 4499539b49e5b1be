import { join } from 'node:path';
import { expect } from 'chai';
import { ROOT } from '../../support/project.js';
import { blockIn, createRunProject, outputOf, PATIENCE } from './scaffolding.js';

const TSC = join(ROOT, 'node_modules/typescript/bin/tsc');
const CART = `class Cart {
  count = 0;
  constructor(stock) { this.stock = stock; }
  async add(line) {
    await this.stock.reserve(line.sku);
    this.count += 1;
    return line.sku;
  }
}`;
const TYPED_CART = `export interface Line { sku: string; cents: number }
export interface Stock { reserve(sku: string): Promise<void> }
export class Cart {
  private count = 0;
  constructor(private readonly stock: Stock) {}
  async add(line: Line): Promise<string> {
    await this.stock.reserve(line.sku);
    this.count += 1;
    return line.sku;
  }
}`;
const USE = `const cart = new Cart({ reserve: (sku = '') => new Promise((resolve) => setTimeout(resolve, 9 - sku.length)) });
  const run = () => Promise.all(['tea', 'coffee'].map((sku) => cart.add({ sku, cents: 1 })));`;
const TYPED_USE = `${USE.replace('new Promise(', 'new Promise<void>(')}\nvoid run();`;
const MODULE = { 'package.json': '{ "type": "module" }' };

describe('scaffolding from a run of', function () {
  this.timeout(PATIENCE);

  function expectSpec(project, name, { code, output }) {
    expect(output).to.include('Cart: 2 tests, for 1 of 1 methods.');
    expect(code).to.equal(0);
    // Two calls ran at once on one instance, and the test has the calls and the change of one.
    expect(blockIn(project.read(name), 'add')).to.match(
      /'reserve'\)\.withArgs\('\w+'\)\.resolves\(\);\n\n.*\n.*count\W*.to.equal\(1\)/,
    );
  }

  it('ES modules', async () => {
    const project = createRunProject({
      ...MODULE,
      'src/cart.js': `export ${CART}`,
      'main.js': `import { Cart } from './src/cart.js';\n${USE}\nawait run();`,
    });
    expectSpec(project, 'test/cart.spec.js', await project.scaffold(['src/cart.js', '--', 'node', 'main.js']));
  });

  it('ES modules that Mocha requires, in parallel workers', async () => {
    const test = `import { Cart } from '../src/cart.js';\n${USE}\nit('runs', run);`;
    const project = createRunProject({
      ...MODULE,
      'src/cart.js': `export ${CART}`,
      'e2e/a.js': test,
      'e2e/b.js': test,
    });
    const command = ['mocha', '--parallel', '--jobs=2', '--timeout=60000', '--check-leaks', 'e2e'];
    expectSpec(project, 'test/cart.spec.js', await project.scaffold(['src/cart.js', '--', ...command]));
  });

  it('TypeScript as ES modules, with a spec that compiles and has a cast only where it needs one', async () => {
    const project = createRunProject({
      ...MODULE,
      'tsconfig.json':
        '{ "compilerOptions": { "strict": true, "module": "nodenext", "noEmit": true, "skipLibCheck": true, "types": ["node"] } }',
      'src/cart.ts': TYPED_CART,
      'main.ts': `import { Cart } from './src/cart.js';\n${TYPED_USE}`,
    });
    expectSpec(
      project,
      'test/cart.spec.ts',
      await project.scaffold(['src/cart.ts', '--', 'node', '--import=tsx', 'main.ts']),
    );

    expect(project.read('test/cart.spec.ts').match(/^.*(: any|as any).*$/gm)).to.eql([
      "      const line: any = { sku: 'tea' };",
    ]);
    const { code, output } = await project.node([TSC]);
    expect(code, output).to.equal(0);
  });

  it('a method that takes a function with other types than its stand-in has', async () => {
    const project = createRunProject({
      'src/lazy.ts': 'export class Lazy { wrap(make: () => number) { return make ? 1 : 0; } }',
      'main.ts': "import { Lazy } from './src/lazy';\nnew Lazy().wrap(() => 1);",
    });
    const { output } = await project.scaffold(['src/lazy.ts', '--', 'node', '--require=tsx/cjs', 'main.ts']);
    expect(output).to.include('Lazy: 1 test, for 1 of 1 methods.');
    expect(project.read('test/lazy.spec.ts')).to.include('target.wrap((() => {}) as any)');
  });

  it('built code with source maps', async () => {
    const project = createRunProject({
      'tsconfig.json':
        '{ "compilerOptions": { "module": "nodenext", "outDir": "out", "sourceMap": true, "skipLibCheck": true, "types": ["node"] } }',
      'src/cart.ts': TYPED_CART,
      'main.ts': `import { Cart } from './src/cart';\n${TYPED_USE}`,
    });
    await project.node([TSC]);
    expectSpec(project, 'test/cart.spec.ts', await project.scaffold(['src/cart.ts', '--', 'node', 'out/main.js']));
  });

  it('a minified bundle', async () => {
    const project = createRunProject({
      'src/cart.ts': TYPED_CART,
      'main.ts': `import { Cart } from './src/cart';\n${TYPED_USE}`,
    });
    const settings = { entryPoints: [project.path('main.ts')], outfile: project.path('out/app.js') };
    require('esbuild').buildSync({ ...settings, bundle: true, minify: true, sourcemap: true });
    expectSpec(project, 'test/cart.spec.ts', await project.scaffold(['src/cart.ts', '--', 'node', 'out/app.js']));
  });

  it('a server that is stopped with Ctrl-C', async () => {
    const project = createRunProject({
      'src/cart.js': `module.exports = ${CART}`,
      'main.js': `const Cart = require('./src/cart');\n${USE}
        const server = require('http').createServer((_, response) => run().then(() => response.end()));
        server.listen(0, '127.0.0.1', () => console.log('port ' + server.address().port));`,
    });
    const child = project.startScaffold(['src/cart.js', '--', 'node', 'main.js'], {}, { detached: true });
    const finished = project.finished(child);
    const [, port] = await outputOf(child, /port (\d+)/);
    await fetch(`http://127.0.0.1:${port}`);
    // A terminal signals the whole group.
    process.kill(-Number(child.pid), 'SIGINT');
    expectSpec(project, 'test/cart.spec.js', await finished);
  });

  it('files that import each other in a circle', async () => {
    const project = createRunProject({
      'src/index.js':
        "exports.Base = class Base {};\nexports.Cart = require('./cart');\nexports.Trolley = class extends exports.Cart {};",
      'src/cart.js': `require('./index');\nmodule.exports = ${CART}`,
      'main.js': `const { Cart } = require('./src');\n${USE}\nrun();`,
    });
    expectSpec(project, 'test/cart.spec.js', await project.scaffold(['src/cart.js', '--', 'node', 'main.js']));
    expect((await project.mocha([])).counts).to.equal('3 passing');
  });
});
