import { expect } from 'chai';
import iconv from 'iconv-lite';
import { casesFrom } from '../../src/files.js';
import { createFolder } from '../support/project.js';

const read = (name, content, options) => casesFrom(createFolder({ [name]: content }).path(name), options);
const asLines = (rows) => [Object.keys(rows[0]), ...rows.map(Object.values)];

describe('a table with more than one reading', () => {
  const settled = [
    ['sql\nSELECT 1\nBEGIN; COMMIT\nBEGIN; ROLLBACK', [['sql'], ['SELECT 1'], ['BEGIN; COMMIT'], ['BEGIN; ROLLBACK']]],
    ['css\na: b; c: d\ne: f; g: h', [['css'], ['a: b; c: d'], ['e: f; g: h']]],
    ['line\nplain\na\tb', [['line'], ['plain'], ['a\tb']]],
    [
      'Customers\nname;city\nAda;London',
      [
        ['name', 'city'],
        ['Ada', 'London'],
      ],
    ],
    [
      'prices\nitem;n\ntea;1',
      [
        ['item', 'n'],
        ['tea', 1],
      ],
    ],
    [
      'a,b\n" x ",x\n"",""\n,\ny,y',
      [
        ['a', 'b'],
        [' x ', 'x'],
        ['', ''],
        ['y', 'y'],
      ],
    ],
    ['a\nx\n""\ny', [['a'], ['x'], [''], ['y']]],
    [
      'Tax cases, March 2024\n\nnet,tax\n10,2',
      [
        ['net', 'tax'],
        [10, 2],
      ],
    ],
    [
      'Tax cases, March, 2024\nnet,tax\n10,2',
      [
        ['net', 'tax'],
        [10, 2],
      ],
    ],
    [
      'Report;2024\n;\nnet;tax\n10;2',
      [
        ['net', 'tax'],
        [10, 2],
      ],
    ],
    [
      'Towns, by name\n\nname,town\nAda,London',
      [
        ['name', 'town'],
        ['Ada', 'London'],
      ],
    ],
    [
      'net,tax\n\n10,2\n5,1',
      [
        ['net', 'tax'],
        [10, 2],
        [5, 1],
      ],
    ],
    [
      'input,expected\n\nabc,error\n1,2',
      [
        ['input', 'expected'],
        ['abc', 'error'],
        ['1', '2'],
      ],
    ],
    [
      ',Report,\na,b,c\n1,2,3',
      [
        ['a', 'b', 'c'],
        [1, 2, 3],
      ],
    ],
    [
      'name,2023,2024\nAda,1,2',
      [
        ['2023', '2024', 'name'],
        [1, 2, 'Ada'],
      ],
    ],
    [
      'a,b\n"x,y\nz",w',
      [
        ['a', 'b'],
        ['x,y\nz', 'w'],
      ],
    ],
    [
      '1,2\n4,5',
      [
        ['a', 'b'],
        [1, 2],
        [4, 5],
      ],
      { header: ['a', 'b'] },
    ],
    [
      '1;2,5\n4;5',
      [
        ['a', 'b'],
        [1, 2.5],
        [4, 5],
      ],
      { header: ['a', 'b'] },
    ],
    [
      '1,2\n4,5',
      [
        ['1', '2'],
        [4, 5],
      ],
      { headerLine: 1 },
    ],
    [
      'a\tb\n"x\t1\n5"\t2',
      [
        ['a', 'b'],
        ['"x', 1],
        ['5"', 2],
      ],
      { quotes: false },
    ],
    [
      'a\tb\n"x\t1\n5"\t2',
      [
        ['a', 'b'],
        ['x\t1\n5', 2],
      ],
      { quotes: true },
    ],
  ];
  for (const [text, lines, options] of settled) {
    it(`is read on evidence: ${JSON.stringify(text)}`, () =>
      expect(asLines(read('a.csv', text, options))).to.eql(lines));
  }

  const doubtful = [
    [',name\n0,Ada\n1,Bob', /:2: Column 1 has a value, but no name/],
    [',name\nx,Ada\ny,Bob', /Column 1 has a value, but no name/],
    ['name,\nAda,1\nBob,2', /Column 2 has a value, but no name/],
    ['1,2,3\n4,5,9', /:1: This looks like a row of data.* header option/],
    ['Ada,1990\nBob,1985', /header option/],
    ['a@b.c,yes\nd@e.f,no', /header option/],
    ['name\nSmith, John\nDoe, Jane', /one column "name"/],
    ['sql\nBEGIN;COMMIT\nSTART;END', /one column "sql".*headerLine/],
    ['Exported by,Ada\nFor,Bob\n\nnet,tax\n10,2', /title above the one on line 4/],
    ['a\tb\n"open\tx\n5"\ty', /:2: A quote here either .* line 3, .* quotes option/],
    ['a,ok\n"open,false\n5",true', /quotes option/],
  ];
  for (const [text, message] of doubtful) {
    it(`is refused, with the way out: ${JSON.stringify(text)}`, () =>
      expect(() => read('a.csv', text)).to.throw(message));
  }
});

