import { expect } from 'chai';
import { createProject } from '../support/project.js';

const ROWS = /: There are more than the limit of 250000 rows\./;
const columns = (count) => Array.from({ length: count }, (_, index) => `c${index}`).join();

/** The number of rows, or the error, in a process whose heap would not hold what is refused. */
async function readInSmallHeap(files) {
  const project = createProject({
    ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`cases/${name}`, text])),
    'test/a.js': `
      try { console.error(require('mocha-solitary/files').casesFrom('../cases').length); }
      catch (error) { console.error(error.message); }`,
  });
  return (await project.mocha([], { NODE_OPTIONS: '--max-old-space-size=256' })).stderr.trim();
}

describe('case files in a small heap', () => {
  const refused = {
    'a million rows of CSV': ['a.csv', () => `a,b\n${'1,2\n'.repeat(1e6)}`, ROWS],
    'a million rows with quotes': ['a.csv', () => `a,b\n${'"1",2\n'.repeat(1e6)}`, ROWS],
    'five million rows of JSON': ['a.json', () => `[${'{},'.repeat(5e6)}{}]`, ROWS],
    'five million lines of JSON': ['a.jsonl', () => '{}\n'.repeat(5e6), /a\.jsonl:250001: There are more/],
    'five million objects in one row': ['a.json', () => `{"a":[${'{},'.repeat(5e6)}{}]}`, /2000000 objects and lists/],
    'fifteen million cells': ['a.csv', () => columns(150) + `\n1${','.repeat(149)}`.repeat(1e5), /4000000 cells/],
    // The parser would stop at the first line, so these show that it has not started.
    'a million rows of YAML': ['a.yaml', () => `- *gone\n${'- 1\n'.repeat(1e6)}`, /a\.yaml:250001: There are more/],
    'a million YAML documents': ['a.yaml', () => `*gone\n${'---\n1\n'.repeat(1e6)}`, ROWS],
    'too many values of YAML': [
      'a.yaml',
      () => `- *gone\n${'- a: [1,{b: 2},[],4]\n'.repeat(230_000)}`,
      /a\.yaml:222224: .* limit of 2000000 values/,
    ],
  };
  for (const [name, [file, make, message]] of Object.entries(refused)) {
    it(`are refused with ${name}`, async () => expect(await readInSmallHeap({ [file]: make() })).to.match(message));
  }

  it('are read up to the limit, which counts for a whole folder', async () => {
    const files = { 'a.json': `[${'1,'.repeat(249_999)}1]` };
    expect(await readInSmallHeap(files)).to.equal('250000');
    expect(await readInSmallHeap({ ...files, 'b.csv': 'a\n1' })).to.match(/b\.csv: There are more/);
  });

  it('may end in millions of empty rows', async () => {
    expect(await readInSmallHeap({ 'a.csv': `a,b\n"1",2\n${',\n'.repeat(5e6)}` })).to.equal('1');
  });

  it('have no row for a dash inside a row', async () => {
    const row = `- |\n${'  - text\n'.repeat(300_000)}- inner:\n${'  - 1\n'.repeat(10)}`;
    expect(await readInSmallHeap({ 'a.yaml': row })).to.equal('2');
  });
});
