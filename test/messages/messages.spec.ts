import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeStaticClass, describeStruct, fake, NotMockedError } from '../../src/index.js';
import { createOrders } from '../support/orders.js';
import { expectToPass, failureOf, lines, method, outcomesOf } from '../support/outcomes.js';

function errorOf(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error('nothing was thrown');
}

describe('NotMockedError', () => {
  it('gives the problem, the evidence and the remedy', async () => {
    const error = await failureOf(method(createOrders(), 'total', (target) => target.subtotal(10.4, 'EUR')));
    expect(error).to.be.instanceOf(NotMockedError).and.include({ name: 'NotMockedError', member: 'subtotal' });
    expect(error.message).to.equal(
      lines(
        'subtotal not mocked yet',
        '  It was called as subtotal(10.4, "EUR") while testing Orders#total. Stub it first:',
        "    sinon.stub(target, 'subtotal');",
        "  Or leave it real with the option { keep: ['subtotal'] }.",
      ),
    );
    expect({ ...error }).to.eql({ member: 'subtotal' });
    expect(new NotMockedError('a').message).to.equal('a not mocked yet');
  });

  it('can be renamed, as any error can', () => {
    expect(Object.assign(new NotMockedError('a'), { name: 'Wrapped' }).name).to.equal('Wrapped');
  });

  it("keeps the user's frames in an engine without captureStackTrace, or with Firefox's kind of stack", async () => {
    const { captureStackTrace, prepareStackTrace } = Error;
    const stackWith = (changes) => {
      Object.assign(Error, changes);
      try {
        return errorOf(() => fake('log').info())
          .stack.split('\n')
          .slice(3);
      } finally {
        Object.assign(Error, { captureStackTrace, prepareStackTrace });
      }
    };
    expect(stackWith({ captureStackTrace: undefined })[0]).to.include('messages.spec.ts');
    const frames = ['total@https://shop.example/orders.js:12:34', '@file:///spec.js:1:2'];
    const firefox = lines('Error', 'ada@shop.example:80 is at fault', ...frames);
    expect(stackWith({ prepareStackTrace: () => firefox })).to.eql(frames);
  });

  it("says to stub a sealed target's field on it, and its method on the prototype", () => {
    class Till {
      open = () => {};
      close() {}
      live() {}
    }
    return expectToPass(
      1,
      method(Till, 'live', { bootstrap: () => Object.seal(new Till()) }, (target) => {
        expect(() => target.open()).to.throw("sinon.stub(target, 'open')");
        expect(() => target.close()).to.throw("sinon.stub(Till.prototype, 'close')");
      }),
    );
  });

  it('calls a class anonymous whose name is missing or no text', async () => {
    const classes = [
      class {
        static name = 5;
        live() {}
      },
      class {
        live() {}
      },
    ];
    delete classes[1].name;
    const outcomes = await outcomesOf(() => classes.forEach((Cls) => method(Cls, 'nothing', () => {})()));
    expect(outcomes).to.eql(Array(2).fill("(anonymous) has no method 'nothing'. Choose from: live."));
  });

  it("has a stack that starts at the call and holds none of the library's frames", async () => {
    const { stack, message } = await failureOf(method(createOrders(), 'total', (target) => target.total()));
    const [first, second] = stack.replace(`NotMockedError: ${message}\n`, '').split('\n');
    expect(first).to.match(/^ {4}at Orders\.total .*orders\.ts/);
    expect(second).to.include('messages.spec.ts');
  });

  it('names the method under test in each describer', async () => {
    const Orders = createOrders();
    const struct = { 'a b': () => struct.other(), other() {} };
    const evidence = async (block) =>
      (await failureOf(block)).message
        .split('\n')
        .slice(1, 3)
        .join(' ')
        .replace(/.* testing | +(?= )/g, '');
    const inStruct = (title) => () =>
      describeStruct(struct, title, (describeFunction) => describeFunction('a b', (it) => it('test', struct['a b'])));
    expect(
      await evidence(() =>
        describeStaticClass(Orders, (describeStatic) =>
          describeStatic('rate', (it) => it('test', () => Orders.rate())),
        ),
      ),
    ).to.equal("Orders.rate. Stub it first: sinon.stub(Orders, 'tax');");
    expect(await evidence(inStruct('lib.text'))).to.equal(
      `lib.text["a b"]. Stub it first: sinon.stub(lib.text, 'other');`,
    );
    expect(await evidence(inStruct('lib.the text'))).to.equal(
      `lib.the text["a b"]. Stub it first: sinon.stub(object, 'other');`,
    );
    const Bag = (() =>
      class {
        *[Symbol.iterator]() {
          yield this.a();
        }
        a() {}
      })();
    expect(await evidence(method(Bag, Symbol.iterator, (target) => [...target]))).to.equal(
      "(anonymous)[Symbol.iterator]. Stub it first: sinon.stub(target, 'a');",
    );
  });

  describe('has a line that stubs the member when pasted:', () => {
    const [own, bare, ownField] = [Symbol('Symbol.own'), Symbol(), Symbol('field')];
    class Base {
      hidden() {}
    }
    class Api extends Base {
      field = () => {};
      [ownField] = () => {};
      live() {
        super.hidden();
      }
      hidden() {}
      async load() {}
      'say "it\'s" \\\n'() {}
      [Symbol.iterator]() {}
      [Symbol.for('shared')]() {}
      [own]() {}
      [bare]() {}
      get size() {
        return 1;
      }
      set size(_size) {}
      static open() {}
      static [own]() {}
    }
    const lookUp = (holder, description) =>
      `Object.getOwnPropertySymbols(${holder}).find((key) => key.description === ${description})`;
    const uses = [
      ["target, 'field')", (target) => target.field()],
      ["target, 'load').resolves()", (target) => void target.load().then()],
      [String.raw`target, "say \"it's\" \\\n")`, (target) => target['say "it\'s" \\\n']()],
      ['target, Symbol.iterator)', (target) => target[Symbol.iterator]()],
      ["target, Symbol.for('shared'))", (target) => target[Symbol.for('shared')]()],
      [`target, ${lookUp('Api.prototype', "'Symbol.own'")})`, (target) => target[own]()],
      [`target, ${lookUp('Api.prototype', 'undefined')})`, (target) => target[bare]()],
      [`target, ${lookUp('target', "'field'")})`, (target) => target[ownField]()],
      [`Api, ${lookUp('Api', "'Symbol.own'")})`, () => Api[own]()],
      ["target, 'size').get(() => undefined)", (target) => target.size],
      ["target, 'size').set(() => {})", (target) => (target.size = 2)],
      ["Api, 'open')", () => Api.open()],
      ["Base.prototype, 'hidden')", (target) => target.live()],
      ["Api.prototype, 'load').resolves()", (target) => void target.load(), () => Object.seal(new Api())],
      ["target, 'field')", (target) => target.field(), () => Object.seal(new Api())],
    ];
    for (const [expected, use, bootstrap] of uses) {
      it(expected, () =>
        expectToPass(
          1,
          method(Api, 'live', { accessors: true, bootstrap }, (target) => {
            const line = /^ {4}(sinon\.stub.*)$/m.exec(errorOf(() => use(target)).message)[1];
            expect(line).to.equal(`sinon.stub(${expected};`);
            runInNewContext(line, { sinon, target, Api, Base });
            use(target);
          }),
        ),
      );
    }

    it("on the prototype, for a constructor's own instance", async () => {
      const error = await failureOf(method(Api, 'constructor', () => new Api().hidden()));
      expect(error.message).to.include("sinon.stub(Api.prototype, 'hidden');");
    });

    it('and says how an accessor was used, and offers keep for names only', () =>
      expectToPass(
        1,
        method(Api, 'live', { accessors: true }, (target) => {
          expect(() => target.size).to.throw('\n  It was read while testing Api#live.');
          expect(() => (target.size = [2])).to.throw('\n  It was set to [2] while testing Api#live.');
          expect(errorOf(() => target[own]()).message).not.to.include('keep');
        }),
      ));
  });

  it('prints any argument briefly and safely', async () => {
    const cyclic = { name: 'loop' };
    cyclic.self = cyclic;
    const revoked = Proxy.revocable({}, {});
    revoked.revoke();
    const printed = [
      [cyclic, '{ name: "loop", self: [Circular] }'],
      [10n, '10n'],
      [-0, '-0'],
      [Symbol('s'), 'Symbol(s)'],
      [
        {
          get bad() {
            throw new Error('ran');
          },
          'a-b': null,
        },
        '{ bad: [Getter], "a-b": null }',
      ],
      [revoked.proxy, '[unprintable]'],
      [Array(1e6).fill(1), '[1, 1, 1, 1, 1, 1, …]'],
      ['x'.repeat(1e6), `"${'x'.repeat(59)}…"`],
      [{ a: { b: { c: 1 } } }, '{ a: { b: { … } } }'],
      [new Map([[1, new Set([2])]]), 'Map { 1 => Set { 2 } }'],
      [Buffer.alloc(1e6), 'Buffer(1000000 bytes)'],
      [[new Date(0), new Date(Number.NaN), /a/g], '[1970-01-01T00:00:00.000Z, Invalid Date, /a/g]'],
      [new RangeError('two\nlines'), '[RangeError: two lines]'],
      [Object.create(null), '{}'],
      [Math.max, '[Function max]'],
    ];
    await expectToPass(
      1,
      method(createOrders(), 'total', (target) => {
        for (const [value, text] of [...printed, [target, 'Orders {}']]) {
          expect(() => target.subtotal(value)).to.throw(`subtotal(${text}) while`);
        }
        expect(() => target.subtotal(...Array(1000).fill(0))).to.throw('subtotal(0, 0, 0, 0, 0, 0, …) while');
      }),
    );
  });
});
