import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { planSpecs } from '../../src/scaffold/plan-specs.js';
import { createFolder, createProject } from '../support/project.js';

const SOURCE = 'exports.A = class { größe() { this.log.info(); } };';
const suite = (name, describer = 'describeClass') => `${describer}(${name}, () => new ${name}(), (method) => {\n});\n`;
const OURS = "const { describeClass } = require('mocha-solitary');\n";

describe('scaffold --update', () => {
  const specs = {
    "a shebang and 'use strict'": `#!/usr/bin/env node\n'use strict';\nif ((function () { return this; })()) throw new Error('sloppy');\n`,
    "sinon's fake and stub": `${OURS}const { fake, stub } = require('sinon');\nconst { A } = require('../a');\n${suite('A')}`,
    'a stub of its own in an inner scope': `${OURS}const { A } = require('../a');\ndescribe('a', () => {\nlet stub;\n${suite('A')}});`,
    'other names for the class and the describer': `const { describeClass: cls } = require('mocha-solitary');\nconst { A: B } = require('../a');\n${suite('B', 'cls')}`,
    'the class from an index': `const lib = require('mocha-solitary');\nconst all = require('../index');\n${suite('all.Thing', 'lib.describeClass')}`,
    'code after its last import': `${OURS}const { A } = require('../a'); const list = [\n];\n${suite('A')}`,
    'Latin-1 text': Buffer.from(`// café\n${OURS}const { A } = require('../a');\n${suite('A')}`, 'latin1'),
  };
  for (const [title, spec] of Object.entries(specs)) {
    it(`adds a block that runs, and only once, to a spec with ${title}`, async () => {
      const project = createProject({
        'a.js': SOURCE,
        'index.js': "exports.Thing = require('./a').A;",
        'test/a.spec.js': spec,
      });
      const update = () => planSpecs([project.path('a.js')], { update: true }, () => {})[0];
      const { bytes, text } = update();
      expect(text.match(/new [\w.]+\(\)/g)).to.have.length(1);
      project.write('test/a.spec.js', Buffer.from(bytes.toString('latin1').replace('it.skip', 'it'), 'latin1'));
      const { code, output } = await project.mocha();
      expect(output).to.match(/Method größe\s+✔ calls log.info/);
      expect([code, update().action]).to.eql([0, 'leave']);
      expect(readFileSync(project.path('test/a.spec.js')).subarray(0, 8)).to.eql(Buffer.from(spec).subarray(0, 8));
    });
  }

  const constructors = {
    'log: Log, db: Db, options: { id: number }, extra = 1': undefined,
    'log: Log, db: Db, options: { id: number }, clock: Db': 'it also takes clock',
    'log: Log, db: Db': 'it takes 2 arguments, and gets 3',
    'db: Db, log: Log, options: object': "db gets fake('log')",
    'log: Log, db: Cache, options: object': 'db gets fake(Db)',
    'log: Log, db: Db, options: { id: number; dir: string; dry?: boolean }': 'options lacks dir',
  };
  for (const [parameters, fault] of Object.entries(constructors)) {
    it(`says ${fault ? `"${fault}"` : 'nothing'} of the constructor (${parameters})`, () => {
      const { path } = createFolder({
        'package.json': '{}',
        'db.ts': 'export class Db {} export class Cache {}',
        'a.ts': `import { Db, Cache } from './db'; interface Log { info(): void } export class A { constructor(${parameters}) {} }`,
        'test/a.spec.ts': `import { describeClass, fake } from 'mocha-solitary'; import { A } from '../a'; import { Db } from '../db';
          function bootstrap() { return new A(fake('log'), fake(Db), { id: 1 }); }
          describeClass(A, bootstrap, () => {});`,
      });
      expect(planSpecs([path('a.ts')], { update: true }, () => {})[0].misfits).to.eql(
        fault ? [`The constructor of A no longer fits the bootstrap in line 2: ${fault}.`] : [],
      );
    });
  }
});
