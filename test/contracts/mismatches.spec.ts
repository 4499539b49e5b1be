import { expect } from 'chai';
import sinon from 'sinon';
import { Evidence } from '../../src/contracts/evidence.js';
import { mismatchesOf } from '../../src/contracts/mismatches.js';
import { observeCall } from '../../src/contracts/recording/observe-call.js';
import { shapeOf } from '../../src/contracts/recording/shape-of.js';
import { fake, getFakeInstance, NotMockedError } from '../../src/index.js';
import { nextTask } from '../support/outcomes.js';

class NotFound extends Error {}
class Gone extends NotFound {}
class Chain {}
class User {
  name = 'Ada';
  get age() {
    throw new Error('ran');
  }
}
const gives = (value, ...args) => [() => value, args];
const resolves = (value) => [async () => value, []];
const throws = (error) => [
  () => {
    throw error;
  },
  [],
];
const rejects = (error) => [() => Promise.reject(error), []];
const takes = (...args) => gives(1, ...args);
const coded = (code, error = new Error()) => Object.assign(error, { code });

async function shapesOf(calls, stubbedOn) {
  const shapes = [];
  for (const [fn, args] of calls) {
    try {
      observeCall(args, fn, { stubbedOn }, (shape) => shapes.push(shape));
    } catch {}
  }
  await nextTask();
  return JSON.parse(JSON.stringify(shapes));
}

async function verdictOn(stubbed, real, required = 0) {
  const [stub] = await shapesOf([stubbed], new Chain());
  const found = mismatchesOf(stub, new Evidence([{ calls: await shapesOf(real), required }]));
  return found.map(({ kind, assumed, shown }) => `${kind}: ${assumed} / ${shown}`).join('; ');
}

