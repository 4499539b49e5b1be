import { expect } from 'chai';
import { createProject } from '../support/project.js';

const SNAP = 'test/__snapshots__/a.js.snap';
const FAKINGS = {
  'every function stubbed in the tests': [
    '',
    "for (const name of Object.keys(fs)) if (name.endsWith('Sync')) sinon.stub(fs, name);",
  ],
  'functions replaced before the library loads': [
    `for (const name of ['existsSync', 'statSync', 'readFileSync', 'openSync', 'renameSync', 'mkdirSync']) {
      const real = fs[name];
      fs[name] = (path, ...rest) => (/snapshots__|rows\\./.test(path) ? undefined : real(path, ...rest));
    }`,
    '',
  ],
  'the bindings patched': [
    '',
    "const binding = process.binding('fs'); for (const name of ['open', 'stat', 'rename', 'existsSync']) if (binding[name]) sinon.stub(binding, name).throws();",
  ],
  'the process stubbed': [
    '',
    "sinon.stub(process, 'cwd'); sinon.stub(process, 'env').value({ SNAPSHOT_UPDATE: '1' });",
  ],
};

describe('a faked file system', () => {
  for (const [name, [early, late]] of Object.entries(FAKINGS)) {
    it(`changes nothing that is read or written: ${name}`, async () => {
      const project = createProject({
        'early.js': `const fs = require('node:fs'); ${early}`,
        'test/rows.yaml': '- { $include: rows.csv }',
        'test/rows.csv': 'n\n1',
        'test/a.js': `
          const [fs, sinon] = [require('node:fs'), require('sinon')];
          const { casesFrom } = require('mocha-solitary/files');
          const { snapshot } = require('mocha-solitary/snapshot');
          beforeEach(() => { ${late} });
          it('reads', () => snapshot(casesFrom('rows.yaml')[0].n));`,
      });
      const run = async () => (await project.mocha(['-r', './early.js', '-r', 'mocha-solitary/register'])).counts;
      expect(await run()).to.equal('1 passing');
      const stored = project.read(SNAP);
      expect(stored).to.include('exports[`reads 1`] = `1`;');
      project.write('test/rows.csv', 'n\n2');
      expect([await run(), project.read(SNAP)]).to.eql(['0 passing, 1 failing', stored]);
    });
  }
});
