import { EventEmitter } from 'node:events';
import { expect } from 'chai';
import fc from 'fast-check';
import { copyValues } from '../../src/snapshots/values/copy-values.js';
import { render } from '../../src/snapshots/values/rendering.js';

const SYMBOL = Symbol('type');
const formWith = (Class, n) => {
  const form = new Class();
  form.set('a', n);
  return form;
};

/** A class, and how to make one that holds a number or any value. */
const KINDS = {
  object: [Object, (Class, _, a) => Object.assign(new Class(), { a })],
  array: [Array, (Class, _, item) => Class.of(item)],
  map: [Map, (Class, _, item) => new Class([['a', item]])],
  set: [Set, (Class, _, item) => new Class([item])],
  error: [Error, (Class, _, cause) => new Class('a', { cause })],
  event: [CustomEvent, (Class, _, detail) => new Class('a', { detail })],
  emitter: [EventEmitter, (Class, _, a) => Object.assign(new Class(), { a })],
  target: [EventTarget, (Class, _, a) => Object.assign(new Class(), { a })],
  message: [MessageEvent, (Class, n) => new Class('a', { origin: `${n}` })],
  exception: [DOMException, (Class, n) => new Class(`${n}`)],
  date: [Date, (Class, n) => new Class(n)],
  pattern: [RegExp, (Class, n) => new Class(n)],
  number: [Number, (Class, n) => new Class(n)],
  text: [String, (Class, n) => new Class(n)],
  url: [URL, (Class, n) => new Class(`a:${n}`)],
  query: [URLSearchParams, formWith],
  headers: [Headers, formWith],
  form: [FormData, formWith],
  bytes: [Uint8Array, (Class, n) => new Class([n])],
  buffer: [ArrayBuffer, (Class, n) => new Class(n)],
  view: [DataView, (Class, n) => new Class(new ArrayBuffer(n))],
  format: [Intl.NumberFormat, (Class, n) => new Class('en', { maximumFractionDigits: n })],
  controller: [
    AbortController,
    (Class, n) => {
      const controller = new Class();
      controller.abort(n);
      return controller;
    },
  ],
};

const own = (key, enumerable) => (object, value) =>
  Object.defineProperty(object, key, { value, enumerable, writable: true });
/** The ways in which an object can hold one more value. */
const PLACES = {
  name: own('total', true),
  digits: own('007', true),
  symbol: own(SYMBOL, true),
  hidden: own('total', false),
  inherited: (object, total) =>
    Object.setPrototypeOf(object, Object.assign(Object.create(Object.getPrototypeOf(object)), { total })),
};
const CLASSES = {
  plain: (Base) => Base,
  subclass: (Base) => class Special extends Base {},
  'constant toJSON': (Base) =>
    class Special extends Base {
      toJSON() {
        return 'json';
      }
    },
  'toJSON of a field': (Base) =>
    class Special extends Base {
      toJSON() {
        return { total: this.total };
      }
    },
};

const keyOf = (table) => fc.constantFrom(...Object.keys(table));
const { recipe } = fc.letrec((tie) => ({
  inner: fc.oneof({ maxDepth: 1 }, fc.nat(1), tie('recipe')),
  recipe: fc.record({
    kind: keyOf(KINDS),
    cls: keyOf(CLASSES),
    place: keyOf(PLACES),
    n: fc.nat(1),
    item: tie('inner'),
    field: tie('inner'),
  }),
}));

function build(plan) {
  if (typeof plan === 'number') return plan;
  const [Base, make] = KINDS[plan.kind];
  return PLACES[plan.place](make(CLASSES[plan.cls](Base), plan.n, build(plan.item)), build(plan.field));
}

/** Each recipe that differs from this one in one way. */
function* neighboursOf(plan) {
  if (typeof plan === 'number') return yield plan + 1;
  yield { ...plan, n: plan.n + 1 };
  for (const cls of Object.keys(CLASSES)) yield { ...plan, cls };
  for (const place of Object.keys(PLACES)) yield { ...plan, place };
  for (const item of neighboursOf(plan.item)) yield { ...plan, item };
  for (const field of neighboursOf(plan.field)) yield { ...plan, field };
}

describe('an update to the current format', () => {
  for (const format of [1, 2, 'jest']) {
    it(`tells apart all that format ${format} did, and is advised where it tells more`, () => {
      const seen = { toldApart: 0, hidden: 0 };
      fc.assert(
        fc.property(recipe, (plan) => {
          const before = render(format, build(plan));
          expect(before.current, before.loss).to.be.a('string');
          for (const neighbour of neighboursOf(plan)) {
            const after = render(format, build(neighbour));
            const isSameKind = neighbour.cls === plan.cls && neighbour.place === plan.place;
            if (after.texts[0] !== before.texts[0]) {
              seen.toldApart++;
              expect(after.current, `${before.texts[0]}\nand\n${after.texts[0]}`).not.to.equal(before.current);
            } else if (isSameKind && typeof plan.field === 'number' && neighbour.field !== plan.field) {
              seen.hidden++;
              expect(before.loss, before.current).to.be.a('string');
            }
          }
        }),
        { seed: 20_231, numRuns: 200 },
      );
      expect(Math.min(seen.toldApart, seen.hidden)).to.be.above(20);
    });
  }
});

describe('a field', () => {
  const plans = Object.keys(KINDS).flatMap((kind) =>
    Object.keys(CLASSES).flatMap((cls) => Object.keys(PLACES).map((place) => ({ kind, cls, place, n: 1, item: 1 }))),
  );

  it('is printed, whatever holds it and however', () => {
    for (const plan of plans) {
      expect(render(3, build({ ...plan, field: 4711 })).current, JSON.stringify(plan)).to.include('4711');
    }
  });

  it('is kept as it was at a call', () => {
    for (const plan of plans.filter(({ cls }) => !cls.includes('toJSON'))) {
      const field = { n: 4711 };
      const argument = PLACES[plan.place](KINDS[plan.kind][1](CLASSES[plan.cls](KINDS[plan.kind][0]), 1, 1), field);
      const { values, states } = copyValues([argument]);
      field.n = 0;
      expect(render(3, values[0], { states }).current, JSON.stringify(plan)).to.include('4711');
    }
  });
});
