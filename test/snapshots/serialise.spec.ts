import { createSecretKey } from 'node:crypto';
import { EventEmitter } from 'node:events';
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

  it("leaves out the platform's own symbols, also those that come with use", () => {
    const [target, event] = [new EventTarget(), new Event('a')];
    target.addEventListener('a', () => event.stopImmediatePropagation(), { passive: true });
    target.dispatchEvent(event);
    const used = [event, AbortSignal.any([AbortSignal.timeout(1e6)]), new EventEmitter().on('a', () => {})];
    expect(textOf(used)).not.to.include('Symbol(');
  });

  it("has neither the stack of an error nor a name that is its class's", () => {
    class Declined extends Error {
      name = 'Declined';
      toJSON() {
        return this.stack;
      }
    }
    expect(textOf(new Declined('no'))).to.equal('Declined {\n  "message": "no",\n}');
  });

  it('is given for an event target whose only field is under a symbol', () => {
    expect(textOf(Object.assign(new EventTarget(), { [Symbol('n')]: 1 }))).to.equal(
      'EventTarget {\n  Symbol(n): 1,\n}',
    );
  });

  describe('with toJSON', () => {
    it('has no field twice, and none of a date that a library made', () => {
      const price = { cents: 5, toJSON: () => 5 };
      const day = { zone: 'local', toJSON: () => '1970-01-01T01:00:00.000+01:00', valueOf: () => 0 };
      expect([textOf(price), textOf(day)]).to.eql(['5', '"1970-01-01T01:00:00.000+01:00"']);
    });

    it('has a masked object nowhere else', () => {
      const id = { random: 4711 };
      expect(textOf({ data: { id }, toJSON: () => ({ id }) }, { id: Object })).to.include('"id": [Same as id]');
    });

    it('is not refused for what that leaves out', () => {
      const model = { loading: Promise.resolve(), toJSON: () => 1 };
      expect(textOf(model)).to.equal('{\n  toJSON(): 1,\n  "loading": Promise {},\n}');
    });

    it('has each object once, where all refer to each other', () => {
      const nodes = Array.from({ length: 20 }, (_, id) => ({ toJSON: () => id }));
      for (const node of nodes) node.peers = [...nodes];
      expect(textOf(nodes[0]).match(/toJSON/g)).to.have.length(20);
    });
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
