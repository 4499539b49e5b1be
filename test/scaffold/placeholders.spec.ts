import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect } from 'chai';
import { findTargets, planSpec } from '../../src/scaffold/plan-specs.js';
import { createProject, ROOT } from '../support/project.js';

const TSCONFIG = {
  extends: './base.json',
  compilerOptions: {
    module: 'preserve',
    target: 'es2022',
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: ['node'],
    noUnusedLocals: true,
  },
  include: ['test/*.ts'],
};

/** For each file: its source, and what its spec must and must not hold. */
const SOURCES = {
  'classes.ts': [
    `import { Subject } from 'rxjs';
     import type { Catalog as Prices } from '@lib/index';
     import { Clock } from '#clock';
     abstract class Hidden { run() {} }
     export abstract class Store { abstract put(): void; close() {} }
     export class A {
       constructor(private prices: Prices, private events: Subject<number>, private clock: Clock, readonly hidden: Hidden, private store: Store) {}
       run() { this.events.next(this.prices.price() + this.prices.tax); this.clock.tick(); this.store.put(); }
     }`,
    [
      'fake(Catalog, { tax: 0 })',
      'fake(Subject)',
      'fake(Clock)',
      "fake('hidden')",
      "fake('store')",
      "from '../lib/catalog'",
    ],
  ],
  'options.ts': [
    `interface Base { dir: string; level?: number }
     interface Options extends Base { dryRun?: boolean; tags?: string[]; limits: { size: number }; disk: { write(path: string): void } }
     export class A {
       readonly tags: string[];
       constructor(private options: Readonly<Options> & { id: number }) { this.tags = (options.tags ?? []).map((tag) => tag.trim()); }
       run(name: string) { if (!this.options.dryRun) this.options.disk.write(this.options.dir.trim() + name); }
     }`,
    ["dir: 'dir'", 'limits: { size: 0 }', "disk: fake('disk')", 'id: 0'],
    ['dryRun', 'tags', 'level'],
  ],
  'untyped-options.js': [
    `class Base { constructor(config, log) { this.host = config.get('url').trim(); this.log = log; } }
     exports.A = class extends Base {
       #now;
       constructor({ config, log, dryRun, retries = 3, siteUrl, now }) {
         super(config, log); this.dryRun = dryRun; this.retries = retries; this.site = new URL(siteUrl.pathname, siteUrl); this.#now = now;
       }
       run() { if (!this.dryRun) this.log.info(this.#now()); }
     };`,
    ["log: fake('log')"],
    ['dryRun:', 'retries'],
  ],
  'callbacks.ts': [
    `export class A {
       private now: () => number;
       constructor(private options: { name: string; send(): void }, { now }: { now: () => number }) { this.now = now; }
       run() { this.options.send(); return this.now(); }
     }`,
    ["send: fake.callable<any>('send')", "now: fake.callable<any>('now')"],
  ],
  'chains.ts': [
    `interface Query { skip(count: number): Query; all(): Promise<string[]> }
     export class A {
       constructor(private repo: { query(): Query; open(): Promise<Query> }) {}
       page() { return this.repo.query().skip(1).all(); }
       async later() { const query = await this.repo.open(); return (await query.all()).map((name) => this.label(name)); }
       label(name: string): string { return name.trim(); }
     }`,
    ["stub(skipResult, 'all')"],
  ],
  'untyped-chains.js': [
    `exports.A = class {
       constructor(repo, db, knex) { this.repo = repo; this.db = db; this.knex = knex; }
       page() { return this.repo.query().filter(1).all().then((rows) => rows.map((row) => row.id.trim())); }
       async later({ body }, done) { const [{ user }] = await (await this.repo.open()).rows(body.name); done(user.name); }
       count() { return this.db.knex('a').where(this.db.knex.raw('b')) + this.knex('a') + this.knex.raw(); }
       until(isDone) { while (!isDone()); while (!this.repo.poll().done); }
       async all() { let page; do page = await this.repo.page(); while (page.next); }
     };`,
    ["stub(filterResult, 'all')"],
  ],
  'generators.ts': [
    `export class A {
       *one() { yield 1; yield this.count(); }
       async *pages() { yield* this.parts(); yield this.count(); }
       async *parts(): AsyncGenerator<number> { while (true) yield this.count(); }
       count(): number { return 0; }
     }`,
    [],
  ],
  'wrapped.ts': [
    `const retrying = (run: () => string) => () => run();
     const picked = <T,>(all: T, _: () => boolean): T => all;
     const counted = (run: () => string): number => run.length;
     export class A {
       publish = retrying(() => this.url());
       size = counted(() => '');
       flags: { [name: string]: number } = picked({ a: 1 }, () => true);
       names = ['a'].map((name) => name);
       url(): string { return '/'; }
     }`,
    ["describeMethod('publish'"],
    ["'size'", "'names'", "'flags'"],
  ],
  'real.js': [
    `const { existsSync } = require('node:fs');
     const LIST = [];
     function check(path) { return existsSync(path); }
     exports.A = class { run(path) { function local() {} local(); LIST.push(Math.max(Date.now())); if (check(path)) fetch(path); } };`,
    ['// Not guarded, and so called for real: Date.now, existsSync, fetch\n'],
  ],
  'namespaces.ts': [
    `export namespace Shop.Billing {
       export class Tax { rate() { return 1; } }
       export class A { constructor(private tax: Tax) {} run() { return this.tax.rate(); } }
     }`,
    ['new Shop.Billing.A(fake(Shop.Billing.Tax))'],
  ],
  'statics.js': [
    'function parse() {} module.exports = class A {}; module.exports.parse = parse;',
    ["describeStatic('parse'"],
  ],
};

