import { expect } from 'chai';
import { it as itRows, row, table } from '../../src/index.js';
import { expectToPass, outcomesOf } from '../support/outcomes.js';

describe('table', () => {
  it('names the cells of arrays, and keeps their marks', async () => {
    const rows = table([['net', 'tax'], [10, 2], row.skip([5, 0])]);
    expect(rows[0]).to.eql({ net: 10, tax: 2 });
    expect(await outcomesOf(() => itRows.each(rows)('$net', () => {}))).to.eql(['passed', 'pending']);
  });

  it('reads bare text, column by column', () => {
    const text = String.raw`
      | unit price | zip   | note    | json |
      | ---------- | ----- | ------- | ---- |
      | 1.5        | 01234 | a \| b  | "1"  |
      |            | 5     | true    | [1]  |`;
    expect(table(text)).to.eql([
      { 'unit price': 1.5, zip: '01234', note: 'a | b', json: '1' },
      { 'unit price': undefined, zip: '5', note: 'true', json: [1] },
    ]);
  });

  it('is what a template with no cells stands for', () =>
    expectToPass(1, () =>
      itRows.each`
        a | b
        1 | two
      `('row', (cells) => expect(cells).to.eql({ a: 1, b: 'two' })),
    ));

  it('refuses a header or a row that does not fit', () => {
    expect(() => table([[1, 2]])).to.throw('distinct column names, but got [1, 2]');
    expect(() => table('a | a')).to.throw('distinct column names');
    expect(() => table('a | b\n1')).to.throw('Row 1 of the table must have 2 cells');
  });
});
