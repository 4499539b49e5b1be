// Uses every entry point. It takes them as arguments, so that one spec can import them and another require them.
const assert = require('node:assert/strict');
const { EventEmitter } = require('node:events');
const { Readable } = require('node:stream');

module.exports = ({ solitary, casesFrom, snapshot, runSuite, sinon, expect }) => {
  const { describe, describeClass, describeStruct, fake, fakeStaticClass, getFakeInstance, it, NotMockedError } =
    solitary;

  class Orders extends EventEmitter {
    ledger = fake('ledger');
    total(tip = 0) {
      this.emit('total');
      return this.subtotal() + Orders.tax() + tip;
    }
    async book() {
      await Promise.resolve();
      try {
        this.ledger.post(1);
      } catch {}
    }
    subtotal() {
      return 10;
    }
    static tax() {
      return 2;
    }
  }
  class Feed extends Readable {
    _read() {}
  }
  const stub = (object, key, result) =>
    sinon ? sinon.stub(object, key).returns(result) : require('node:test').mock.method(object, key, () => result);
  const outside = { read: () => 'real' };

  describeClass(
    Orders,
    async () => new Orders(),
    { strict: true },
    (describeMethod) => {
      describeMethod('total', (it) => {
        it('takes stubs and assignments', (target) => {
          stub(target, 'subtotal', 1);
          Orders.tax = () => 2;
          assert.equal(target.total(), 3);
          if (sinon) expect(target.subtotal).to.have.callCount(1);
          if (sinon) stub(outside, 'read', 'stubbed');
        });
        it.cases(() => casesFrom('./totals.yaml'));
      });
      describeMethod('book', (it) => {
        it('takes a snapshot', async (target) => {
          stub(target.ledger, 'post');
          await target.book();
          if (sinon) snapshot.calls(target);
          else snapshot(target.ledger.post.mock.calls[0].arguments[0]);
        });
      });
    },
  );

  describeClass(
    Feed,
    () => new Feed(),
    (describeMethod) => {
      describeMethod('_read', (it) =>
        it("leaves the platform's methods real", (feed) => assert.ok(feed.pause().isPaused())),
      );
    },
  );

  describeStruct(outside, 'outside', (describeFunction) => {
    describeFunction('read', (it) => it('is restored by register', () => assert.equal(outside.read(), 'real')));
  });

  describe('plain', () => {
    it.each(casesFrom('./sums.csv'))('adds $a and $b', ({ a, b, sum }) => assert.equal(a + b, sum));
    it.fails('is known to fail', () => assert.fail());
    it('fakes', () => {
      assert.throws(() => getFakeInstance(Orders).total(), NotMockedError);
      assert.throws(() => fakeStaticClass(Orders).tax(), NotMockedError);
    });
    it('finds the class real', () => assert.equal(new Orders().total(), 12));

    it('fails what it should', async () => {
      const { tests } = await runSuite(() =>
        globalThis.describe.class(
          Orders,
          () => new Orders(),
          (describeMethod) => {
            describeMethod('total', (it) => {
              it('unmocked', (target) => target.total()).retries(1);
              it('asserted', (target) => assert.throws(() => target.total()));
              it.each(() => [])('no rows', () => {});
            });
            describeMethod('book', (it) => it('caught', (target) => target.book()));
            describeMethod('bok', (it) => it('misspelt', () => {}));
          },
        ),
      );
      assert.deepEqual(
        tests.map(({ state, error }) => error?.message.slice(0, 20) ?? state),
        ['subtotal not mocked ', 'passed', 'it.each got no rows,', 'ledger.post not mock', 'Orders has no method'],
      );
    });
  });
};
