import { createSecretKey } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { expect } from 'chai';
import fc from 'fast-check';
import sinon from 'sinon';
import { Masks } from '../../src/snapshots/values/masks.js';
import { Serialiser } from '../../src/snapshots/values/serialise.js';
import { DIFFERENT, SEALED } from '../support/values.js';

const textOf = (value, mask) => new Serialiser({ masks: mask && new Masks(mask) }).print(value);

describe('the text of a value', () => {
  for (const [name, make] of Object.entries(DIFFERENT)) {
    it(`tells apart ${name}`, () => {
      expect(textOf(make(1)))
        .to.equal(textOf(make(1)))
        .and.not.equal(textOf(make(2)));
    });
  }

  for (const [name, make] of Object.entries({
    ...SEALED,
    'a key': () => createSecretKey('a'),
    'an iterator': () => [1].values(),
    'a generator': function* () {},
  })) {
    it(`is refused for ${name}`, () => {
      expect(() => textOf({ a: [make(1)] })).to.throw(/at a\.0 would be stored as empty[^]*addSerializer/);
    });
  }

  it('is given for an instance that holds nothing', () => {
    class Empty {
      static #count = 0;
      #helper() {}
    }
    expect(textOf(new Empty())).to.equal('Empty {}');
  });

  it('is never shared by values that differ', () => {
    const text = fc.constantFrom('', 'a', '"', '\\', '1', 'a",\n  "a', 'undefined');
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 2 },
        fc.oneof(
          text,
          fc.constantFrom(0, -0, 1, 1n, Number.NaN, null, undefined, true),
          fc.nat(1).map((ms) => new Date(ms)),
        ),
        fc.array(tie('value'), { maxLength: 2 }),
        fc.dictionary(text, tie('value'), { maxKeys: 2, noNullPrototype: true }),
        fc.array(tie('value'), { maxLength: 2 }).map((items) => new Set(items)),
        fc.tuple(tie('value'), tie('value')).map((pair) => new Map([pair])),
        fc
          .tuple(fc.constantFrom(Error, RangeError), text, tie('value'))
          .map(([Cls, message, cause]) => new Cls(message, { cause })),
        fc.tuple(text, text).map((pair) => new URLSearchParams([pair])),
        text.map(Object),
        fc.uint8Array({ maxLength: 1, max: 1 }),
      ),
    }));
    const byText = new Map();
    for (const sample of fc.sample(value, { seed: 20_266, numRuns: 5000 })) {
      const printed = textOf(sample);
      if (byText.has(printed)) expect(isDeepStrictEqual(sample, byText.get(printed)), printed).to.equal(true);
      byText.set(printed, sample);
    }
    expect(byText.size).to.be.within(500, 4500);
  });

  describe('with a mask', () => {
    const value = Object.freeze({
      id: 'a1',
      'a.b': 1,
      map: new Map([['at', new Date(Number.NaN)]]),
      blob: new Blob([]),
    });

    it('has placeholders, also for what could not be printed', () => {
      expect(textOf(value, { id: /\d/, 'a.b': sinon.match(1), map: Map, blob: Blob })).to.equal(
        '{\n  "a.b": Matching<match(1)>,\n  "blob": Any<Blob>,\n  "id": Matching</\\d/>,\n  "map": Any<Map>,\n}',
      );
    });

    const refusals = [
      [{ id: Number }, 'The masked value at id should be Any<Number>, but is "a1".'],
      [{ id: /^b/ }, 'should be Matching</^b/>'],
      [{ 'map.*': Date }, 'at map.at should be Any<Date>, but is Invalid Date.'],
      [{ idd: String }, "The mask 'idd' matches nothing in the value. Did you mean 'id'?"],
    ];
    for (const [mask, message] of refusals) {
      it(`is refused: ${message}`, () => expect(() => textOf(value, { blob: Blob, ...mask })).to.throw(message));
    }
  });
});
