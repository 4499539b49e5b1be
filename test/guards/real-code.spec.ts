import 'reflect-metadata';
import { promisify } from 'node:util';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeClass, describeStruct } from '../../src/index.js';
import { runSuite } from '../../src/testing.js';
import { createOrders } from '../support/orders.js';
import { expectGuarded, expectToPass, failureOf, method, outcomesOf } from '../support/outcomes.js';

describe('guards on real code', () => {
  afterEach(() => sinon.restore());

  it("hold behind a constructor's proxy, and leave other instances real", () => {
    class Service {
      constructor() {
        return new Proxy(this, { get: (raw, key) => (key === 'run' ? () => raw.run() : raw[key]) });
      }
      run() {
        return this.step();
      }
      step() {
        return 'real';
      }
    }
    return expectToPass(
      1,
      method(Service, 'run', (target) => {
        expectGuarded('step', () => target.run());
        expect([new Service().run(), Reflect.ownKeys(target)]).to.eql(['real', []]);
      }),
    );
  });

  describe('on a copy or a second form of a method', () => {
    class Base {
      read(done) {
        done(null, 'real');
      }
      stat(done) {
        done(null, 'real');
      }
    }
    Base.prototype.stat[promisify.custom] = async () => 'real';
    Base.prototype.stat.sync = () => 'real';
    class Disk extends Base {
      copies = { read: promisify(this.read).bind(this), stat: promisify(this.stat).bind(this) };
      load(name) {
        return this.copies[name]();
      }
    }

    for (const name of ['read', 'stat']) {
      it(`hold, and let a stub of ${name} be reached`, async () => {
        const loads = async (target, value) => expect(await target.load(name)).to.equal(value);
        const outcomes = await outcomesOf(
          method(
            Disk,
            'load',
            (target) => target.load(name),
            (target) => sinon.stub(target, name).callsFake((done) => done(null, 1)) && loads(target, 1),
            (target) => Object.assign(target, { [name]: (done) => done(null, 2) }) && loads(target, 2),
            (target) => sinon.spy(target, name) && loads(target, 'real'),
          ),
        );
        expect(outcomes).to.eql([`${name} not mocked yet`, 'passed', 'passed', 'passed']);
      });
    }

    it('hold on a sync form, which is real under test', () =>
      expectToPass(2, () => {
        method(Disk, 'load', (target) => expectGuarded('stat', () => target.stat.sync()))();
        method(Disk, 'stat', (target) => expect(target.stat.sync()).to.equal('real'))();
      }));
  });

  it('do not take a callback that a stub runs for a call through', async () => {
    const real = sinon.spy();
    class Base {
      transaction(work) {
        real();
        return work();
      }
    }
    class Repo extends Base {
      run() {
        return this.transaction(() => super.transaction(() => 1));
      }
    }
    const outcomes = await outcomesOf(
      method(
        Repo,
        'run',
        (target) => sinon.stub(target, 'transaction').yields() && target.run(),
        (target) => sinon.stub(target, 'transaction').callsFake((work) => work()) && target.run(),
      ),
    );
    expect([outcomes, real.called]).to.eql([['passed', 'transaction not mocked yet'], false]);
  });

  it('let sinon.mock call through', () =>
    expectToPass(
      1,
      method(createOrders(), 'total', { keep: ['tax'] }, (target) => {
        sinon.mock(target).expects('subtotal').callThrough();
        expect(target.total()).to.equal(12);
      }),
    ));

  describe('do not bring back a mock from before the suite', () => {
    it('that an outer hook restored, whatever its function is like', async () => {
      const lib = { live() {} };
      lib.tax = () => 2;
      const { tax } = lib;
      sinon.replace(lib, 'tax', () => 99);
      const outcomes = await outcomesOf(() =>
        describeStruct(lib, 'lib', (d) => d('live', (it) => [it('first', () => {}), it('second', () => lib.tax())])),
      );
      expect([outcomes, lib.tax]).to.eql([['passed', 'tax not mocked yet'], tax]);
    });

    it('that a test restored', async () => {
      const Orders = createOrders();
      sinon.replace(Orders, 'tax', () => 99);
      await runSuite(method(Orders, 'total', () => sinon.restore()));
      expect(Orders.tax()).to.equal(2);
    });
  });

  it("keep a method's metadata, and what is added meanwhile", async () => {
    const Orders = createOrders();
    Reflect.defineMetadata('path', '/total', Orders.prototype.subtotal);
    await expectToPass(
      1,
      method(Orders, 'total', (target) => {
        expect([Reflect.getMetadata('path', target.subtotal), Reflect.getOwnMetadataKeys(target.subtotal)]).to.eql([
          '/total',
          ['path'],
        ]);
        Reflect.defineMetadata('role', 'admin', target.subtotal);
      }),
    );
    expect(Reflect.getMetadata('role', Orders.prototype.subtotal)).to.equal('admin');
  });

  it('pass over the other exports of a module that is a class', () => {
    class Client {
      run() {
        return Client.parse();
      }
    }
    const parse = () => 'real';
    Object.defineProperties(Client, { __esModule: { value: true }, parse: { get: () => parse, enumerable: true } });
    return expectToPass(2, () =>
      describeClass(
        Client,
        () => new Client(),
        { exhaustive: true, accessors: true },
        (describeMethod) =>
          describeMethod('run', (it) => it('runs', (target) => expect(target.run()).to.equal('real'))),
      ),
    );
  });

  it('name the true cause of a member that they cannot replace', async () => {
    const Orders = createOrders();
    const withFixed = (value) => ({ bootstrap: () => Object.defineProperty(new Orders(), 'fixed', { value }) });
    const messageFor = async (value) => (await failureOf(method(Orders, 'total', withFixed(value), () => {}))).message;
    expect(await messageFor(() => {})).to.include('neither configurable nor writable. Add configurable: true');
    expect(await messageFor(Object.assign(() => {}, { isMobxAction: true }))).to.include('safeDescriptors: false');
  });
});
