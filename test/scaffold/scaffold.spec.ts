import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { Command } from 'commander';
import iconv from 'iconv-lite';
import { planSpecs } from '../../src/scaffold/plan-specs.js';
import { createFolder, createProject, ROOT } from '../support/project.js';

function plan(files, name = Object.keys(files)[0], options = {}) {
  const { path, folder } = createFolder({ 'package.json': '{}', ...files });
  const [spec] = planSpecs([path(name)], options, () => {});
  return { ...spec, path: spec.path.slice(folder.length + 1) };
}

/** The stubs in the block of `run`, without their punctuation. */
function stubsOf(text, name = 'run') {
  const block = text
    .split(/^ {2}describe/m)
    .find((part) => part.match(/'(.*?)'/)?.[1] === name && part.includes('it.skip'));
  return [...block.matchAll(/^\s+stub\(([^,]*), (.*?)\)(?:(\.\w+\(\));|;|\.\w+\(.*)$/gm)].map(
    ([, owner, key, gives = '']) => `${owner}.${key.replaceAll("'", '')}${gives}`.replace('target.', ''),
  );
}

describe('scaffold', () => {
  describe('finds', () => {
    const classWith = (body) => `
      import { EventEmitter } from 'node:events';
      function helper(owner) { owner.b(); A.s(); }
      class Base extends EventEmitter { inherited() {} b() {} run() { this.inherited(); } }
      export class A extends Base {
        items = []; cache = new Map(); #ledger; arrow = () => {};
        constructor(db, ledger, now) { super(); this.db = db; this.#ledger = ledger; this.now = now; }
        async run(other) { ${body} }
        a() {} b() {} async slow() {} chain() { return this; } toJSON() {} static s() {}
        #hidden() { this.a(); this.#hidden(); }
        get size() { return this.b(); } set size(value) { this.a(); } get users() { return this.db.user; }
      }`;
    const bodies = {
      'this.a(); this.a(); this["b"](); this.run(); this.arrow();': ['a', 'b', 'arrow'],
      'const self = this; const { b, db: { user } } = self; list(function () { self.a(); this.slow(); }); user.find();':
        ['b', 'a', 'db.user.find'],
      'other.map(() => this.a()); other.map(this.b, this); other.map(function () { this.arrow(); }, this);': [
        'a',
        'b',
        'arrow',
      ],
      'this.a.call(this); setTimeout(this.b.bind(this));': ['a', 'b'],
      'const self = this; other.map((self) => self.a()); class B { m() { this.b(); } }': [],
      'super.b();': ['Object.getPrototypeOf(A.prototype).b'],
      'super.run(); super.emit();': ['inherited'],
      'this.db?.user?.find?.(); await this.db.commit(); this.db.close().then(); this.now();': [
        'db.user.find',
        'db.commit.resolves()',
        'db.close.resolves()',
        'now',
      ],
      'A.s(); this.constructor.s(); other.a(); Math.max();': ['A.s'],
      'this.#hidden(); this.#ledger.post();': ['a', 'ledger.post'],
      'this.users.find(this.size);': ['b', 'db.user.find'],
      'this.size = 1;': ['a'],
      "this.items.push(1); this.cache.get(1); this.emit('a'); this.hasOwnProperty('a'); this.db.name.trim();": [],
      'this.slow(); this.chain().a();': ['slow.resolves()', 'chain.returnsThis()', 'a'],
      'helper(this); JSON.stringify(this);': ['b', 'A.s', 'toJSON'],
    };
    for (const [body, stubs] of Object.entries(bodies)) {
      it(body, () => expect(stubsOf(plan({ 'a.mjs': classWith(body) }).text)).to.eql(stubs));
    }

    it("the calls that the guards see in commander's own use", () => {
      const [{ text }] = planSpecs(
        [join(ROOT, 'node_modules/commander/lib/command.js')],
        { className: 'Command', isPrinted: true },
        () => {},
      );
      const [seen, stack] = [new Set(), []];
      class Traced extends Command {}
      for (const name of Object.getOwnPropertyNames(Command.prototype).slice(1)) {
        Traced.prototype[name] = function (...args) {
          if (stack.length > 0 && stack.at(-1) !== name) seen.add(`${stack.at(-1)} ${name}`);
          stack.push(name);
          try {
            return Command.prototype[name].apply(this, args);
          } finally {
            stack.pop();
          }
        };
      }
      const program = new Traced('tool')
        .version('1')
        .argument('<file>')
        .option('-p, --port <n>', 'port', Number)
        .action(() => {});
      program.parse(['-p', '80', 'a.txt'], { from: 'user' }).opts();
      const isFound = ([caller, name]) => stubsOf(text, caller).some((stub) => stub.split('.')[0] === name);
      expect(seen.size).to.be.above(30);
      expect([...seen].filter((pair) => isFound(pair.split(' '))).length / seen.size).to.be.at.least(0.85);
    });
  });

  describe('fits the project:', () => {
    const [ESM, CJS] = ['export class A { run() {} }', 'class A { run() {} }; module.exports = { A };'];
    const MODULE = { 'package.json': '{ "type": "module" }' };
    const projects = [
      [{ 'src/deep/a.ts': ESM }, 'test/a.spec.ts', "import { A } from '../src/deep/a';"],
      [{ 'src/a.ts': ESM, ...MODULE }, 'test/a.spec.ts', "import { A } from '../src/a.js';"],
      [
        { 'src/a.ts': `import './b'; import b from './b.ts'; ${ESM}` },
        'test/a.spec.ts',
        "import { A } from '../src/a.ts';",
      ],
      [{ 'src/a.mts': ESM }, 'test/a.spec.mts', "import { A } from '../src/a.mjs';"],
      [
        { 'src/a.tsx': 'export default class { run() { return <b />; } }' },
        'test/a.spec.ts',
        "import A from '../src/a';",
      ],
      [{ 'a.ts': 'class A {} export = A;' }, 'test/a.spec.ts', "import A = require('../a');"],
      [{ 'lib/a.js': CJS }, 'test/a.spec.js', "const { A } = require('../lib/a');"],
      [{ 'a.cjs': 'module.exports = class A {};', ...MODULE }, 'test/a.spec.cjs', "const A = require('../a.cjs');"],
      [{ 'a.js': 'exports.B = class {};' }, 'test/a.spec.js', "const { B } = require('../a');"],
      [
        { 'a.js': 'const A = class {}; export { A as B };', ...MODULE },
        'test/a.spec.js',
        "import { B } from '../a.js';",
      ],
      [{ 'src/x/a.ts': ESM, '.mocharc.yml': 'spec: src/**/*.test.ts' }, 'src/x/a.test.ts', "import { A } from './a';"],
      [
        { 'src/x/a.ts': ESM, '.mocharc.cjs': "module.exports = { spec: ['specs/**/*-spec.{js,ts}'] };" },
        'specs/x/a-spec.ts',
        "'../../src/x/a';",
      ],
      [
        { 'src/a.js': CJS, 'package.json': '{ "scripts": { "test": "mocha \'tests/unit/*.test.js\'" } }' },
        'tests/unit/a.test.js',
        "('../../src/a');",
      ],
      [{ 'src/x/a.js': CJS, 'src/y/__tests__/b.test.js': '' }, 'src/x/__tests__/a.test.js', "require('../a');"],
      [
        { 'src/x/a.ts': ESM, 'test/y/b.spec.ts': 'import { b } from "../../src/y/b.js"\nconst c = b' },
        'test/x/a.spec.ts',
        'import { A } from "../../src/x/a.js"\n',
      ],
    ];
    for (const [files, path, line] of projects) {
      it(`${path} for ${Object.keys(files).join(' and ')}`, () => {
        const spec = plan(files);
        expect(spec.path).to.equal(path);
        expect(spec.text).to.include(line);
      });
    }
  });

  it('gives the same spec for a file with a BOM, CRLF or UTF-16', () => {
    const source = 'export class A {\n  größe() {\n    this.b();\n  }\n  b() {}\n}\n';
    const forms = [
      `\uFEFF${source}`,
      source.replaceAll('\n', '\r\n'),
      iconv.encode(`\uFEFF${source}`, 'utf-16le'),
      iconv.encode(source, 'utf-16be'),
    ];
    for (const form of forms) expect(plan({ 'a.ts': form }).text).to.equal(plan({ 'a.ts': source }).text);
  });

  it('writes the spec that its page shows', () => {
    const [source, spec] = [
      ...readFileSync(join(ROOT, 'docs/scaffold.md'), 'utf8').matchAll(/^```ts \S+\n([^]*?)^```$/gm),
    ].map(([, code]) => code);
    expect(plan({ 'src/checkout.ts': source })).to.include({ path: 'test/checkout.spec.ts', text: spec });
  });

  it('writes specs that compile, and whose tests pass as they stand', async () => {
    const compilerOptions = {
      module: 'nodenext',
      strict: true,
      noEmit: true,
      noUnusedLocals: true,
      experimentalDecorators: true,
      skipLibCheck: true,
      types: ['node'],
    };
    const project = createProject({
      'tsconfig.json': JSON.stringify({ compilerOptions }),
      'src/types.ts':
        'export type Id = string; export interface Log { info(text: string): void } export class Store { async put() {} }',
      'src/shapes.ts': String.raw`
        import type { Id, Log, Store } from './types';
        const Inject = () => (..._: unknown[]) => {};
        export abstract class Shape<T> {
          protected constructor(protected readonly store: Store, readonly value: T) {}
          abstract area(): number;
          save(): number { void this.store.put(); return this.area(); }
        }
        export class Square extends Shape<number> {
          @Inject() private readonly audit!: Log;
          readonly #log: Log;
          constructor(@Inject() store: Store, log: Log, config: { get(key: string): number }, private now: () => number, private extra?: Log) {
            super(store, config.get('side'));
            this.#log = log;
          }
          area(): number { this.#log.info(''); this.audit.info(''); this.extra?.info(''); return this.now(); }
          move(id: Id): void;
          move(x: number, y: number): void;
          move(..._: unknown[]): void { this["it's\n\${odd}"](); }
          "it's\n\${odd}"(): void {}
          *[Symbol.iterator]() { yield this.save(); }
          [Symbol.for('shared')](this: Square, options: { a: 1 }): void { void options; }
          onClick = async (): Promise<void> => { await this.store.put(); };
        }
        export default class Tools {
          static async load(): Promise<void> { this.parse(); }
          private static parse(): void {}
        }`,
    });
    expect((await project.cli(['scaffold', 'src/shapes.ts'])).stdout).to.match(
      /^Wrote test\/shapes\.spec\.ts, with 9 blocks\.\n\nNext, .*\n {2}npx mocha /,
    );
    const spec = project.read('test/shapes.spec.ts');
    const tsc = spawnSync(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc')], {
      cwd: project.folder,
      encoding: 'utf8',
    });
    expect(tsc.stdout, spec).to.equal('');
    const run = () => project.mocha(['-r', 'tsx/cjs', '-r', 'mocha-solitary/register', 'test/shapes.spec.ts']);
    expect((await run()).counts).to.equal('3 passing, 9 pending');
    project.write(
      'test/shapes.spec.ts',
      spec.replaceAll('it.skip', 'it').replace('target[Symbol.iterator]()', '$&.next()'),
    );
    const { counts, output } = await run();
    expect(counts, output + spec).to.equal('12 passing');
  });

  describe('with --update', () => {
    const SOURCE = 'export class A { kept() {} added() { this.kept(); } static made() {} } export class B { b() {} }';
    const SPEC = [
      "import { describeClass } from 'mocha-solitary';",
      "import { A as Thing } from '../a';",
      '',
      "describe('mine', () => {",
      '  describeClass(Thing, (method) => {',
      "    method.skip('kept', () => {}); // as I wrote it",
      "    method.static('kept', () => {});",
      '  });',
      '});',
    ];

    it('adds what is missing, keeps every line and its encoding, and lists what is gone', async () => {
      const project = createProject({
        'a.ts': SOURCE,
        'test/a.spec.ts': iconv.encode(`\uFEFF${SPEC.join('\r\n')}`, 'utf-16le'),
      });
      const { stdout } = await project.cli(['scaffold', 'a.ts', '--update']);
      expect(stdout).to.include(
        "Added 3 blocks to test/a.spec.ts: A#added, A.made, B#b.\n  This block's method is gone: A.kept\n",
      );
      const text = iconv.decode(readFileSync(project.path('test/a.spec.ts')), 'utf-16le');
      expect(text.split('\r\n').reduce((left, line) => (line === left[0] ? left.slice(1) : left), SPEC)).to.eql([]);
      expect(text).to.include("    method('added', (it) => {\r\n      it.skip(").and.include('Thing.made();');
      expect((await project.cli(['scaffold', 'a.ts', '--update'])).stdout).to.include('has a block for every method');
      project.write('test/a.spec.ts', text);
      expect((await project.mocha(['-r', 'tsx/cjs', 'test/a.spec.ts'])).counts).to.equal('1 passing, 3 pending');
    });

    it('refuses where it would have to change a line', () => {
      const files = { 'a.ts': SOURCE, 'test/a.spec.ts': "describeClass(A, (d) => d('kept', () => {}));" };
      expect(() => plan(files, 'a.ts', { update: true })).to.throw(
        'a.spec.ts:1: No block can be added to A without changing a line.',
      );
    });
  });

  const refusals = {
    'good.ts bad.ts': 'bad.ts:1:21: This is a syntax error',
    'good.ts none.ts': 'none.ts exports no class of its own',
    'good.ts gone.ts': 'Cannot read gone.ts: there is no such file',
    'good.ts --class Ordres': "There is no exported class 'Ordres'. Did you mean 'Orders'?",
    'good.ts --out none.ts': 'none.ts exists, and is never overwritten',
    'good.ts other.ts --out a.ts': '--out names one spec',
    '': 'Name the files',
  };
  for (const [args, message] of Object.entries(refusals)) {
    it(`refuses "${args}", and writes nothing`, async () => {
      const project = createProject({
        'good.ts': 'export class Orders {}',
        'other.ts': 'export class B {}',
        'bad.ts': 'export class A { a( }',
        'none.ts': 'class A {}',
      });
      const { code, stderr } = await project.cli(['scaffold', ...args.split(' ').filter(Boolean)]);
      expect(stderr).to.include(message);
      expect([code, existsSync(project.path('test')), project.read('none.ts')]).to.eql([2, false, 'class A {}']);
    });
  }

  it('takes a folder, and keeps files of one name apart', async () => {
    const project = createProject({
      'src/x/a.js': 'exports.A = class {};',
      'src/y/a.js': 'exports.A = class {};',
      'src/none.js': '',
    });
    expect((await project.cli(['scaffold', 'src'])).stdout.match(/test\S+js/g)).to.eql([
      'test/x-a.spec.js',
      'test/y-a.spec.js',
    ]);
    expect((await project.mocha()).counts).to.equal('2 passing');
  });
});