describe('a stub against its method', () => {
  const findings = [
    [gives({ year: 1 }), [gives(new Date(0))], 'result: gives an object / gives a Date'],
    [gives(1), [resolves(1)], 'timing: returns or throws at once / gives a promise'],
    [rejects(new Error()), [gives(1), throws(new Error())], 'timing: gives a promise / returns or throws at once'],
    [gives(null), [gives(undefined), gives(1)], 'result: gives null / gives a number or undefined'],
    [gives(undefined), [gives(null)], 'result: gives undefined / gives null'],
    [gives(1), [throws(new Error())], 'result: gives a number / gives no result'],
    [resolves('a'), [resolves(new Date())], 'result: gives a string / gives a Date'],
    [gives({ a: 1 }), [gives([{ a: 1 }])], 'result: gives an object / gives a list'],
    [gives([{ a: 1 }]), [gives({ a: 1 })], 'result: gives a list / gives an object'],
    [gives({ a: 1, size: 1 }), [gives(new Map())], 'result: gives an object / gives a Map'],
    [gives(/a/), [gives({})], 'result: gives a RegExp / gives an object'],
    [gives(coded(1)), [gives(coded('a'))], 'result: gives a number at result.code / gives a string at result.code'],
    [gives(Buffer.alloc(1)), [gives(new Error())], 'result: gives bytes / gives an Error'],
    [
      gives({ a: { b: { c: 1 } } }),
      [gives({ a: { b: { d: 1, e: 1 } } })],
      'result: gives the key result.a.b.c / has the keys d, e there',
    ],
    [
      gives({ a: { b: 1 }, ab: 1 }),
      [gives({ ab: '' })],
      'result: gives the key result.a / has the key ab there; result: gives a number at result.ab / gives a string at result.ab',
    ],
    [gives([]), [gives(new Map())], 'result: gives a list / gives a Map'],
    [
      gives(Promise.resolve({ a: new URL('a:b') })),
      [resolves({ a: new Set() })],
      'result: gives a URL at result.a / gives a Set at result.a',
    ],
    [
      gives([Promise.resolve()]),
      [gives([new WeakMap()])],
      'result: gives a Promise at result[] / gives an object at result[]',
    ],
    [gives({ a: [1] }), [gives({ a: [] })], 'result: gives a number at result.a[] / has only empty lists there'],
    [
      gives({ a: { z: 1 } }),
      [gives({ a: { b: 1 }, c: { d: 1 }, long: 1 })],
      'result: gives the key result.a.z / has the key b there',
    ],
    [
      gives({ z: 1 }),
      [gives(Object.fromEntries([...'abcdefgh'].map((key) => [key, 1])))],
      'result: gives the key result.z / has the keys a, b, c, d, e, f, g, h there',
    ],
    [throws(Object.create(null)), [gives(1)], 'error: fails with Object / never fails'],
    [gives({ a: 1 }), [gives({})], 'result: gives the key result.a / has no keys there'],
    [gives({ a: undefined }), [gives({ a: 1 })], 'result: gives undefined at result.a / gives a number at result.a'],
    [
      gives([{ id: 1 }]),
      [gives([{ id: 'a' }])],
      'result: gives a number at result[].id / gives a string at result[].id',
    ],
    [gives([undefined]), [gives([])], 'result: gives undefined at result[] / has only empty lists there'],
    [
      gives({ fullName: '' }),
      [gives(new User())],
      'result: gives the key result.fullName / has the keys age, name there',
    ],
    [
      gives({ z: 1 }),
      [gives(Object.fromEntries([...'abcdefghi'].map((key) => [key, 1])))],
      'result: gives the key result.z / has the keys a, b, c, d, e, f, g, h, … there',
    ],
    [gives(new User()), [gives({ name: 1 })], 'result: gives a string at result.name / gives a number at result.name'],
    [throws(new NotFound()), [gives(1)], 'error: fails with NotFound / never fails'],
    [
      throws(new Gone()),
      [throws(new RangeError()), throws(new NotFound())],
      'error: fails with Gone / fails with NotFound or RangeError',
    ],
    [
      rejects(coded('ENOENT')),
      [rejects(coded(5))],
      'error: fails with Error (code ENOENT) / fails with Error (code 5)',
    ],
    [
      throws(coded('z')),
      [...'ihgfedcbaa'].map((code) => throws(coded(code))),
      `error: fails with Error (code z) / fails with ${[...'abcdefgh'].map((code) => `Error (code ${code})`).join(' or ')} or …`,
    ],
    [
      gives((function* () {})()),
      [gives((async function* () {})())],
      'result: gives a generator / gives an async generator',
    ],
    [gives({ a: [[1]] }), [gives({ a: [1] })], 'result: gives a list at result.a[] / gives a number at result.a[]'],
    [throws('text'), [throws(Object.create(null))], 'error: fails with string / fails with Object'],
    [rejects(new RangeError()), [rejects(new NotMockedError('a'))], 'error: fails with RangeError / never fails'],
    [takes('a', 1), [takes('b', { net: 1 })], 'arguments: takes a number as argument 2 / gets an object there'],
    [takes(() => {}), [takes()], 'arguments: takes a function as argument 1 / gets undefined there'],
    [
      takes({ a: 1 }),
      [takes({ b: { a: 1 } }), takes(1)],
      'arguments: takes an object with the key a as argument 1 / gets objects with the key b there',
    ],
    [takes(), [takes(1)], 'arguments: takes undefined as argument 1 / gets a number there', 1],
  ];
  for (const [stubbed, real, expected, required] of findings) {
    it(`is found: ${expected}`, async () => expect(await verdictOn(stubbed, real, required)).to.equal(expected));
  }

  const sound = {
    'other values': [gives(1, 'a'), gives(2, 'b')],
    'either timing, where both are shown': [resolves(1), gives(1), resolves(2)],
    'fewer keys': [gives({ a: 1 }), gives({ a: 2, b: 3 })],
    'keys that different tests show': [gives({ a: 1, b: 1 }), gives({ a: 1 }), gives({ b: 1 })],
    'a key that holds undefined': [gives({ a: undefined }), gives({})],
    'a fourth level': [gives({ a: { b: { c: { d: 1 } } } }), gives({ a: { b: { c: {} } } })],
    'ids as keys': [gives({ u123: 1, 'a@b': 1 }), gives({ 7: 1 })],
    'a plain object for an instance': [gives({ name: '', age: { years: 1 } }), gives(new User())],
    "a plain object for one of the platform's": [
      gives([{ getTime() {} }, { message: '', other: 1 }]),
      gives([new Date(), new Error()]),
    ],
    'its own object, in another state': [gives(Object.assign(new Chain(), { a: 1 })), gives(new Chain())],
    'a plain object for bytes': [gives({ toString() {} }), gives(Buffer.alloc(1))],
    'a fake as the error': [throws(fake('error')), gives(1)],
    'errors with other fields as arguments': [takes(coded(1, Object.create(Error.prototype))), takes(new Error('a'))],
    'an empty list': [gives([]), gives([1])],
    'a plain Error': [throws(new Error()), gives(1)],
    'a base of the class': [throws(new NotFound()), throws(coded(1, new Gone()))],
    'a code on another class': [throws(coded('E')), throws(coded('E', new Gone()))],
    'a fake or a double': [gives({ a: fake('a'), b: sinon.stub() }, fake('c')), gives({}, 1)],
    'a fake in its own tests': [gives({ a: 1 }, { b: 1 }), gives(fake('a'), fake('b'))],
    'a thenable, which is not run': [resolves(1), gives({ then: expect.fail })],
    'one key in common': [takes({ a: 1, b: 1 }), takes({ b: '' })],
    'an empty object as an argument': [takes({}), takes({ b: 1 })],
    'a getter in common': [takes({ age: 1 }), takes(new User())],
    'lists of other things as arguments': [takes([1]), takes(['a'])],
    'an optional argument left out': [takes(1, undefined), takes(1, 2)],
  };
  for (const [name, [stubbed, ...real]] of Object.entries(sound)) {
    it(`is no finding: ${name}`, async () =>
      expect(await verdictOn(stubbed, real, name.includes('optional') ? 1 : 0)).to.equal(''));
  }
});

