import { mock } from 'node:test';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeClass, describeStaticClass, fake, fakeStaticClass, getFakeInstance } from '../../src/index.js';
import { createOrders } from '../support/orders.js';
import { expectToPass, failureOf, lines, method, nextTask, outcomesOf } from '../support/outcomes.js';

class Invoice {
  declared = undefined;
  total(amount = 10.4) {
    return this.round(amount);
  }
  round() {}
  label() {}
  static tax() {}
}
const strictly = (...bodies) => method(Invoice, 'total', { strict: true }, ...bodies);
const unused = (name) => `${name} was stubbed but never called.`;

describe('strict mode', () => {
  it('is off by default', () =>
    expectToPass(
      1,
      method(Invoice, 'total', (target) => {
        sinon.stub(target, 'label');
        target.gone = sinon.stub();
        expect(() => target.total()).to.throw();
      }),
    ));

  it('fails on an unmocked call that the test caught', async () => {
    const error = await failureOf(strictly((target) => expect(() => target.total()).to.throw()));
    expect(error.message).to.match(
      /^round not mocked yet[^]*\n\nIn strict mode an unmocked call fails the test, even when the test catches the error\.$/,
    );
  });

  describe('unused stubs', () => {
    it('are all found where the class has several, also under a symbol', async () => {
      const error = await failureOf(
        strictly((target) => {
          for (const name of ['round', 'label']) sinon.stub(Invoice.prototype, name);
          Invoice.prototype[Symbol.iterator] = sinon.stub();
          target.total();
          delete Invoice.prototype[Symbol.iterator];
        }),
      );
      expect(error.message).to.include(unused('label')).and.include('Symbol(Symbol.iterator) was stubbed');
    });

    it('are listed with the remedy', async () => {
      const error = await failureOf(
        strictly((target) => void [sinon.stub(target, 'label'), sinon.stub(Invoice, 'tax')]),
      );
      const remedy = '  If the code is right not to call it, remove the stub.';
      expect(error.stack).to.equal(
        lines(
          `Error: ${unused('label')}`,
          remedy,
          unused('Invoice.tax'),
          remedy,
          '  Found by strict mode while testing Invoice#total.',
        ),
      );
    });

    it('are found on the prototype and on every kind of fake', async () => {
      const Orders = createOrders();
      const [early, held, listed] = [fake('early'), getFakeInstance(Orders), getFakeInstance(Orders)];
      const bootstrap = () =>
        Object.assign(new Invoice(), { deps: { held }, list: [1, listed], bytes: Buffer.alloc(1) });
      const stubbings = [
        () => sinon.stub(Invoice.prototype, 'label'),
        (target) => (target.label = sinon.fake()),
        (target) => mock.method(target, 'label'),
        () => sinon.stub(early, 'post'),
        () => (early['a b'] = sinon.stub()),
        () => sinon.stub(held, 'total'),
        () => sinon.stub(listed, 'subtotal'),
        () => sinon.stub(getFakeInstance(Orders), 'total'),
        () => sinon.stub(fakeStaticClass(Orders), 'tax'),
      ];
      const outcomes = await outcomesOf(
        method(
          Invoice,
          'total',
          { strict: true, bootstrap },
          ...stubbings.map((stub) => (target) => void stub(target)),
        ),
      );
      expect(outcomes).to.eql(
        [
          'label',
          'label',
          'label',
          'early.post',
          'early["a b"]',
          'orders.total',
          'orders.subtotal',
          'orders.total',
          'Orders.tax',
        ].map(unused),
      );
    });

    it('are looked for two levels into the fields, past cycles and nulls, and no deeper', async () => {
      const [near, listed, far] = ['near', 'listed', 'far'].map((name) =>
        Object.assign(fake(name), { post: sinon.stub() }),
      );
      const fields = { deps: { near, deeper: { far } }, list: [null, listed] };
      fields.deps.self = fields.deps;
      const bootstrap = () => Object.assign(new Invoice(), fields);
      const error = await failureOf(
        method(Invoice, 'total', { strict: true, bootstrap }, () => {
          for (const held of [near, listed, far]) {
            held.post.withArgs(1);
            held.post(2);
          }
        }),
      );
      expect(error.message.match(/^\w+(?=\.post was called)/gm)).to.eql(['near', 'listed']);
    });

    it('are found although the test passes them to the code', async () => {
      const outcomes = await outcomesOf(
        strictly((target) => void [sinon.stub(target, 'round'), target.total(sinon.stub(target, 'label'))]),
      );
      expect(outcomes).to.eql([unused('label')]);
    });

    it('are found in a static block, and when the test restores them itself', async () => {
      const Orders = createOrders();
      const outcomes = await outcomesOf(() =>
        describeStaticClass(Orders, { strict: true }, (describeStatic) =>
          describeStatic('tax', (it) =>
            it('test', () => void [sinon.stub(Orders, 'rate'), Orders.tax(), sinon.restore()]),
          ),
        ),
      );
      expect(outcomes).to.eql([unused('Orders.rate')]);
    });

    it("do not include spies, hooks' stubs or those on other objects", () => {
      const other = { log() {} };
      return expectToPass(1, () =>
        describeClass(
          Invoice,
          () => Object.assign(new Invoice(), { now: sinon.stub(), other }),
          { strict: true },
          (describeMethod) =>
            describeMethod('total', (it) => {
              beforeEach(() => sinon.stub(Invoice, 'tax'));
              it('test', (target) =>
                void [
                  sinon.spy(target, 'label'),
                  sinon.stub(other, 'log'),
                  sinon.stub(target, 'round'),
                  target.total(),
                ]);
            }),
        ),
      );
    });

    it('do not include a double that the code stores', () => {
      class Bus {
        async listen(callback, subscribe) {
          this.off = subscribe();
          await nextTask();
          this.callback = callback;
        }
      }
      return expectToPass(
        1,
        method(Bus, 'listen', { strict: true }, (target) => target.listen(sinon.stub(), () => sinon.stub())),
      );
    });
  });

  describe('withArgs', () => {
    const mismatched = (target) => {
      const round = sinon.stub(target, 'round');
      round.withArgs(99).returns(1);
      round.withArgs(1, 'up').returns(1);
      target.total(99);
      return target.total();
    };
    const problem = lines(
      'round was called with arguments that match none of its withArgs.',
      '  Called as:   round(10.4)',
      '  Stubbed for: round(99), round(1, "up")',
      '  Correct the call or the withArgs, or give the stub a default with .returns().',
    );

    it('fails on a call that matches none', async () => {
      expect((await failureOf(strictly(mismatched))).message).to.equal(
        lines(problem, '  Found by strict mode while testing Invoice#total.'),
      );
    });

    it('explains a failure that follows from it, and says nothing of unused stubs then', async () => {
      const error = await failureOf(
        strictly((target) => sinon.stub(target, 'label') && expect(mismatched(target)).to.equal(1)),
      );
      expect(error.message).to.equal(lines('expected undefined to equal 1', '', `Strict mode: ${problem}`));
    });

    it('passes with a match, a matcher, a default, an onCall or a spy', () => {
      const setUps = [
        (round) => round.withArgs(10.4),
        (round) => round.withArgs(sinon.match.number),
        (round) => round.returns(undefined).withArgs(1),
        (round) => round.onFirstCall().returns(1) && round.withArgs(1),
      ];
      const bodies = setUps.map((setUp) => (target) => void [setUp(sinon.stub(target, 'round')), target.total()]);
      return expectToPass(
        5,
        strictly(...bodies, (target) => void [sinon.spy(target, 'round').withArgs(1), target.total()]),
      );
    });

    it("judges a shared stub by this test's calls alone", async () => {
      const round = sinon.stub();
      round.withArgs(1).returns(1);
      const bootstrap = () => Object.assign(new Invoice(), { round });
      const outcomes = await outcomesOf(
        method(
          Invoice,
          'total',
          { strict: true, bootstrap },
          (target) => target.total(2),
          (target) => target.total(1),
        ),
      );
      expect(outcomes).to.eql([problem.split('\n')[0], 'passed']);
    });
  });

  describe('and sinon', () => {
    const twice = (target) => [target.total(1), target.total(2)];

    it('takes a withArgs that only asks about the calls, and a history that was reset', () =>
      expectToPass(
        3,
        strictly(
          (target) => [sinon.stub(target, 'round'), twice(target), target.round.withArgs(1).calledOnce],
          (target) => [sinon.stub(target, 'round'), target.total(1), target.round.withArgs(1), target.total(2)],
          (target) => [sinon.stub(target, 'round'), target.total(), sinon.resetHistory()],
        ),
      ));

    it('still finds a mismatch whose history was reset', async () => {
      const body = (target) => [sinon.stub(target, 'round').withArgs(1), twice(target), sinon.resetHistory()];
      expect(await outcomesOf(strictly(body))).to.eql([
        'round was called with arguments that match none of its withArgs.',
      ]);
    });

    it('judges an expectation of sinon.mock, unless it asks for no call', async () => {
      const sandbox = sinon.createSandbox();
      const bodies = [sinon, sandbox].flatMap((maker) => [
        (target) => [maker.mock(target).expects('round'), target.total()],
        (target) => [maker.mock(target).expects('label')],
        (target) => [maker.mock(target).expects('label').never()],
      ]);
      const outcomes = ['passed', unused('label'), 'passed'];
      expect(await outcomesOf(strictly(...bodies))).to.eql([...outcomes, ...outcomes]);
    });
  });

  describe('a stub for a name that is gone', () => {
    it('fails with the closest name', async () => {
      const error = await failureOf(strictly((target) => (target.rounded = sinon.stub())()));
      expect(error.message).to.include(
        lines(
          'rounded was stubbed, but there is no member of that name.',
          "  If it was renamed, rename the stub and its callers. Did you mean 'round'?",
        ),
      );
    });

    it('fails on the class, the prototype and a faked instance too', async () => {
      const owners = [() => Invoice, () => Invoice.prototype, () => getFakeInstance(Invoice)];
      const outcomes = await outcomesOf(strictly(...owners.map((owner) => () => (owner().gone = sinon.stub())())));
      expect(outcomes.map((outcome) => outcome.split(',')[0])).to.eql(
        ['Invoice.gone', 'gone', 'invoice.gone'].map((name) => `${name} was stubbed`),
      );
    });

    it('passes for a declared field and for any method of an interface', () =>
      expectToPass(
        2,
        strictly(
          (target) => (target.declared = sinon.stub())(),
          () => (fake('log').any = sinon.stub())(),
        ),
      ));
  });
});
