import assert from 'node:assert';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeClass, describeStruct } from '../../src/index.js';
import { createOrders } from '../support/orders.js';
import { expectGuarded, expectToPass, method, outcomesOf } from '../support/outcomes.js';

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
