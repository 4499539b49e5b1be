import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { baselineFor, readBaseline, withBaseline, writeBaseline } from '../../src/contracts/baseline.js';
import { compare } from '../../src/contracts/compare.js';
import { REPORTERS } from '../../src/contracts/reporters/reporters.js';
import { createFolder } from '../support/project.js';
import { assuming, block, compared, record, test } from './sample-records.js';

const VERSION_1 = join(__dirname, 'fixtures/baseline-v1.json');
const STUBS = [assuming('A#b', 'null'), assuming('A#b', 'string'), assuming('A#a', 'undefined')];
const BLOCKS = [
  block('A#a', ['number']),
  ...['c.js:10', 'b.js:2', 'b.js:30'].map((place) => block('A#b', ['number'], { id: place, place })),
];

describe('a baseline', () => {
  const { path, write, read } = createFolder({});
  const entries = readBaseline(VERSION_1, false);
  const outcomeOf = (stubs, blocks = BLOCKS) => withBaseline(compared(record(stubs, blocks)), entries);
  const namesOf = (findings) => findings.map(({ method, assumed }) => `${method} ${assumed}`);

  it('is written with the unproven findings, sorted, and with no lines or titles', () => {
    writeBaseline(path('new/a.json'), baselineFor(compared(record(STUBS, BLOCKS)), []));
    expect(read('new/a.json')).to.equal(readFileSync(VERSION_1, 'utf8'));
  });

  it('accepts what it lists, wherever the tests have moved', () => {
    const { findings, baseline } = outcomeOf(
      STUBS.map((stub) => ({ ...stub, tests: [test(7)] })),
      BLOCKS.map((each) => ({ ...each, place: `${each.place}1` })),
    );
    expect(namesOf(findings)).to.eql(['A#b gives a string']);
    expect([namesOf(baseline.accepted), baseline.stale]).to.eql([['A#a gives undefined', 'A#b gives null'], []]);
  });

  const changes = {
    'the method drifts': [STUBS[2], block('A#a', ['null'])],
    'the stub changes': [assuming('A#a', 'null'), BLOCKS[0]],
    'a class of that name is in another package': [STUBS[2], block('A#a', ['number'], { place: 'other/b.js:2' })],
  };
  for (const [name, [stub, changed]] of Object.entries(changes)) {
    it(`shows a new finding, and names its old entry, where ${name}`, () => {
      const { findings, baseline } = outcomeOf([STUBS[0], stub], [changed, ...BLOCKS.slice(1)]);
      expect([findings.map(({ method }) => method), baseline.stale]).to.eql([['A#a'], [entries[0]]]);
    });
  }

  it('accepts no contradicted finding, even where it lists one', () => {
    const listed = [{ ...entries[1], assumed: 'gives a string' }];
    const { findings, baseline } = withBaseline(compared(record([STUBS[1]], BLOCKS)), listed);
    expect([namesOf(findings), baseline]).to.eql([['A#b gives a string'], { accepted: [], stale: listed }]);
  });

  it('accepts an untested method where tests are required', () => {
    const comparison = compare([record([STUBS[2]])], { requireTests: true });
    const listed = baselineFor(comparison, []);
    expect(withBaseline(comparison, listed).findings).to.eql([]);
    expect(REPORTERS.get('text')(withBaseline(compared(), listed))).to.include('  A#a: does what its stub says\n');
  });

  it('drops the entries that no longer apply, unless the run was cut short', () => {
    const cut = [...BLOCKS, block('A#caller', [], { missing: [0] })];
    expect(baselineFor(compared(record([STUBS[0]], BLOCKS)), entries)).to.eql([entries[1]]);
    expect(baselineFor(compared(record([STUBS[0]], cut)), entries)).to.eql(entries);
    expect(outcomeOf([STUBS[0]], cut).baseline.stale).to.eql([]);
  });

  it('is in each report', () => {
    const outcome = outcomeOf([STUBS[2]]);
    expect(REPORTERS.get('text')(outcome).split('\n')).to.eql([
      'In the baseline, but no longer found. Remove them with --update-baseline:',
      '  A#b: gives null (b.js, c.js)',
      '',
      '0 of 1 assumptions are backed (0%). The baseline accepts 1 unproven finding.',
    ]);
    expect(REPORTERS.get('markdown')(outcome)).to.include(String.raw`- A\#b\: gives null`);
    expect(JSON.parse(REPORTERS.get('json')(outcome)).baseline.stale).to.eql([entries[1]]);
    expect(REPORTERS.get('text')(outcomeOf(STUBS))).to.match(/accepts 2 unproven findings\.$/);
  });

  it('must exist, unless it is about to be written', () => {
    expect(readBaseline(path('gone.json'), true)).to.eql([]);
    expect(() => readBaseline(path('gone.json'), false)).to.throw('gone.json. Add --update-baseline to write it.');
  });

  const refused = {
    'is empty': ['', 'a.json is damaged: it is not JSON. Restore it from version control'],
    'has a merge conflict': ['{\n<<<<<<< HEAD\n', 'it is not JSON'],
    'is not UTF-8': [Buffer.from('{"version":1,"accepted":[],"note":"größe"}', 'latin1'), 'utf-8'],
    'is another file': ['{"version":1}', 'it lacks a version, or some of its fields'],
    'has half an entry': ['{"version":1,"accepted":[{"method":"A#a"}]}', 'some of its fields'],
    'is newer': ['{"version":2}', /^The baseline .*a\.json has version 2, and this release reads version 1/],
  };
  for (const [name, [content, message]] of Object.entries(refused)) {
    it(`is refused where it ${name}`, () => {
      write('a.json', content);
      expect(() => readBaseline(path('a.json'), true)).to.throw(message);
    });
  }

  it('says why it cannot be written', () => {
    write('file', '');
    expect(() => writeBaseline(path('file/a.json'), [])).to.throw(/^Cannot write the baseline .*a\.json: E/);
  });
});
