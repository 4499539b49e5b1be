import 'reflect-metadata';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeClass, describeStaticClass, fake, fakeStaticClass } from '../../src/index.js';
import { createOrders } from '../support/orders.js';
import { expectGuarded, expectToPass, method, outcomesOf } from '../support/outcomes.js';

describe('the names of a fake', () => {
  afterEach(() => sinon.restore());

  it('that tools ask a function for are lacking on its methods alone', () => {
    const db = fake('db');
    const probed = [
      'called',
      'calledWith',
      'notCalled',
      'alwaysCalledOn',
      'callCount',
      'getCall',
      'getCalls',
      'mock',
      'prototype',
    ];
    const ordinary = ['recalled', 'calledback', 'mocker', 'unmock', 'forgetCalls', 'notCalledback'];
    expect(probed.map((name) => typeof db.user[name])).to.eql(probed.map(() => 'undefined'));
    for (const name of ordinary) expectGuarded(`db.user.${name}`, () => db.user[name]());
    for (const name of probed) expectGuarded(`db.${name}`, () => db[name]());
  });

  it('include the lifecycle hooks of NestJS, for anyone but NestJS', () => {
    expectGuarded('db.onModuleInit', () => fake('db').onModuleInit());
  });

  it('include the symbols that its class declares, shown in brackets', () => {
    class Rows {
      [Symbol.iterator]() {}
    }
    expectGuarded('rows[Symbol.iterator]', () => [...fake(Rows)]);
    expect([fake('db')[Symbol.iterator], Symbol.iterator in fake('db')]).to.eql([undefined, false]);
  });

  it('are listed where they hold data, and stay so when that changes', () => {
    const config = fake('config');
    config.retries = 1;
    Object.defineProperty(config, 'retries', { value: 2 });
    sinon.stub(config, 'load');
    expect(Object.entries(config).filter(([key]) => key !== 'load')).to.eql([['retries', 2]]);
  });
});

describe('a fake under a describer', () => {
  class Till {
    constructor(deps) {
      this.deps = deps;
    }
    run(action) {
      return action?.(this.deps);
    }
  }

  it('has its stubs judged at any depth, and inside a list, though it was made before the test', async () => {
    const [db, listed] = [fake('db'), fake('listed')];
    const strictly = (deps, stub) =>
      outcomesOf(
        method(Till, 'run', { strict: true, bootstrap: () => new Till(deps) }, (target) => {
          stub();
          target.run();
        }),
      );
    expect(await strictly(db, () => sinon.stub(db.a.b.c, 'find'))).to.eql([
      'db.a.b.c.find was stubbed but never called.',
    ]);
    expect(await strictly([null, 1, listed], () => sinon.stub(listed, 'find'))).to.eql([
      'listed.find was stubbed but never called.',
    ]);
  });

  it('has no stub that stands from before the suite held against a test, but holds it to its withArgs', async () => {
    const Orders = createOrders();
    sinon.stub(Orders.prototype, 'subtotal').withArgs(1).returns(1);
    const outcomes = await outcomesOf(
      method(Orders, 'total', { strict: true, keep: ['tax'] }, (target) => void target.total()),
    );
    expect(outcomes).to.eql(['subtotal was called with arguments that match none of its withArgs.']);
  });

  it('that the default bootstrap made for a built-in type can be called, and one for a class is an instance', async () => {
    class Clock {}
    class Typed {
      constructor(notify, clock) {
        Object.assign(this, { notify, clock });
      }
      run() {}
    }
    Reflect.defineMetadata('design:paramtypes', [Function, Clock], Typed);
    await expectToPass(1, () =>
      describeClass(Typed, (describeMethod) =>
        describeMethod('run', (it) =>
          it('test', (target) => {
            expectGuarded('notify', () => target.notify());
            expect(target.clock).to.be.instanceOf(Clock);
          }),
        ),
      ),
    );
  });

  it('of the class under test leaves the static under test live', async () => {
    const Orders = createOrders();
    await expectToPass(1, () =>
      describeStaticClass(Orders, (describeStatic) =>
        describeStatic('tax', (it) =>
          it('test', () => {
            fakeStaticClass(Orders);
            expect(Orders.tax()).to.equal(2);
          }),
        ),
      ),
    );
  });
});
