import { expect } from 'chai';
import { compare } from '../../src/contracts/compare.js';
import { readRecord, recordFilesIn } from '../../src/contracts/read-records.js';
import { REPORTERS } from '../../src/contracts/reporters/reporters.js';
import { createFolder } from '../support/project.js';
import { assuming, block, compared, giving, record, ref, test } from './sample-records.js';

describe('comparing records', () => {
  const mixed = record(
    [
      assuming('A#b', 'null'),
      assuming('A#b', 'number'),
      assuming('A#ok', 'number'),
      assuming('A#none', 'null'),
      assuming('A#idle', 'null'),
      assuming('A#cut', 'null'),
    ],
    [
      block('A#b', ['number']),
      block('A#ok', ['number']),
      block('A#idle', []),
      block('A#cut', ['number'], { missing: [1] }),
    ],
  );

  it('sorts each assumption into backed, unproven, untested and not judged', () => {
    expect(JSON.parse(REPORTERS.get('json')(compared(mixed)))).to.eql({
      findings: [
        {
          method: 'A#b',
          level: 'unproven',
          kind: 'result',
          assumed: 'gives null',
          shown: 'gives a number',
          tests: [test(1)],
          blocks: ['b.js:2'],
        },
      ],
      untested: ['A#idle', 'A#none'],
      notJudged: ['A#cut'],
      unchecked: [],
      uncheckedBecause: { interface: [], callback: [], generator: [], handedOn: [] },
      unmatchedFulfils: [],
      backed: 2,
      total: 5,
      uncompared: 1,
      isCutShort: true,
    });
  });

  it('groups the tests of one cause, in order, and counts an assumption once', () => {
    const shards = [10, 9, 9].map((line) => record([assuming('A#b', 'null', { tests: [test(line)] })]));
    const other = record([assuming('A#b', 'null', { caller: ref('A#other') })], [block('A#b', ['number'])]);
    const { findings, total } = compared(...shards, other);
    expect([findings.map(({ tests }) => tests.map(({ line }) => line)), total]).to.eql([[[1, 9, 10]], 2]);
  });

  it('joins the parts of a block that shards ran', () => {
    const parts = [
      block('A#b', ['null'], { missing: [1, 2], required: 1 }),
      block('A#b', ['number'], { missing: [0, 2] }),
      block('A#b', [], { missing: [0, 1] }),
    ];
    const stubs = record([assuming('A#b', 'null'), assuming('A#b', 'number')]);
    expect(compared(stubs, record([], parts.slice(0, 2)))).to.deep.include({ notJudged: ['A#b'], total: 0 });
    expect(compared(stubs, record([], parts))).to.deep.include({ notJudged: [], backed: 2 });
  });

  it('knows from any shard or block that a method is async', () => {
    const calls = [{ ...giving('null'), timing: 'promise' }];
    const parts = [block('A#b', []), block('A#b', [], { calls, isAsync: true }), block('A#b', [], { id: 'second' })];
    expect(compared(record([assuming('A#b', 'null')], parts)).findings[0].level).to.equal('contradicted');
  });

  it('takes the required arguments from the shard that saw the method', () => {
    const called = { ...giving('null'), args: [{ '': ['number'] }] };
    const parts = [block('A#b', [], { calls: [called], required: 1 }), block('A#b', [])];
    expect(compared(record([assuming('A#b', 'null')], parts)).findings.map(({ kind }) => kind)).to.eql(['arguments']);
  });

  it('judges no method of which any block was cut short', () => {
    const blocks = [block('A#b', ['number']), block('A#b', [], { id: 'second', missing: [0] })];
    expect(compared(record([assuming('A#b', 'null')], blocks))).to.deep.include({ findings: [], notJudged: ['A#b'] });
  });

  it('holds the stub of an interface to each class that fulfils it', () => {
    const role = (fake, key) => ({ role: { fake, key } });
    const fulfils = (name, ...blocks) => ({ fakes: ['ledger'], owner: ref(name), blocks });
    const { findings, untested, backed, total } = compared(
      record(
        [
          assuming(undefined, 'null', role('ledger', 'post')),
          assuming(undefined, 'null', role('log', 'post')),
          assuming('Own#post', 'null', role('ledger', 'post')),
          assuming('Bare#post', 'null', role('bare', 'post')),
        ],
        [
          block('Sql#other', ['null']),
          block('Sql#post', ['number']),
          block('Memory#post', ['null']),
          block('Own#post', ['null']),
        ],
        [fulfils('Sql', 'Sql#other'), fulfils('Sql', 'Sql#post'), fulfils('Memory', 'Memory#post'), fulfils('Empty')],
      ),
    );
    expect([findings.map(({ method }) => method), untested, backed, total]).to.eql([
      ['Sql#post'],
      ['Bare#post', 'Empty#post'],
      2,
      5,
    ]);
  });

  it("takes a fake of an untested class for its role, and tells one class's missing methods apart", () => {
    const assumptions = ['post', 'undo'].map((key) =>
      assuming(`Ledger#${key}`, 'null', { role: { fake: 'ledger', key } }),
    );
    const fulfilment = { fakes: ['ledger'], owner: ref('Sql'), blocks: ['of another shard'] };
    expect(compared(record(assumptions, [], [fulfilment])).untested).to.eql(['Sql#post', 'Sql#undo']);
  });

  it('tells apart two methods that the class behind a fake lacks, and marks the calls to them', () => {
    const stubs = ['b', 'c'].map((key) => assuming(undefined, 'null', { role: { fake: 'db', key } }));
    const { edges } = compared(record(stubs, [], [{ fakes: ['db'], owner: ref('Db'), blocks: [], members: ['a'] }]));
    expect(edges.map(({ to, state }) => `${to.name} ${state}`)).to.eql(['Db#b contradicted', 'Db#c contradicted']);
  });

  it('leaves a stub unchecked where only one of the kinds at a place is a generator', () => {
    const items = (...kinds) => ({ ...giving('list'), result: { '': ['list'], '[]': kinds } });
    const stub = assuming('A#b', 'list', { call: items('null', 'object') });
    const { uncheckedBecause } = compared(record([stub], [block('A#b', [], { calls: [items('null', 'generator')] })]));
    expect(uncheckedBecause.generator).to.eql(['A#b']);
  });

  it('asks for no test of a method that has one', () => {
    const { findings } = compare([mixed], { requireTests: true });
    expect(findings.map(({ method, kind }) => `${method} ${kind}`)).to.eql([
      'A#b result',
      'A#idle untested',
      'A#none untested',
    ]);
  });

  describe('is reported', () => {
    const twoFindings = compared(
      record(
        ['A#b', 'A#c'].map((method) =>
          assuming(method, 'number', {
            call: { ...giving('number'), args: [{ '': ['null'] }] },
            tests: [test(1), { ...test(2), title: 'two\n  lines' }],
          }),
        ),
        [block('A#b', ['number'], { place: 'z.js:1' }), block('A#b', [], { id: 'again' }), block('A#c', ['number'])],
      ),
    );

    it('in colour, with every block of the method', () => {
      const lines = REPORTERS.get('text')(twoFindings, true).split('\n');
      expect(lines).to.include.members([
        '\u001b[1mA#b\u001b[22m: \u001b[33marguments\u001b[39m',
        '  Add that test to its block in b.js:2, z.js:1, or correct the call and its stub.',
        '\u001b[1m0 of 2 assumptions are backed (0%).\u001b[22m',
      ]);
    });

    it('with a line per test in a cell', () => {
      expect(REPORTERS.get('markdown')(twoFindings)).to.include('(test 1)<br>a.js');
    });

    it('as text', () => {
      expect(REPORTERS.get('text')(compared(mixed), false).split('\n')).to.eql([
        "Unproven: the method's own tests do not show these cases.",
        '',
        'A#b: result',
        '  Stubs assume that it gives null:',
        '    a.js:1 (test 1)',
        '  In its own tests it gives a number.',
        '  Add that test to its block in b.js:2, or correct the stub.',
        '',
        'Stubbed, but untested:',
        '  A#idle',
        '  A#none',
        '',
        'Not judged, as their blocks were cut short:',
        '  A#cut',
        '',
        '2 of 6 assumptions are backed (33%). 1 could not be compared.',
      ]);
      expect(REPORTERS.get('text')(compared(), true)).to.equal('\u001b[32m0 of 0 assumptions are backed.\u001b[39m');
    });

    const bothLevels = compared(
      record(
        [assuming('A#a', 'null'), assuming('A#b', 'null'), assuming('A#b', 'string'), assuming('A#c', 'list')],
        [
          block('A#a', ['number']),
          block('A#b', ['number']),
          block('A#b', [], { id: 'z', place: 'z.js:1' }),
          block('A#c', ['number']),
        ],
      ),
    );

    it('with the contradicted findings apart and on top, in each report', () => {
      const linesOf = (reporter, pattern) => REPORTERS.get(reporter)(bothLevels).match(pattern);
      expect(
        JSON.parse(REPORTERS.get('json')(bothLevels)).findings.map(({ level, method }) => `${level} ${method}`),
      ).to.eql(['contradicted A#b', 'contradicted A#c', 'unproven A#a', 'unproven A#b']);
      expect(linesOf('text', /^[A-Z][\w#]+/gm)).to.eql(['Contradicted', 'A#b', 'A#c', 'Unproven', 'A#a', 'A#b']);
      expect(linesOf('markdown', /(?<=^### )\w+|(?<=^\| A\\#)\w/gm)).to.eql([
        'Contradicted',
        'b',
        'c',
        'Unproven',
        'a',
        'b',
      ]);
    });

    it('with the advice to correct a contradicted stub, in red', () => {
      expect(REPORTERS.get('text')(bothLevels, true).split('\n').slice(0, 7)).to.eql([
        '\u001b[31mContradicted: no test of the real method could back these stubs.\u001b[39m',
        '',
        '\u001b[1mA#b\u001b[22m: \u001b[31mresult\u001b[39m',
        '  Stubs assume that it gives a string:',
        '    a.js:1 (test 1)',
        '  The real method gives a number.',
        "  Correct the stub. The method's own tests are in b.js:2, z.js:1.",
      ]);
      expect(REPORTERS.get('markdown')(bothLevels)).to.include(
        '  m0 ==>|contradicted| m1\n  m0 ==>|contradicted| m2\n  m0 -.->|unproven| m3\n  linkStyle 0,1 stroke:#d1242f\n',
      );
    });

    describe('with what is unchecked', () => {
      const handedFunction = { args: [{ '': ['function'] }] };
      const unchecked = record(
        [
          assuming(undefined, 'null', { role: { fake: 'gateway', key: 'charge' } }),
          assuming(undefined, 'null'),
          assuming('A#read', 'null', { call: handedFunction }),
          assuming('A#each', 'generator'),
          assuming('A#ok', 'null'),
          assuming('A#pass', 'null'),
        ],
        [
          block('A#read', [], { calls: [handedFunction] }),
          block('A#each', ['generator']),
          block('A#ok', ['null']),
          block('A#pass', [], { calls: [{ ...giving('number'), handsOn: 'whole' }] }),
        ],
      );
      const report = (reporter) => REPORTERS.get(reporter)(compare([unchecked], { requireTests: true }), true);

      it('as JSON', () => {
        expect(JSON.parse(report('json'))).to.deep.include({
          findings: [],
          untested: [],
          unchecked: ['A#each', 'A#pass', 'A#read', 'gateway.charge'],
          backed: 1,
          total: 1,
          uncompared: 4,
        });
      });

      it('as text, with a share of all assumptions', () => {
        expect(report('text').split('\n\n')).to.eql([
          "Unchecked, as no class fulfils their fake. Name the fake in a class's fulfils option to check them:\n  gateway.charge",
          'Unchecked, as what a stub gives to a callback is not compared:\n  A#read',
          'Unchecked, as what a generator yields is not compared:\n  A#each',
          'Unchecked, as in their own tests they only hand on what a stub gave them:\n  A#pass',
          '\u001b[1m1 of 5 assumptions are backed (20%). 4 could not be compared.\u001b[22m',
        ]);
      });

      it('as markdown', () => {
        expect(report('markdown'))
          .to.include('them:\n\n- gateway.charge\n')
          .and.include('m0 -.->|unchecked| m4\n  m0 --> m5');
      });
    });

    it('with untested methods as findings, on request', () => {
      const tests = [1, 2, 3, 4, 5, 6].map(test);
      expect(
        REPORTERS.get('text')(
          compare([record([assuming('A#b', 'null', { tests })])], { requireTests: true }),
          false,
        ).split('\n'),
      ).to.eql([
        'A#b: untested',
        '  Stubs assume that it does what its stub says:',
        ...[1, 2, 3, 4, 5].map((line) => `    a.js:${line} (test ${line})`),
        '    and more',
        '  In its own tests it is never called.',
        '  Give it a block with a test that calls it.',
        '',
        '0 of 1 assumptions are backed (0%).',
      ]);
    });

    it('as markdown, with a graph', () => {
      expect(REPORTERS.get('markdown')(compared(mixed)).split('\n')).to.eql([
        '## Contracts',
        '',
        "### Unproven: the method's own tests do not show these cases",
        '',
        '| Method | Kind | Stubs assume that it | In its own tests it | Assumed by | What to do |',
        '| --- | --- | --- | --- | --- | --- |',
        String.raw`| A\#b | result | gives null | gives a number | a.js\:1 (test 1) | Add that test to its block in b.js\:2, or correct the stub. |`,
        '',
        'Stubbed, but untested:',
        '',
        String.raw`- A\#idle`,
        String.raw`- A\#none`,
        '',
        'Not judged, as their blocks were cut short:',
        '',
        String.raw`- A\#cut`,
        '',
        '```mermaid',
        'flowchart LR',
        ...['run', 'b', 'idle', 'none', 'cut', 'ok'].map((name, index) => `  m${index}["A#35;${name}"]`),
        '  m0 -.->|unproven| m1',
        '  m0 -.->|untested| m2',
        '  m0 -.->|untested| m3',
        '  m0 -.->|not judged| m4',
        '  m0 --> m5',
        '```',
        '',
        '**2 of 6 assumptions are backed (33%). 1 could not be compared.**',
      ]);
      expect(REPORTERS.get('markdown')(compared())).to.equal('## Contracts\n\n**0 of 0 assumptions are backed.**');
    });

    it('with names that stay text, and a graph that Mermaid takes', () => {
      const many = Array.from({ length: 201 }, (_, n) => assuming(`A#m${n}`, 'null'));
      const report = REPORTERS.get('markdown')(compared(record([assuming('A#"]<b>|`\n\u001b', 'null'), ...many])));
      expect(report).to.include(String.raw`A\#"\]\<b\>\|`).and.include('["A#35;#34;#93;#60;b#62;#124;#96; #92;u001b"]');
      expect(report).to.include('```\n\nThe graph shows 200 of 202 calls').and.not.include('linkStyle');
      expect(report.match(/-\.->/g)).to.have.length(200);
    });

    it('with no word of a cut where the graph just fits', () => {
      const many = Array.from({ length: 200 }, (_, index) => assuming(`A#m${index}`, 'null'));
      expect(REPORTERS.get('markdown')(compared(record(many)))).to.not.include('The graph shows');
    });

    it('with its heading where only some of the findings are of untested methods', () => {
      expect(REPORTERS.get('text')(compare([mixed], { requireTests: true }), false)).to.match(/^Unproven: /);
    });

    it('with a share that is green only if nothing went uncompared', () => {
      const isGreen = (...assumptions) => {
        const blocks = [block('A#ok', ['number']), block('A#cut', ['number'], { missing: [1] })];
        return REPORTERS.get('text')(compared(record(assumptions, blocks)), true).includes('\u001b[32m');
      };
      expect([isGreen(assuming('A#ok', 'number')), isGreen(assuming('A#cut', 'null'))]).to.eql([true, false]);
    });
  });
});

describe('reading a record', () => {
  const call = {
    ...giving('null'),
    args: [{ '': ['null'] }],
    failure: { classes: ['Error'], code: 'E' },
    callsBack: true,
    looksUp: true,
    handsOn: 'whole',
  };
  const whole = {
    fakes: ['a'],
    ...record(
      [assuming('A#b', 'null', { call, role: { fake: 'a', key: 'b' }, isMissing: true })],
      [block('A#b', ['null'], { missing: [0], isAsync: true, implements: ['B#b'] })],
      [{ fakes: ['a'], owner: ref('A'), blocks: ['b'], members: ['b'] }],
    ),
  };
  const { path, write } = createFolder({});
  const read = (text) => (write('a.json', text), readRecord(path('a.json')));

  it('gives it whole, also with a BOM', () => expect(read(`\uFEFF${JSON.stringify(whole)}`)).to.eql(whole));

  it('takes a promise whose outcome was handed on', () => {
    const later = record([assuming('A#b', 'null', { call: { ...call, timing: 'promise', handsOn: 'outcome' } })]);
    expect(read(JSON.stringify(later))).to.eql(later);
  });

  it('refuses it where any one part is of the wrong kind', () => {
    let count = 0;
    JSON.stringify(whole, (_, value) => (count++, value));
    for (let broken = 0; broken < count; broken++) {
      let index = 0;
      const text = JSON.stringify(whole, (_, value) => (index++ === broken ? false : value));
      expect(() => read(text), text).to.throw('a.json is damaged: it lacks a version, or some of its fields.');
    }
  });

  it('refuses a shape with one bad path among good ones, and a version that is text', () => {
    const result = { '': ['object'], '.a': 'number' };
    expect(() => read(JSON.stringify(record([assuming('A#b', 'null', { call: { args: [], result } })])))).to.throw(
      'damaged',
    );
    expect(() => read('{"version": "2"}')).to.throw('damaged');
  });

  it('takes only the JSON files of a folder', () => {
    const folder = createFolder({ 'b.json': '', 'a.json': '', 'notes.txt': '' });
    expect(recordFilesIn(folder.folder)).to.eql(['a.json', 'b.json'].map(folder.path));
  });

  it('refuses one that is cut off, gone or newer', () => {
    expect(() => read('{"version": 1')).to.throw('is damaged: it is not JSON. Record that run again');
    expect(() => readRecord(path('gone.json'))).to.throw('ENOENT');
    expect(() => read('{"version": 2}')).to.throw('has version 2, and this release reads version 1. Upgrade');
  });
});