describe('a file that is not UTF-8', () => {
  const foreign = {
    shift_jis: ['山田太郎', 'はい'],
    gbk: ['北京', '张三'],
    big5: ['台北'],
    'euc-kr': ['서울'],
    'windows-1251': ['Да', 'Иван'],
    'windows-1253': ['ναι'],
    'windows-1250': ['Wałęsa', 'Łódź'],
    macintosh: ['Müller'],
  };
  for (const [encoding, words] of Object.entries(foreign)) {
    it(`is refused until ${encoding} is named`, () => {
      for (const word of words) {
        const bytes = iconv.encode(`name\n${word}`, encoding);
        expect(() => read('a.csv', bytes), word).to.throw(/a\.csv:2: .*encoding option/);
        expect(read('a.csv', bytes, { encoding })).to.eql([{ name: word }]);
      }
    });
  }

  it('is read as Windows-1252 where its words are Western', () => {
    for (const name of [
      'Größe',
      'São João',
      'créée',
      'l’été',
      '«Æsir»',
      '5 €',
      '20 °C',
      '½',
      'm²',
      '¿Qué?',
      'ÉTÉ',
      'à',
      'Hämäläinen',
      '3×4',
      'µm',
      'Nº 5',
      'Œuvre™',
    ]) {
      expect(read('a.csv', iconv.encode(`name\n${name}`, 'windows-1252'))).to.eql([{ name }]);
    }
  });
});

describe('YAML', () => {
  it('keeps codes as text, and numbers as numbers', () => {
    expect(read('a.yaml', '[01234, +4912345, 12e3456, 1e-999, !!int 012, 0, 0.5, +5, -3, 1e3, 0x1F, .inf]')).to.eql([
      '01234',
      '+4912345',
      '12e3456',
      '1e-999',
      12,
      0,
      0.5,
      5,
      -3,
      1000,
      31,
      Infinity,
    ]);
  });

  it('gives a long list whole, with its aliases and the line of a flaw', () => {
    const text = `# rows\n- &base { tags: [a] }\n${'- { <<: *base, n: 1 } # note\n'.repeat(3000)}`;
    const rows = read('a.yaml', `${text}---\n- last`);
    expect([rows.length, rows[3000], rows.at(-1)]).to.eql([3002, { tags: ['a'], n: 1 }, 'last']);
    expect(() => read('a.yaml', `${text}- *gone\n${text}`)).to.throw(
      'a.yaml:3003: This is not valid YAML: no anchor &gone',
    );
  });
});

describe('includes that multiply', () => {
  it('are refused at the limit', () => {
    const files = Array.from({ length: 9 }, (_, n) => [
      `${n + 1}.json`,
      JSON.stringify({ $include: Array(10).fill(`${n}.json`) }),
    ]);
    const { path } = createFolder({ '0.json': '[{"a": 1}]', ...Object.fromEntries(files) });
    expect(() => casesFrom(path('9.json'))).to.throw('repeat more than the limit');
    const rows = casesFrom(path('2.json'));
    expect([rows.length, new Set(rows).size]).to.eql([100, 100]);
  });
});