describe('a shape', () => {
  it('is taken at the moment of the call', async () => {
    const [argument, result] = [{ a: 1 }, { b: 1 }];
    const shapes = [];
    await observeCall(
      [argument],
      async () => (delete argument.a, result),
      {},
      (shape) => shapes.push(shape),
    );
    delete result.b;
    expect(shapes).to.eql([
      { args: [{ '': ['object'], '.a': ['number'] }], timing: 'promise', result: { '': ['object'], '.b': ['number'] } },
    ]);
  });

  it('runs no getter and no trap', () => {
    const trapped = new Proxy({}, new Proxy({}, { get: expect.fail }));
    const value = {
      get a() {
        return expect.fail();
      },
      b: trapped,
      c: Object.create(trapped),
    };
    expect(shapeOf(value)).to.eql({ '': ['object'], '.a': ['any'], '.b': ['any'], '.c': ['any'] });
  });

  it('keeps a key that is a name, and no key that may be data', () => {
    const value = { line2: 1, user123: 'a', stack: true };
    expect(shapeOf(value)).to.eql({ '': ['object'], '.line2': ['number'], '.*': ['string'], '.stack': ['boolean'] });
  });

  it("has an error's fields but not its stack, and the gaps of a list", () => {
    expect(Object.keys(shapeOf(coded(1, new Error('a')), new Chain()))).to.eql(['', '.message', '.code']);
    expect(shapeOf(Array(1))).to.eql({ '': ['list'], '[]': ['undefined'] });
  });

  it('has the inherited members of an instance, unless a stub gave it', () => {
    expect(Object.keys(shapeOf(new User()))).to.eql(['', '.name', '.age']);
    expect(Object.keys(shapeOf(new User(), new Chain()))).to.eql(['', '.name']);
    expect(Object.keys(shapeOf(Object.create(null)))).to.eql(['']);
  });

  it('has no fields of the struct that a stub stands on, and all of another plain object', () => {
    const struct = { a: 1 };
    expect([struct, { b: 1 }].map((value) => Object.keys(shapeOf(value, struct)))).to.eql([[''], ['', '.b']]);
  });

  it('takes a faked instance and a mock function for anything', () => {
    const mocks = [getFakeInstance(Chain), Object.assign(() => {}, { mock: {} })];
    expect(shapeOf(mocks)).to.eql({ '': ['list'], '[]': ['any'] });
  });

  it('lists up to 200 keys', () => {
    const value = Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`-${n}`, n]));
    expect(shapeOf(value)).to.eql({ '': ['object'], '.*': ['number'] });
  });

  it('stays small for cycles and huge values', () => {
    const loop = [];
    loop.push(loop);
    expect(Object.keys(shapeOf(loop, new Chain()))).to.eql(['', '[]', '[][]', '[][][]']);
    expect(shapeOf(Array(1e7).fill(1), new Chain())).to.eql({ '': ['list'], '[]': ['number', 'any'] });
    expect(shapeOf(Object.fromEntries(Array.from({ length: 300 }, (_, n) => [n, n])), new Chain())).to.eql({
      '': ['object', 'any'],
    });
  });

  it('is not kept for a call that an unmocked one broke off', async () => {
    expect(await shapesOf([throws(new NotMockedError('a'))], new Chain())).to.eql([]);
  });
});