describe('placeholder tests', () => {
  const specs = {};
  let project;

  before(() => {
    project = createProject({
      'package.json': '{ "imports": { "#clock": "./lib/clock.ts" } }',
      'tsconfig.json': JSON.stringify(TSCONFIG),
      'base.json': '{ "compilerOptions": { "paths": { "@lib/*": ["./lib/*"] } } }',
      'lib/index.ts': "export * from './catalog';",
      'lib/catalog.ts': 'export class Catalog { tax = 1; price() { return 1; } }',
      'lib/clock.ts': 'export class Clock { tick() {} }',
      ...Object.fromEntries(Object.entries(SOURCES).map(([name, [source]]) => [`src/${name}`, source])),
    });
    for (const target of findTargets([project.path('src')], {}, () => {})) {
      const { path, text } = planSpec(target, {});
      specs[target.module.path.slice(project.path('src/').length)] = text;
      project.write(path.slice(project.folder.length), text.replaceAll('it.skip', 'it'));
    }
  });

  for (const [name, [, held, absent = []]] of Object.entries(SOURCES)) {
    it(`fit ${name}`, () => {
      expect(specs[name]).to.include('it.skip');
      for (const code of held) expect(specs[name]).to.include(code);
      for (const code of absent) expect(specs[name]).not.to.include(code);
    });
  }

  it('compile', () => {
    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
    expect(spawnSync(process.execPath, [tsc], { cwd: project.folder, encoding: 'utf8' }).stdout).to.equal('');
  });

  it('pass as they stand', async () => {
    const { counts, output } = await project.mocha(['-r', 'tsx/cjs', '-r', 'mocha-solitary/register', 'test/*']);
    expect(counts, output).to.equal('36 passing');
  });

  const syntaxes = {
    'a decorator after export, and one on a parameter':
      'export @mark class A { constructor(@mark size: number) {} run() {} }',
    'import assertions': "import data from './a.json' assert { type: 'json' }; export class A { run() {} }",
  };
  for (const [title, source] of Object.entries(syntaxes)) {
    it(`are written for source with ${title}`, () => {
      project.write('other/a.ts', source);
      expect(planSpec(findTargets([project.path('other/a.ts')], {}, () => {})[0], {}).added).to.eql(['run']);
    });
  }
});
