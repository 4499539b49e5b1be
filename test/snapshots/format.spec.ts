import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { readSnapshots, writeSnapshots } from '../../src/snapshots/snapshot-file.js';
import { createFolder, createProject } from '../support/project.js';

const PIECES = [
  '`',
  '${',
  '$',
  '\\',
  '\\n',
  '\\u0041',
  '\r',
  '\n',
  '\0',
  '\ud800',
  '\udc00',
  '\uFEFF',
  '\u2028',
  '__proto__',
  '`;\n',
  'exports[`',
  '=======',
  '<<<<<<< ',
  ' ',
  '1',
  '😀',
];
const text = fc.oneof(
  fc.array(fc.constantFrom(...PIECES)).map((pieces) => pieces.join('')),
  fc.string({ unit: 'binary' }),
);

describe('the snapshot file', () => {
  it('gives back any key and any value, also from a checkout with CRLF and a BOM', () => {
    const { path, read, write } = createFolder({});
    fc.assert(
      fc.property(fc.array(fc.tuple(text, text), { minLength: 1 }), (pairs) => {
        const entries = new Map(pairs);
        writeSnapshots(path('a.snap'), entries);
        expect(readSnapshots(path('a.snap'))).to.eql(entries);
        write('a.snap', `\uFEFF${read('a.snap').replaceAll('\n', '\r\n')}`);
        expect(readSnapshots(path('a.snap'))).to.eql(entries);
      }),
      { seed: 20_262, numRuns: 200 },
    );
  });

  it('carries any title and any string from one run to the next', async () => {
    const samples = fc.sample(fc.tuple(text, text), { seed: 20_263, numRuns: 300 });
    const project = createProject({
      'samples.json': JSON.stringify(samples),
      'test/a.js': `
        const { snapshot } = require('mocha-solitary/snapshot');
        require('../samples.json').forEach(([title, value], index) => it(index + ' ' + title, () => snapshot(value + (process.env.MORE ?? ''))));`,
    });
    const run = async (env) => (await project.mocha(['-r', 'mocha-solitary/register', '-R', 'dot'], env)).counts;
    expect([await run({}), await run({ CI: '1' }), await run({ MORE: '\r' })]).to.eql([
      '300 passing',
      '300 passing',
      '0 passing, 300 failing',
    ]);
  });

  // These two fixtures are never regenerated: they stand for what users have stored.
  it('of version 1 still matches, and is written the same', async () => {
    const [spec, stored] = ['v1.js', 'v1.js.snap'].map((name) =>
      readFileSync(join(__dirname, 'fixtures', name), 'utf8'),
    );
    const existing = createProject({ 'test/v1.js': spec, 'test/__snapshots__/v1.js.snap': stored });
    expect((await existing.mocha(['-r', 'mocha-solitary/register'], { CI: '1' })).counts).to.equal('4 passing');
    const fresh = createProject({ 'test/v1.js': spec });
    await fresh.mocha(['-r', 'mocha-solitary/register']);
    expect(fresh.read('test/__snapshots__/v1.js.snap')).to.equal(stored);
  });
});
