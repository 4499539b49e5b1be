import { inspect } from 'node:util';
import { expect } from 'chai';
import sinon from 'sinon';
import { fake } from '../../src/index.js';
import { failureOf, method, nextTask, outcomesOf } from '../support/outcomes.js';

describe('a fake', () => {
  afterEach(() => sinon.restore());

  describe('of a class', () => {
    class Transport {
      close() {}
    }
    class Mailer extends Transport {
      #queue = [];
      constructor() {
        super();
        throw new Error('connects');
      }
      async send() {}
      get size() {
        return this.#queue.length;
      }
      set size(size) {
        this.#queue.length = size;
      }
      *[Symbol.iterator]() {}
      toString() {
        return this.#queue.join();
      }
    }

    it('is an instance whose methods throw by its name, and no code of the class runs', () => {
      const mailer = fake(Mailer, { sender: 'shop' });
      expect([mailer instanceof Mailer, mailer.constructor, mailer.sender, `${mailer}`]).to.eql([
        true,
        Mailer,
        'shop',
        '[object Object]',
      ]);
      expect(() => mailer.send()).to.throw(
        /^mailer\.send not mocked yet[^]*sinon\.stub\(mailer, 'send'\)\.resolves\(\);/,
      );
      expect(() => mailer.close()).to.throw('mailer.close not mocked yet');
      expect(() => [...mailer]).to.throw('mailer[Symbol.iterator] not mocked yet');
      expect(inspect(mailer)).to.equal("Mailer { sender: 'shop' }");
    });

    it('takes stubs and data in the place of its members, and leaves the class alone', () => {
      const mailer = fake(Mailer);
      sinon.stub(mailer, 'close').returns(1);
      mailer.size = 3;
      expect([mailer.close(), mailer.size, new Transport().close()]).to.eql([1, 3, undefined]);
      sinon.restore();
      expect(() => mailer.close()).to.throw('mailer.close not mocked yet');
    });
  });

  it('nests to any depth, under any name', () => {
    const db = fake('db');
    for (const name of ['find', 'sync', 'restore']) {
      expect(() => db.a.b[name]())
        .to.throw(`db.a.b.${name} not mocked yet`)
        .with.property('message')
        .that.includes(`sinon.stub(db.a.b, '${name}');`);
      sinon.stub(db.a.b, name).returns(name);
      expect(db.a.b[name]()).to.equal(name);
    }
    sinon.restore();
    expect(() => db.a.b.find()).to.throw('db.a.b.find not mocked yet');
    expect(() => new db.Client()).to.throw('db.Client not mocked yet');
  });

  it('has no method that passes for a double that was called', () => {
    const { post } = fake('ledger');
    expect([post.called, post.calledOnce, post.notCalled, post.callCount]).to.eql(Array(4).fill(undefined));
    expect(() => sinon.assert.called(post)).to.throw('is not stubbed');
  });

  it('takes a stub for a symbol, and lacks it again once restored', () => {
    const list = fake('list');
    sinon.stub(list, Symbol.iterator).returns([1].values());
    expect([...list]).to.eql([1]);
    sinon.restore();
    expect(list[Symbol.iterator]).to.equal(undefined);
  });

  describe('in a describer', () => {
    class Users {
      db = fake('db');
      async find() {
        await nextTask();
        try {
          return this.db.user.find();
        } catch {}
      }
      state() {
        return this.db.pool.inTransaction ? 'joined' : 'new';
      }
      async later() {
        await nextTask();
        return Boolean(this.db.open);
      }
    }
    const strict = { strict: true, warnings: 'fail' };

    it('has its nested calls and stubs judged', async () => {
      const bodies = [
        (target) => sinon.stub(target.db.user, 'find') && target.find(),
        (target) => target.find(),
        (target) => sinon.stub(target.db.user, 'find') && sinon.stub(target.db.user, 'count') && target.find(),
      ];
      expect(await outcomesOf(method(Users, 'find', strict, ...bodies))).to.eql([
        'passed',
        'db.user.find not mocked yet',
        'db.user.count was stubbed but never called.',
      ]);
    });

    it('has what was read and never called named in a failure', async () => {
      const { message } = await failureOf(method(Users, 'state', (target) => expect(target.state()).to.equal('new')));
      expect(message.match(/\S+(?= was read but never called)/g)).to.eql(['db.pool.inTransaction']);
      expect(message).to.match(/The read is in .*nested\.spec\.ts/);
    });

    it('warns of such a read by the code, in strict mode alone', async () => {
      const outcomes = await outcomesOf(() => {
        method(
          Users,
          'later',
          strict,
          (target) => target.later(),
          (target) => Object.assign(target.db, { open: target.db.other }) && target.later(),
        )();
        method(Users, 'later', { warnings: 'fail' }, (target) => target.later())();
      });
      expect(outcomes.map((outcome) => outcome.split('. ')[0])).to.eql([
        'db.open was read but never called',
        'passed',
        'passed',
      ]);
    });
  });
});
