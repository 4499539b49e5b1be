import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { currentFile } from '../../src/snapshots/format.js';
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
        writeSnapshots(path('a.snap'), currentFile(entries));
        expect(readSnapshots(path('a.snap')).entries).to.eql(entries);
        write('a.snap', `\uFEFF${read('a.snap').replaceAll('\n', '\r\n')}`);
        expect(readSnapshots(path('a.snap')).entries).to.eql(entries);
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

  // The fixtures are never regenerated: they stand for what users have stored.
  const fixture = (name) => readFileSync(join(__dirname, 'fixtures', name), 'utf8');
  const SNAP = 'test/__snapshots__/a.js.snap';
  const projectOf = (spec, stored) => {
    const project = createProject({ 'test/a.js': spec, ...(stored && { [SNAP]: stored }) });
    return { ...project, run: (env, ...flags) => project.mocha(['-r', 'mocha-solitary/register', ...flags], env) };
  };
  const PRELUDE = "const { snapshot } = require('mocha-solitary/snapshot');";
  const UPDATE = { SNAPSHOT_UPDATE: '1' };

  it('of version 3 still matches, and is written the same', async () => {
    const [spec, stored] = [fixture('v3.js'), fixture('v3.js.snap')];
    expect(await projectOf(spec, stored).run({ CI: '1' })).to.include({ counts: '6 passing', stderr: '' });
    const fresh = projectOf(spec);
    await fresh.run();
    expect(fresh.read(SNAP)).to.equal(stored);
  });

  describe('of version 2', () => {
    const [spec, stored] = [fixture('v2.js'), fixture('v2.js.snap')];
    const HEADER = '// mocha-solitary snapshot v2\n';

    it('still matches untouched, and is extended by its own rules', async () => {
      expect(await projectOf(spec, stored).run({ CI: '1' })).to.include({ counts: '4 passing', stderr: '' });
      const empty = projectOf(spec, HEADER);
      await empty.run();
      expect(empty.read(SNAP)).to.equal(stored);
    });

    it('changes only its first line in an update, where it hid nothing', async () => {
      const project = projectOf(spec, stored);
      await project.run(UPDATE);
      expect(project.read(SNAP)).to.equal(stored.replace('v2', 'v3'));
    });

    it('passes where it hides something, and says which entries do', async () => {
      const old = fixture('v3-as-v2.js.snap');
      const project = projectOf(fixture('v3.js'), old);
      const { counts, stderr } = await project.run();
      expect([counts, project.read(SNAP)]).to.eql(['6 passing', old]);
      expect(stderr).to.include('is in format 2 and hides part of a value');
      const keys = [...old.matchAll(/^exports\[`(.*?)`/gm)].map(([, key]) => key);
      expect(keys.filter((key) => !stderr.includes(`"${key}": `))).to.eql(['version 3 fakes 1']);
      await project.run(UPDATE);
      expect(project.read(SNAP)).to.equal(fixture('v3.js.snap'));
    });

    it('passes with a FormData as it was after its call, and says so', async () => {
      const old = `${HEADER}\nexports[\`class A Method a b 1\`] = \`\npost(FormData {\n  "n" => "2",\n})\n\`;\n`;
      const project = projectOf(
        `${PRELUDE}
        class A { a(form) { form.set('n', 1); this.post(form); form.set('n', 2); } post() {} }
        require('mocha-solitary').describeClass(A, (d) => d('a', (it) => it('b', (target) => {
          require('sinon').stub(target, 'post');
          target.a(new FormData());
          snapshot.calls(target);
        })));`,
        old,
      );
      const { counts, stderr } = await project.run();
      expect([counts, project.read(SNAP)]).to.eql(['1 passing', old]);
      expect(stderr).to.include('it has arguments that changed after their call');
      await project.run(UPDATE);
      expect(project.read(SNAP)).to.equal(old.replace('v2', 'v3').replace('"2"', '"1"'));
    });

    it('takes a mask for a field that only version 3 prints, and refuses one for none', async () => {
      const masking = (path) =>
        `it('${path}', () => snapshot({ mask: { ${path}: Number } }, Object.assign(new Event('a'), { id: 1 })));`;
      const { counts, output } = await projectOf(PRELUDE + masking('id') + masking('idd'), HEADER).run();
      expect(counts).to.equal('1 passing, 1 failing');
      expect(output).to.include("The mask 'idd' matches nothing in the value. Did you mean 'id'?");
    });
  });

  describe('of version 1', () => {
    const [spec, stored] = [fixture('v1.js'), fixture('v1.js.snap')];

    it('still matches untouched, and is extended by its own rules', async () => {
      const project = projectOf(spec, stored);
      expect(await project.run()).to.include({ counts: '4 passing', stderr: '' });
      expect(project.read(SNAP)).to.equal(stored);
      project.write('test/a.js', `${spec}it('z', () => snapshot(new URLSearchParams('a=1')));`);
      const { stderr } = await project.run();
      expect(project.read(SNAP)).to.equal(`${stored}\nexports[\`z 1\`] = \`URLSearchParams {}\`;\n`);
      expect(stderr).to.match(/format 1 and hides part of a value\n {2}"z 1": .*\n.*SNAPSHOT_UPDATE=1/);
    });

    it('becomes version 3 in a complete update, and in no other', async () => {
      const [project, fresh] = [projectOf(spec, stored), projectOf(spec)];
      await project.run(UPDATE, '--grep', 'values');
      expect(project.read(SNAP)).to.equal(stored);
      expect((await project.run(UPDATE)).stderr).to.equal('Snapshots: 1 file rewritten in format 3.\n');
      await fresh.run();
      expect(project.read(SNAP)).to.equal(fresh.read(SNAP));
    });

    it('keeps the fields of an event through an update', async () => {
      const project = projectOf(
        `${PRELUDE}
        class OrderPlaced extends Event { orderId = 7; total = Number(process.env.TOTAL ?? 12); }
        it('a', () => snapshot(new OrderPlaced('order')));`,
        '// mocha-solitary snapshot v1\n',
      );
      await project.run();
      await project.run(UPDATE);
      expect(project.read(SNAP)).to.include('OrderPlaced {\n  "orderId": 7,\n  "total": 12,\n  "type": "order",\n}');
      expect((await project.run({ TOTAL: '13' })).counts).to.equal('0 passing, 1 failing');
    });

    it('stays so, with a warning, while version 3 would refuse a value', async () => {
      const old = '// mocha-solitary snapshot v1\n\nexports[`a 1`] = `WeakMap {}`;\n';
      const project = projectOf(`${PRELUDE} it('a', () => snapshot(new WeakMap()));`, old);
      const { counts, stderr } = await project.run(UPDATE);
      expect([counts, project.read(SNAP)]).to.eql(['1 passing', old]);
      expect(stderr).to.include('The WeakMap would be stored as empty');
    });
  });

  it("of Jest is read as it is, by Jest's rules", async () => {
    const stored = String.raw`// Jest Snapshot v1, https://goo.gl/fbAQLP

exports[~a 1~] = ~
"say "hi" \\ \~
======="
~;

exports[~a: old 1~] = ~
Array [
  /a\\+/,
]
~;
`.replaceAll('~', '`');
    const spec = (text) => `${PRELUDE} it('a', () => { snapshot(${JSON.stringify(text)}); snapshot('old', [/a+/]); });`;
    const project = projectOf(spec('say "hi" \\ `\r\n======='), stored);
    expect([(await project.run()).counts, project.read(SNAP)]).to.eql(['1 passing', stored]);
    project.write('test/a.js', spec('other'));
    expect((await project.run()).counts).to.equal('0 passing, 1 failing');
    await project.run(UPDATE);
    expect(project.read(SNAP)).to.match(/^\/\/ mocha-solitary snapshot v3\n[^]*"other"/);
  });
});
