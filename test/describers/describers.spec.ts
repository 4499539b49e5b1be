import { expect } from 'chai';
import { it as importedIt } from 'mocha';
import sinon from 'sinon';
import * as solitary from '../../src/index.js';
import { runSuite } from '../../src/testing.js';
import { createOrders } from '../support/orders.js';
import { expectToPass, failureOf, method, outcomesOf, sleep, testsOf } from '../support/outcomes.js';

const { describeClass, describeStaticClass, describeStruct } = solitary;
const Orders = createOrders();
const inClass =
  (body, bootstrap = () => new Orders()) =>
  () =>
    describeClass(Orders, bootstrap, body);
const oneTest = (it) => it('test', () => {});

describe('describers', () => {
  it('title their suites, return them and pass them as this', async () => {
    const pairs = [];
    const open = (describer, args, body = () => {}) => {
      let seen;
      const suite = describer(...args, function (inner) {
        seen = [this];
        body(inner);
      });
      pairs.push([suite, seen[0]]);
    };
    const tests = await testsOf(() => {
      open(describe.class, [Orders, () => new Orders()], (describeMethod) => {
        open(describeMethod, ['total'], oneTest);
        open(describeMethod.private, ['subtotal', {}], oneTest);
        open(describeMethod.static, ['tax', undefined], oneTest);
      });
      open(describeClass.static, [Orders], (describeStatic) => open(describeStatic, ['tax'], oneTest));
      open(describe.struct, [{ add() {} }, 'maths'], (describeFunction) => open(describeFunction, ['add'], oneTest));
    });
    expect(tests.map(({ titlePath }) => titlePath.join(' > '))).to.eql([
      'class Orders > Method total > test',
      'class Orders > Method subtotal > test',
      'class Orders > Static method tax > test',
      'static class Orders > Static method tax > test',
      'maths > Static method add > test',
    ]);
    for (const [returned, passed] of pairs) expect(returned).to.equal(passed).and.have.property('tests');
  });

  const staticBody = (describeStatic) => describeStatic('tax', oneTest);
  const variants = {
    describeClass: (mode) =>
      describeClass[mode](
        Orders,
        () => new Orders(),
        (describeMethod) => describeMethod('total', oneTest),
      ),
    describeStaticClass: (mode) => describeStaticClass[mode](Orders, staticBody),
    describeStruct: (mode) => describeStruct[mode](Orders, 'struct', staticBody),
    describeMethod: (mode) => inClass((describeMethod) => describeMethod[mode]('total', oneTest))(),
    'describeMethod.private': (mode) => inClass((describeMethod) => describeMethod.private[mode]('total', oneTest))(),
    'describeMethod.static': (mode) => inClass((describeMethod) => describeMethod.static[mode]('tax', oneTest))(),
    'describeMethod, before static': (mode) =>
      inClass((describeMethod) => describeMethod[mode].static('tax', oneTest))(),
    it: (mode) => inClass((describeMethod) => describeMethod('total', (it) => oneTest(it[mode])))(),
  };
  for (const [name, declare] of Object.entries(variants)) {
    it(`have only and skip on ${name}`, async () => {
      const beside = (mode) => outcomesOf(() => [it('other', () => {}), declare(mode)]);
      expect([await beside('only'), await beside('skip')]).to.eql([['passed'], ['passed', 'pending']]);
    });
  }

  it("give tests Mocha's this, done, chaining and text", async () => {
    const outcomes = await outcomesOf(
      inClass((describeMethod) => {
        describeMethod('total', (it) => {
          const body = function () {
            expect(this.timeout()).to.equal(123);
          };
          expect(it('context', body).timeout(123).body).to.equal(String(body));
          it('done', (_target, done) => void setTimeout(() => done(new Error('late'))));
          it('no body');
        });
        describeMethod.static('tax', (it) => it('done first', (done) => done()));
      }),
    );
    expect(outcomes).to.eql(['passed', 'late', 'pending', 'passed']);
  });

  describe('bootstrap', () => {
    it("runs unguarded, once per attempt, between the outer hooks and the block's", async () => {
      const log = [];
      const bootstrap = () => log.push(`bootstrap ${new Orders().total()}`) && new Orders();
      const block = inClass((describeMethod) => {
        beforeEach(() => log.push('outer'));
        describeMethod('total', (it) => {
          beforeEach(() => log.push('inner'));
          it('flaky', () => expect(log.push('test')).to.be.above(4));
        });
      }, bootstrap);
      await expectToPass(1, block, { retries: 1 });
      expect(log.join()).to.equal('outer,bootstrap 12,inner,test,outer,bootstrap 12,inner,test');
    });

    it('may be async, or return an instance that has a then', () => {
      class Query {
        then() {}
        run() {}
      }
      return expectToPass(2, () => {
        method(Orders, 'total', { bootstrap: () => sleep(1).then(() => new Orders()) }, (target) =>
          expect(() => target.total()).to.throw(),
        )();
        method(Query, 'run', (target) => void expect(target).to.be.instanceOf(Query))();
      });
    });

    const failures = {
      throws: [() => JSON.parse('{'), /JSON/],
      rejects: [() => Promise.reject(new Error('no database')), /no database/],
      'returns nothing': [() => {}, /^bootstrap returned undefined, not an instance of Orders\.$/],
      'returns null': [() => null, /^bootstrap returned null, not an instance of Orders\.$/],
      'times out': [() => sleep(60).then(() => new Orders()), /^Timeout of 40ms/],
    };
    for (const [name, [failing, message]] of Object.entries(failures)) {
      it(`fails one test when it ${name}, though the block's hooks need the target`, async () => {
        let calls = 0;
        const block = inClass(
          (describeMethod) =>
            describeMethod('total', (it, getTarget) => {
              beforeEach(() => sinon.stub(getTarget(), 'subtotal'));
              afterEach(() => getTarget());
              it('first', () => {}).timeout(40);
              it('second', (target) => sleep(40).then(() => expect(target.subtotal()).to.equal(undefined)));
            }),
          () => (calls++ === 0 ? failing() : new Orders()),
        );
        const [first, ...rest] = await outcomesOf(block);
        expect(first).to.match(message);
        expect(rest).to.eql(['passed']);
      });
    }
  });

  describe('habits of existing suites', () => {
    it('isolates whichever it declared the test, nested suites too, but no plain suite beside', async () => {
      let target;
      const call = () => target.subtotal();
      const block = inClass(
        (describeMethod) => {
          describeMethod('total', (passedIt) => {
            for (const declare of [passedIt, it, importedIt]) declare('test', call);
            describe('nested', () => it('test', call));
          });
          describe('beside', () => it('test', () => expect(target.total()).to.equal(12)));
        },
        () => (target = new Orders()),
      );
      expect(await outcomesOf(block)).to.eql([...Array(4).fill('subtotal not mocked yet'), 'passed']);
    });

    it("keeps the hooks' stubs until the block's afterEach has run", () =>
      expectToPass(
        2,
        inClass((describeMethod) =>
          describeMethod('total', (it, getTarget) => {
            beforeEach(() => [sinon.stub(getTarget(), 'subtotal').returns(1), sinon.stub(Orders, 'tax').returns(1)]);
            afterEach(() => sinon.assert.calledOnce(getTarget().subtotal));
            for (const title of ['a', 'b']) it(title, (target) => expect(target.total()).to.equal(2));
          }),
        ),
      ));

    it('takes an inherited method and a block with no tests', () =>
      expectToPass(1, () => {
        method(class extends Orders {}, 'subtotal', (target) => expect(target.subtotal()).to.equal(10))();
        method(Orders, 'total')();
      }));

    it('takes one describer inside another', () => {
      const Other = createOrders();
      const check = () => [Orders, Other].forEach((Cls) => expect(() => Cls.tax()).to.throw('tax not mocked yet'));
      return expectToPass(
        2,
        inClass((describeMethod) => describeMethod('total', method(Other, 'total', check, check))),
      );
    });

    it('has exports that can be enumerated', () => {
      expect({ ...solitary }).to.include({
        describeClass,
        dummy: solitary.getFakeInstance,
        staticDummy: solitary.fakeStaticClass,
      });
    });
  });

  describe('wrong use', () => {
    const make = () => new Orders();
    const atLoad = [
      [
        () => describeClass(undefined, make, () => {}),
        /needs a class as its first argument, but got undefined\.\n.*import/,
      ],
      [() => describeStaticClass(make(), () => {}), /but got Orders \{\}\.\n.*describeStruct/],
      [() => describeClass(Orders, () => {}), /needs a bootstrap function and a body/],
      [() => describeClass(Orders, make, {}), /needs a function that declares the tests/],
      [() => describeClass(Orders, make, async () => {}), /body of describeClass is async[^]*Remove async/],
      [inClass((describeMethod) => describeMethod('total', () => sleep(1))), /body of describeMethod is async/],
      [inClass((describeMethod) => describeMethod(make().total, () => {})), /needs the method's name/],
      [inClass((describeMethod) => describeMethod('total', (it) => it('a', 5))), /"a" needs a function as its body/],
      [() => describeStruct({}, () => {}), /needs an object and a title/],
      [
        () => {
          let leaked;
          inClass((describeMethod) => void (leaked = describeMethod))();
          leaked('total', oneTest);
        },
        /outside the body of "class Orders"/,
      ],
    ];
    for (const [block, message] of atLoad) {
      it(`is refused with ${message}`, async () => {
        expect(await runSuite(block).then(() => 'accepted', String)).to.match(message);
      });
    }

    it('fails the tests of a name that is no method, and says why', async () => {
      class Cart extends Orders {
        items = [];
      }
      const outcomes = await outcomesOf(() =>
        describeClass(
          Cart,
          () => new Cart(),
          (describeMethod) => {
            for (const name of ['totl', 'checkout', 'items', 'tax', 'total']) describeMethod(name, oneTest);
            for (const name of ['taxes', 'total']) describeMethod.static(name, oneTest);
            describeStruct({}, 'maths', (describeFunction) => describeFunction('add', oneTest));
          },
        ),
      );
      expect(outcomes).to.eql([
        "Cart has no method 'totl'. Did you mean 'total'?",
        "Cart has no method 'checkout'. Choose from: total, subtotal.",
        "Cart has no method 'items'. That property holds data, not a function.",
        "Cart has no method 'tax'. It is static: use describeMethod.static.",
        'passed',
        "Cart has no static method 'taxes'. Did you mean 'tax'?",
        "Cart has no static method 'total'. It is an instance method: use describeMethod.",
        "maths has no method 'add'. There are none to choose from.",
      ]);
    });

    it('refuses getTarget outside a test, and a test inside a test', async () => {
      let getter;
      await testsOf(
        inClass((describeMethod) => describeMethod('total', (it, getTarget) => oneTest(it) && (getter = getTarget))),
      );
      expect(getter).to.throw('There is no target of Orders#total now');
      const error = await failureOf(
        inClass((describeMethod) => describeMethod('total', (it) => it('outer', () => oneTest(it)))),
      );
      expect(error.message).to.include('inside the test "outer", where it would never run');
    });
  });
});
