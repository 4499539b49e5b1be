import { expect } from 'chai';
import { createProject } from '../support/project.js';

describe('cases under the mocha command', () => {
  it('finds case files relative to each spec, through helpers and in workers', async () => {
    const body = (name) => `
      const check = (row) => { if (row.from !== '${name}') throw new Error('wrong file'); };
      describe('${name}', () => {
        it.each(casesFrom('./rows.json'))('at load', check);
        it.each(load('./rows.json'))('by a helper', check);
        it.each(async () => { await null; return casesFrom('rows.json'); })('at run time', check);
      });`;
    const imports =
      "import { it } from 'mocha-solitary'; import { casesFrom } from 'mocha-solitary/files'; import { load } from '../../helper.cjs';";
    const project = createProject({
      'helper.cjs': "exports.load = (path) => require('mocha-solitary/files').casesFrom(path);",
      'test/a/spec.cjs': `const { it } = require('mocha-solitary'); const { casesFrom } = require('mocha-solitary/files'); const { load } = require('../../helper.cjs'); ${body('a')}`,
      'test/b b/spec.mjs': imports + body('b b'),
      'test/c/spec.ts': imports + body('c'),
      ...Object.fromEntries(
        ['a', 'b b', 'c'].map((from) => [`test/${from}/rows.json`, JSON.stringify([{ from }, { from }])]),
      ),
    });
    for (const flags of [[], ['--parallel', '--jobs', '2']]) {
      expect((await project.mocha(['-r', 'tsx/cjs', 'test/*/spec.*', ...flags])).counts).to.equal('18 passing');
    }
  });

  it('runs 50,000 rows over 2,000 suites, making those of each suite only when it is reached', async () => {
    const project = createProject({
      'test/many.js': `
        const { it } = require('mocha-solitary');
        let made = 0;
        for (let index = 1; index <= 2000; index++) {
          describe('suite ' + index, () => {
            it.each(() => Array.from({ length: 25 }, (_, n) => n, made++))('row %d', () => {
              if (made !== index) throw new Error('made early');
            });
          });
        }`,
    });
    expect((await project.mocha(['-R', 'dot'])).counts).to.equal('50000 passing');
  });

  it("shows a row beside Mocha's diff", async () => {
    const project = createProject({
      'test/a.js':
        "require('mocha-solitary').it.each([{ n: 1 }])('row', ({ n }) => require('chai').expect(n, 'label').to.equal(2));",
    });
    expect((await project.mocha()).output).to.match(/In row 1: \{ n: 1 \}\s+\+ expected - actual\s+-1\s+\+2/);
  });
});
