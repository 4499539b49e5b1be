import { truncateSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import iconv from 'iconv-lite';
import { casesFrom } from '../../src/files.js';
import { it as itRows } from '../../src/index.js';
import { testsOf } from '../support/outcomes.js';
import { createFolder } from '../support/project.js';

const read = (name, content, options) => casesFrom(createFolder({ [name]: content }).path(name), options);
const readAmong = (files, name) => casesFrom(createFolder(files).path(name));
const column = (text, options) => read('a.csv', text, options).map(({ v }) => v);

describe('casesFrom', () => {
  const rows = [
    { item: 'Café “€”', price: 1.5, sold: true },
    { item: 'two\nlines, "quoted"', price: 1200, sold: false },
  ];
  const table = (d, mark = '.') =>
    `item${d}price${d}sold\nCafé “€”${d}1${mark}5${d}TRUE\n"two\nlines, ""quoted"""${d}1200${d}false\n`;

  describe('gives the same rows', () => {
    const formats = {
      'a.json': JSON.stringify(rows, null, 2),
      'a.jsonl': rows.map((row) => JSON.stringify(row)).join('\n\n'),
      'a.yaml':
        '- item: Café “€”\n  price: 1.5\n  sold: true\n- item: |-\n    two\n    lines, "quoted"\n  price: 1200\n  sold: false\n',
      'a.YML': rows.map((row) => `---\n${JSON.stringify(row)}\n`).join(''),
      'a.CSV': table(','),
      'a.tsv': table('\t'),
    };
    const savings = {
      'UTF-8': (text) => text,
      'a BOM': (text) => `\uFEFF${text}`,
      CRLF: (text) => text.replaceAll('\n', '\r\n'),
      CR: (text) => text.replaceAll('\n', '\r'),
      'UTF-16 LE': (text) => iconv.encode(`\uFEFF${text}`, 'utf-16le'),
      'UTF-16 BE without a BOM': (text) => iconv.encode(text, 'utf-16be'),
      'Windows-1252': (text) => iconv.encode(text, 'windows-1252'),
    };
    for (const [saving, save] of Object.entries(savings)) {
      it(`from every format, saved with ${saving}`, () => {
        for (const [name, text] of Object.entries(formats)) expect(read(name, save(text)), name).to.eql(rows);
      });
    }

    const layouts = {
      'semicolons and decimal commas': table(';', ','),
      'semicolons and decimal points': table(';'),
      tabs: table('\t'),
      'a sep= line': `sep=|\n${table('|')}`,
      'blank rows': `\n,,\n${table(',').replace('TRUE\n', 'TRUE\n\n , ,\n')},,\n`,
      'a title': `Price list\n${table(',')}`,
      'a padded title': `Price list;;\n;;\n${table(';', ',')}`,
      'a title with a comma': `Prices, March\n\n${table(',')}`,
      'a title with a comma above semicolons': `Prices, March\n${table(';', ',')}`,
      'spaces around headers': table(',').replace('item,price', ' item , price\u00a0'),
      'a space after each delimiter': table(', '),
      'an empty last column': table(',').replace(/(sold|TRUE|false)\n/g, '$1,\n'),
    };
    for (const [layout, text] of Object.entries(layouts)) {
      it(`from a table with ${layout}`, () => expect(read('a.csv', text)).to.eql(rows));
    }

    it('from two columns whose decimal commas could be delimiters', () => {
      expect(read('a.csv', 'a;b\n1,5;2\n2,5;3\n')).to.eql([
        { a: 1.5, b: 2 },
        { a: 2.5, b: 3 },
      ]);
    });

    it('with the options in place of guesses', () => {
      expect(
        read('a.csv', iconv.encode('名前|n\n値,a|1', 'shift_jis'), { encoding: 'shift_jis', delimiter: '|' }),
      ).to.eql([{ 名前: '値,a', n: 1 }]);
      expect(column('Title\n\nv\na\nb', { headerLine: 3 })).to.eql(['a', 'b']);
    });
  });

  describe('types a column', () => {
    const cases = [
      ['v\n1\n-2.5\n1e3\n .5 ', [1, -2.5, 1000, 0.5]],
      ['v\n01234\n5', ['01234', '5']],
      ['v\n+4912\n5', ['+4912', '5']],
      ['v\n12345678901234567890\n5', ['12345678901234567890', '5']],
      ['v\n0x1F\nInfinity\n1e999', ['0x1F', 'Infinity', '1e999']],
      ['v\ntrue\n1', ['true', '1']],
      ['v,w\n1,a\n,b', [1, undefined]],
      ['v,w\n x ,a\n,b', [' x ', '']],
      ['v\n1.234', [1.234]],
      ['v\n"1,5"', ['1,5']],
      ['v\n"1,234.50"\n"2,000"', [1234.5, 2000]],
      ['v;w\n1.234,5;a\n1.000;b', [1234.5, 1000]],
      ['v;w\n1,234;0,5', [1.234]],
      ['v;w\n192.168.100.200;a', ['192.168.100.200']],
      ['v\n5" disk', ['5" disk']],
      ['v\n01234', [1234], { columns: { v: Number } }],
      ['v;w\n01,5;a', [1.5], { columns: { v: Number } }],
      ['v\n"1,234"', ['1,234'], { columns: { v: String } }],
      ['v\nfalse\nYes\n0', [false, true, false], { columns: { v: Boolean } }],
      ['v\n12', [12n], { columns: { v: BigInt } }],
      ['v;w\n1,234;a', [1.234], { decimal: ',' }],
      ['v;w\n1,234;a', [1234], { decimal: '.' }],
    ];
    for (const [text, expected, options] of cases) {
      it(JSON.stringify(text), () => expect(column(text, options)).to.eql(expected));
    }
  });

  describe('refuses, with file, line and cause,', () => {
    const bomb = [
      'a0: &a0 [x, x]',
      ...Array.from({ length: 40 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`),
    ].join('\n');
    const cases = [
      ['a.csv', 'a,b\n"x\ny",2\n3', /a\.csv:4: This row has 1 cells, but the header on line 1 has 2/],
      ['a.csv', 'sep=;\na;b\n1;2;3', /a\.csv:3: This row has 3 cells/],
      ['a.csv', 'a;b\n1,5;2\n2,5;3;4', /a\.csv:3: This row has 3 cells/],
      ['a.csv', 'a,b, a\n1,2,3', /a\.csv:1: The header 'a' is repeated/],
      ['a.csv', 'a,,c\n1,2,3', /a\.csv:2: Column 2 has a value, but no name/],
      ['a.csv', 'a,b\n1,2\n"3,4\n', /a\.csv:3: A quote opens here/],
      [
        'a.csv',
        'a;b\n7;x\n1,234;y',
        /a\.csv:3: Cannot read "1,234" in column a: it is ambiguous, and could be 1234 or 1\.234/,
      ],
      ['a.csv', 'a,b\n"1,234",y', /a\.csv:2: .* ambiguous/],
      ['a.csv', 'a;b\n1.5;x\n2,5;y', /a\.csv:3: .* both decimal points and decimal commas/],
      ['a.csv', 'a,b;c\n1,2;3', /a\.csv:1: The delimiter could be "," or ";"/],
      ['a.csv', 'price\n1,5\n2,5', /a\.csv:2: .* headerLine/],
      ['a.csv', 'Title\n\nname\na', /a\.csv:1: .* headerLine/],
      ['a.csv', 'a\n1\nten', /a\.csv:3: Cannot read "ten" in column a: it is not a number/, { columns: { a: Number } }],
      ['a.csv', 'price\n1', /a\.csv:1: .* Did you mean 'price'/, { columns: { prize: Number } }],
      ['a.csv', 'a,b\n', /a\.csv: The file has no rows/],
      ['a.csv', Buffer.from('a\nc\xc3\xa9\nc\xe9', 'latin1'), /a\.csv:3: This line is not UTF-8/],
      ['a.csv', Buffer.from('a\nc\xe9', 'latin1'), /a\.csv:2: This is not utf-8 text/, { encoding: 'utf-8' }],
      ['a.csv', iconv.encode('a\nДобрый день', 'windows-1251'), /a\.csv:2: This looks like neither/],
      ['a.csv', 'name\nsome\0thing else', /a\.csv:2: This is not utf-8 text/],
      ['a.csv', 'a\n1', /The encoding 'klingon' is unknown/, { encoding: 'klingon' }],
      ['a.csv', 'a\n1', /Unknown casesFrom option 'delimeter'/, { delimeter: ';' }],
      ['a.json', '[\n{"a": 1}\n{"a": 2}]', /a\.json:3: This is not valid JSON: comma expected/],
      ['a.json', '{"a": 1,\n"a": 2}', /a\.json:2: The key "a" is repeated/],
      ['a.json', '[\n9007199254740993]', /a\.json:2: 9007199254740993 has more digits/],
      ['a.json', '['.repeat(1e5), /a\.json:1: .* limit of 100 levels/],
      ['a.json', '[]', /no rows/],
      ['a.jsonl', '{}\n\n{', /a\.jsonl:3: This is not valid JSON/],
      ['a.yaml', '- a: 1\n  a: 2', /a\.yaml:2: This is not valid YAML: Map keys must be unique/],
      ['a.yaml', '- 1\n- !!js/function "function () {}"', /a\.yaml:2: .*Unresolved tag/],
      ['a.yaml', '['.repeat(1e5), /a\.yaml:1: .* limit of 100 levels/],
      ['a.yaml', '- &a [*a]', /a\.yaml:1: .* holds itself/],
      ['a.yaml', bomb, /a\.yaml:1: .*limit/],
      ['a.yaml', '- a: 1\n\tb: 2', /a\.yaml:2: .*\s+The line is indented with a tab.* Indent with spaces/],
      ['b.yaml', '- a: |\n\ttext', /b\.yaml:2: .*\s+The line is indented with a tab/],
      ['a.csv', 'a,b\n\n\n1,2\n\n3', /a\.csv:6: This row has 1 cells/],
      ['b.csv', 'a, b\n1, 2\n \n\n3', /b\.csv:5: This row has 1 cells/],
      ['a.yaml', '# nothing', /no rows/],
      ['a.js', 'module.exports = []', /a\.js: This kind of file cannot be read/],
    ];
    for (const [name, content, message, options] of cases) {
      it(String(message), () => expect(() => read(name, content, options)).to.throw(message));
    }

    it('a file past the size limit, a missing one and an empty folder', () => {
      const { path } = createFolder({ 'big.csv': '', 'empty/README.md': '' });
      truncateSync(path('big.csv'), 2 ** 30);
      expect(() => casesFrom(path('big.csv'))).to.throw('larger than the limit of 16 MiB');
      expect(() => casesFrom(path('bug.csv'))).to.throw(/bug\.csv: There is no such file .* Did you mean 'big\.csv'/);
      expect(() => casesFrom(path('empty'))).to.throw('The folder has no case files');
    });
  });

  it('keeps a __proto__ key as data', () => {
    const files = {
      'a.json': '{"__proto__": "x"}',
      'b.yaml': '__proto__: x',
      'c.csv': '__proto__\nx',
      'd.json': '{"$include": "a.json"}',
    };
    for (const row of readAmong(files, '.')) {
      expect([Object.entries(row), Object.getPrototypeOf(row)]).to.eql([[['__proto__', 'x']], Object.prototype]);
    }
  });

  it('reads a folder in name order, by path or URL', () => {
    const { folder } = createFolder({
      'b.yaml': '- 2\n- 3',
      'a.json': '[1]',
      'c.jsonl': '4',
      '.hidden.json': '[9]',
      '~$a.csv': '',
      'notes.md': '',
      'parts/x.json': '[9]',
    });
    expect([casesFrom(folder), casesFrom(pathToFileURL(folder))]).to.eql([
      [1, 2, 3, 4],
      [1, 2, 3, 4],
    ]);
  });

  it('gives each row its own copy of what an alias repeats', () => {
    const copies = read('a.yaml', `- &base { tags: [a] }\n${'- { <<: *base, n: 1 }\n'.repeat(500)}`);
    expect(copies[500]).to.eql({ tags: ['a'], n: 1 });
    expect(copies[1].tags).not.to.equal(copies[2].tags);
  });

  describe('$include', () => {
    const parts = {
      'parts/a.json': '{"a": 1, "b": 1, "c": 1}',
      'parts/b.yaml': '$include: c.json\nb: 2',
      'parts/c.json': '{"c": 2}',
      'parts/list.csv': 'n\n1\n2',
    };

    it('merges files, later ones and the row itself winning', () => {
      const main =
        '- c: 3\n  $include: [parts/a.json, parts/b.yaml]\n- nested: { $include: parts/b.yaml }\n  list: { $include: parts/list.csv }\n- $include: parts/list.csv';
      expect(readAmong({ ...parts, 'main.yaml': main }, 'main.yaml')).to.eql([
        { a: 1, b: 2, c: 3 },
        { nested: { b: 2, c: 2 }, list: [{ n: 1 }, { n: 2 }] },
        { n: 1 },
        { n: 2 },
      ]);
    });

    it('reports cycles, missing files and what cannot be merged', () => {
      const including = (given, own) => () =>
        readAmong(
          {
            ...parts,
            'back.json': '{"$include": "main.json"}',
            'main.json': `[\n${JSON.stringify({ $include: given, ...own })}]`,
          },
          'main.json',
        );
      expect(including('back.json')).to.throw(/back\.json:1: .* cycle: \S*main\.json → \S*back\.json → \S*main\.json/);
      expect(including('gone.json')).to.throw('main.json:2: $include names gone.json');
      expect(including(5)).to.throw('main.json:2: $include takes a path');
      expect(including('parts/list.csv', { n: 1 })).to.throw('main.json:2: parts/list.csv holds no single object');
    });
  });

  it("puts a failing row's file and line in its report", async () => {
    const { folder } = createFolder({
      'a.csv': 'Title\nn,m\n\n1,2',
      'b.json': '[\n\n7]',
      'c.yaml': '# note\n- n: 3',
      'd.jsonl': '\n[4]',
    });
    const tests = await testsOf(() => itRows.each(casesFrom(folder))('row', () => expect.fail()));
    expect(tests.map(({ error }) => /\w\.\w+:\d+\).*/.exec(error.message)[0])).to.eql([
      'a.csv:4): { n: 1, m: 2 }',
      'b.json:3): 7',
      'c.yaml:2): { n: 3 }',
      'd.jsonl:2): [4]',
    ]);
  });
});
