import assert from 'node:assert';
import { AsyncResource } from 'node:async_hooks';
import { EventEmitter } from 'node:events';
import { Readable } from 'node:stream';
import { inspect } from 'node:util';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeClass, describeStaticClass, describeStruct } from '../../src/index.js';
import { createOrders } from '../support/orders.js';
import { expectToPass, failureOf, lines, method, nextTask, outcomesOf } from '../support/outcomes.js';

const expectGuarded = (name, call) => expect(call).to.throw(`${name} not mocked yet`);

describe('what is guarded', () => {
  describe('methods', () => {
    it('guards own, inherited and oddly named ones', async () => {
      const secret = Symbol('secret');
      class Base {
        inherited() {}
      }
      class Api extends Base {
        live() {}
        delete() {}
        'GET /users'() {}
        [secret]() {}
      }
      const bodies = ['inherited', 'delete', 'GET /users', secret].map((key) => (target) => target[key]());
      expect(await outcomesOf(method(Api, 'live', ...bodies))).to.eql(
        ['inherited', 'delete', 'GET /users', 'Symbol(secret)'].map((name) => `${name} not mocked yet`),
      );
    });

    it('guards calls through super, bound copies and foreign receivers', () => {
      class Base {
        wipe() {}
      }
      class Child extends Base {
        copies = { wipe: this.wipe.bind(this) };
        reset() {
          super.wipe();
        }
      }
      return expectToPass(
        1,
        method(Child, 'reset', (target) => {
          const { wipe } = target;
          for (const call of [() => target.reset(), target.copies.wipe, wipe, () => wipe.call({})]) {
            expectGuarded('wipe', call);
          }
          expectGuarded('wipe', () => Base.prototype.wipe());
        }),
      );
    });

    it('keeps the method under test real, with its super and its recursion', () => {
      class Base {
        count(n) {
          return n === 0 ? 0 : 1 + this.count(n - 1);
        }
      }
      class Child extends Base {
        count(n) {
          return super.count(n) * 2;
        }
        static count() {}
      }
      return expectToPass(
        1,
        method(Child, 'count', (target) => {
          expect(target.count(2)).to.equal(6);
          expectGuarded('count', () => Child.count());
        }),
      );
    });

    it('leaves other instances real', () => {
      const Orders = createOrders();
      class Special extends Orders {}
      return expectToPass(
        1,
        method(Orders, 'total', () => expect([new Orders().subtotal(), new Special().subtotal()]).to.eql([10, 10])),
      );
    });

    it('guards the subclass that bootstrap makes, whichever it is', () => {
      class Shape {
        describe() {}
      }
      const made = [];
      const bootstrap = () => {
        made.push(
          class extends Shape {
            area() {
              return 1;
            }
          },
        );
        return new (made.at(-1))();
      };
      const check = (target) => expectGuarded('area', () => target.area());
      return expectToPass(2, method(Shape, 'describe', { bootstrap }, check, check)).then(() => {
        for (const Made of made) expect(Function.prototype.toString.call(Made.prototype.area)).to.include('return 1');
      });
    });

    it('guards a target that is no instance of the class', () => {
      const bootstrap = () => Object.assign(Object.create(null), { total() {}, other() {} });
      return expectToPass(
        1,
        method(createOrders(), 'total', { bootstrap }, (target) => expectGuarded('other', () => target.other())),
      );
    });
  });

  describe('statics', () => {
    it('guards them on the class under test alone', () => {
      const Base = createOrders();
      class Middle extends Base {
        static own() {
          return 'own';
        }
      }
      class Sub extends Middle {}
      return expectToPass(
        1,
        method(Middle, 'subtotal', () => {
          expectGuarded('own', () => Middle.own());
          expectGuarded('tax', () => Middle.tax());
          expectGuarded('own', () => [1].map(Middle.own));
          expect([Base.tax(), Sub.tax(), Sub.own()]).to.eql([2, 2, 'own']);
        }),
      );
    });

    it('leaves instances real in a static block', () => {
      const Orders = createOrders();
      return expectToPass(1, () =>
        describeClass(Orders, assert.fail, (describeMethod) =>
          describeMethod.static('rate', (it) =>
            it('test', () => {
              expectGuarded('tax', () => Orders.rate());
              const { subtotal } = new Orders();
              expect(subtotal()).to.equal(10);
            }),
          ),
        ),
      );
    });

    it('guards a struct without a prototype', async () => {
      const struct = Object.assign(Object.create(null), { live() {}, other() {} });
      const outcomes = await outcomesOf(() =>
        describeStruct(struct, 'lib', (describeFunction) =>
          describeFunction('live', (it) => it('test', () => struct.other())),
        ),
      );
      expect(outcomes).to.eql(['other not mocked yet']);
    });

    it("guards a struct's own and inherited functions", () => {
      const Orders = createOrders();
      const struct = Object.assign(new Orders(), { live: () => 1, other: () => 2 });
      return expectToPass(1, () =>
        describeStruct(struct, 'struct', (describeFunction) =>
          describeFunction('live', (it) =>
            it('test', () => {
              expect([struct.live(), new Orders().total()]).to.eql([1, 12]);
              expectGuarded('other', () => struct.other());
              expectGuarded('subtotal', () => struct.subtotal());
            }),
          ),
        ),
      );
    });
  });

  describe('fields', () => {
    it('guards functions, but not doubles or constructors', () => {
      function Point(x) {
        this.x = x;
        this.madeBy = new.target;
      }
      function Compiled() {}
      Compiled.prototype.run = () => {};
      function Derived() {}
      Derived.prototype = Object.create(Error.prototype, { constructor: { value: Derived } });
      const classes = { Empty: class {}, Frozen: Object.freeze(class {}), Map, Proxy: Symbol, Compiled, Derived };
      class Ui {
        render = () => 'real';
        *#rows() {}
        rows = this.#rows;
        frozen = Object.freeze(function () {});
        now = sinon.stub().returns(5);
        Point = Point;
        constructor() {
          Object.assign(this, classes);
        }
        paint() {}
      }
      return expectToPass(
        1,
        method(Ui, 'paint', (target) => {
          for (const name of ['render', 'rows', 'frozen', 'Point']) expectGuarded(name, () => target[name]());
          expect(target.now()).to.equal(5);
          expect({ ...new target.Point(1) }).to.eql({ x: 1, madeBy: Point });
          class Sub extends target.Point {}
          expect(new Sub().madeBy).to.equal(Sub);
          expect(target).to.include(classes);
        }),
      );
    });

    it('takes a proxied class for a constructor, and a function that speaks of classes for none', () => {
      const Plugin = new Proxy(class {}, {});
      class Host {
        Plugin = Plugin;
        kind = function () {
          return 'class of its own';
        };
        live() {}
      }
      return expectToPass(
        1,
        method(Host, 'live', (target) => {
          expect(target.Plugin).to.equal(Plugin);
          expectGuarded('kind', () => target.kind());
        }),
      );
    });

    it("leaves an ES5 class's constructor in place", () => {
      function Base() {}
      return expectToPass(
        1,
        method(Base, 'constructor', (target) => expect(target.constructor).to.equal(Base)),
      );
    });

    it('keeps a field under test real, bound or not', () => {
      class Ui {
        render = () => this.click();
        constructor() {
          this.click = this.click.bind(this, 'left');
        }
        click(button, times) {
          return `${button} ${times}`;
        }
      }
      return expectToPass(2, () => {
        method(Ui, 'render', (target) => expectGuarded('click', () => target.render()))();
        method(Ui, 'click', (target) => expect(target.click(2)).to.equal('left 2'))();
      });
    });
  });

  describe("the platform's classes", () => {
    const bases = [
      [Map, (target) => target.set(1, 2).size === 1],
      [Error, (target) => target.hasOwnProperty('stack')],
      [EventEmitter, (target) => target.on('a', () => {}).emit('a')],
      [EventTarget, (target) => target.dispatchEvent(new Event('a'))],
      [URLSearchParams, (target) => !target.has('a')],
      [Intl.Collator, (target) => target.resolvedOptions().usage === 'sort'],
      [Readable, (target) => target.pause().isPaused()],
      [AsyncResource, (target) => target.runInAsyncScope(() => true), 'type'],
    ];
    for (const [Base, works, arg] of bases) {
      it(`leaves ${Base.name} real`, () => {
        class Own extends Base {
          live() {}
          sibling() {}
        }
        const before = Object.getOwnPropertyDescriptors(Base.prototype);
        return expectToPass(
          1,
          method(Own, 'live', { bootstrap: () => new Own(Base === URLSearchParams ? '' : arg) }, (target) => {
            expect(works(target)).to.equal(true);
            expectGuarded('sibling', () => target.sibling());
            expect(Object.getOwnPropertyDescriptors(Base.prototype)).to.eql(before);
          }),
        );
      });
    }

    it("is not fooled by a user's class with a platform name, a global or a proxy", async () => {
      const create = (name) =>
        ({
          [name]: class {
            emit() {}
          },
        })[name];
      const bases = [create('EventEmitter'), create('URL'), create('UsersGlobal'), new Proxy(create('Proxied'), {})];
      bases[3].prototype.constructor = bases[3];
      globalThis.UsersGlobal = bases[2];
      const outcomes = await outcomesOf(() => {
        for (const Base of bases) method(class extends Base {}, 'constructor', (target) => target.emit())();
      }).finally(() => delete globalThis.UsersGlobal);
      expect(outcomes).to.eql(Array(4).fill('emit not mocked yet'));
    });

    it('guards one that is itself under test', () =>
      expectToPass(1, () =>
        describeStaticClass(Intl.Collator, (describeStatic) =>
          describeStatic('constructor', (it) =>
            it('test', () => expectGuarded('supportedLocalesOf', () => Intl.Collator.supportedLocalesOf('en'))),
          ),
        ),
      ));

    it('is not fooled by a class that quotes native code', () => {
      class Polyfill {
        text() {
          return 'function text() { [native code] }';
        }
      }
      return expectToPass(
        1,
        method(class extends Polyfill {}, 'constructor', (target) => expectGuarded('text', () => target.text())),
      );
    });

    it("knows a DOM emulator's classes", () => {
      class FakeElement {
        append() {
          return 'real';
        }
      }
      Object.defineProperty(FakeElement.prototype, Symbol.toStringTag, { value: 'FakeElement' });
      globalThis.FakeElement = FakeElement;
      const block = method(class extends FakeElement {}, 'constructor', (target) =>
        expect(target.append()).to.equal('real'),
      );
      return expectToPass(1, block).finally(() => delete globalThis.FakeElement);
    });
  });

  describe('printing', () => {
    const hooks = [
      'toString',
      'toJSON',
      'valueOf',
      'inspect',
      Symbol.toPrimitive,
      inspect.custom,
      Symbol.for('chai/inspect'),
      Symbol.for('Deno.customInspect'),
    ];
    class User {
      id() {
        return 1;
      }
      call(key) {
        return this[key]();
      }
      async later() {
        await nextTask();
        return JSON.stringify(this);
      }
      async laterByName() {
        await nextTask();
        return this.toString();
      }
      async self() {
        return this;
      }
      get [Symbol.toStringTag]() {
        return `User${this.id()}`;
      }
    }
    for (const key of hooks) {
      User.prototype[key] = function () {
        return `user ${this.id()}`;
      };
    }

    it('is real for the test, and guarded for the method under test', () =>
      expectToPass(
        1,
        method(User, 'call', { accessors: true }, async (target) => {
          for (const key of hooks) {
            expect(target[key]()).to.equal('user 1');
            expectGuarded(String(key), () => target.call(key));
          }
          await nextTask();
          expect(Object.prototype.toString.call(target)).to.equal('[object User1]');
          expectGuarded('id', () => target.id());
        }),
      ));

    it('tells them apart after an await', async () => {
      const print = (target) => nextTask().then(() => expect(JSON.stringify(target)).to.equal('"user 1"'));
      const outcomes = await outcomesOf(() => {
        method(User, 'later', (target) => target.later(), print)();
        method(User, 'later', (target) => target.later().catch(() => {}) && void JSON.stringify(target))();
        method(User, 'laterByName', (target) => target.laterByName())();
        method(User, 'self', (target) => target.self().then(print))();
      });
      expect(outcomes).to.eql(['toJSON not mocked yet', 'passed', 'passed', 'toString not mocked yet', 'passed']);
    });

    it('guards the siblings of a hook that is under test', async () => {
      expect(await outcomesOf(method(User, 'toString', (target) => target.toString()))).to.eql(['id not mocked yet']);
    });

    it('leaves the target equal to a real instance', () => {
      class Point {
        x = 1;
        move() {}
      }
      return expectToPass(
        1,
        method(Point, 'move', (target) => assert.deepStrictEqual(target, new Point())),
      );
    });
  });

  describe('accessors', () => {
    class Cart {
      static reads = 0;
      #items = [1, 2];
      get size() {
        Cart.reads++;
        return this.#items.length;
      }
      set size(size) {
        this.#items.length = size;
      }
      static get limit() {
        throw new Error('never read');
      }
      clear() {}
    }

    it('are real by default, and never run by the set-up', () =>
      expectToPass(
        1,
        method(Cart, 'clear', (target) => {
          expect(Cart.reads).to.equal(0);
          target.size = 1;
          expect(target.size).to.equal(1);
        }),
      ));

    it('are guarded on request, and take stubs and spies', () =>
      expectToPass(
        4,
        method(
          Cart,
          'clear',
          { accessors: true },
          (target) => {
            expectGuarded('size', () => target.size);
            expectGuarded('size', () => (target.size = 1));
            expectGuarded('limit', () => Cart.limit);
          },
          (target) => sinon.stub(target, 'size').get(() => 9) && expect(target.size).to.equal(9),
          (target) => sinon.spy(target, 'size', ['get']) && expect(target.size).to.equal(2),
          (target) => expectGuarded('size', () => target.size),
        ),
      ));

    it('are live under test', () =>
      expectToPass(
        1,
        method(Cart, 'size', { accessors: true }, (target) =>
          expect(Object.assign(target, { size: 5 }).size).to.equal(5),
        ),
      ));
  });

  describe('constructors under test', () => {
    class Pool {
      constructor(size) {
        if (size === 1) this.fill();
        if (size === 2) Pool.check();
      }
      fill() {}
      static check() {}
    }

    it("guards the test's own instances, and no others", async () => {
      class Base {
        fill() {}
      }
      class Other extends Base {}
      class Child extends Base {}
      const outcomes = await outcomesOf(() => {
        method(
          Pool,
          'constructor',
          () => new Pool(1),
          () => expectGuarded('fill', () => new Pool(1)),
          () => sinon.stub(Pool.prototype, 'fill') && void new Pool(1),
        )();
        method(Child, 'constructor', () => new Other().fill())();
      });
      expect(outcomes).to.eql(['fill not mocked yet', 'passed', 'passed', 'passed']);
    });

    it('guards only statics in the static describer', async () => {
      const outcomes = await outcomesOf(() =>
        describeStaticClass(Pool, (describeStatic) =>
          describeStatic('constructor', (it) => [it('a', () => void new Pool(1)), it('b', () => void new Pool(2))]),
        ),
      );
      expect(outcomes).to.eql(['passed', 'check not mocked yet']);
    });
  });

  describe('members that cannot be guarded', () => {
    class Money {
      format = () => 'real';
      print = () => 'real';
      constructor() {
        Object.freeze(this);
      }
      add() {}
    }

    it('fails the test by name', async () => {
      expect((await failureOf(method(Money, 'add', () => {}))).message).to.equal(
        lines(
          "Cannot guard format, print of Money: a frozen object's or a module's members cannot be replaced.",
          "  To test with them real, set { keep: ['format', 'print'] }.",
        ),
      );
    });

    it('lets keep and the member under test through', () =>
      expectToPass(
        1,
        method(Money, 'print', { keep: ['format'] }, (target) => expectGuarded('add', () => target.add())),
      ));

    it('names those of a frozen class, a frozen prototype and a compiled module', async () => {
      const Frozen = Object.freeze(createOrders());
      const Sealed = createOrders();
      Object.freeze(Sealed.prototype);
      const exports = Object.defineProperties(
        {},
        { __esModule: { value: true }, a: { get: () => () => {} }, b: { get: () => () => {} }, n: { get: () => 1 } },
      );
      const plain = Object.defineProperties({ a() {} }, { b: { get: assert.fail } });
      const outcomes = await outcomesOf(() => {
        method(Frozen, 'total', () => {})();
        method(Sealed, 'total', () => {})();
        for (const struct of [exports, plain]) {
          describeStruct(struct, 'lib', (describeFunction) => describeFunction('a', (it) => it('test', () => {})));
        }
      });
      expect(outcomes.map((outcome) => outcome.split(':')[0])).to.eql([
        'Cannot guard tax, rate of Orders',
        'Cannot guard subtotal of Orders',
        'Cannot guard b of lib',
        'passed',
      ]);
    });
  });
});
