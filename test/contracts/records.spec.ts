import { mock } from 'node:test';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeClass, describeStruct, fake, fakeStaticClass, getFakeInstance } from '../../src/index.js';
import { method, nextTask } from '../support/outcomes.js';
import { recordOf } from '../support/recording.js';

class Base {
  inherited() {}
  load(_id) {
    return 'base';
  }
}
class Store extends Base {
  field = () => 1;
  given = Math.abs;
  count = 1;
  run(action) {
    return action(this);
  }
  async later(action) {
    await nextTask();
    return action(this);
  }
  load(id, _options = {}) {
    return id > 0 ? this.load(id - 1) : super.load(id);
  }
  get size() {
    return 1;
  }
  set size(_value) {}
  static open() {}
}
class Mailer {
  send() {}
  static connect() {}
}

const kind = (name) => ({ '': [name] });
const gave = (result, ...args) => ({ args: args.map(kind), timing: 'sync', result: kind(result) });

/** What the stubs of one passing test of `Store#run` assume. */
async function assumedBy(body, options = {}) {
  const { name = 'run', ...rest } = options;
  const { assumptions, outcomes } = await recordOf(method(Store, name, rest, body));
  expect(outcomes).to.eql(['passed']);
  return assumptions.map(({ method: stubbed, role, call }) => ({
    ...(stubbed && { method: stubbed.name }),
    ...(role && { role: `${role.fake} ${role.key}` }),
    call,
  }));
}

describe('a record of assumptions', () => {
  const ways = {
    'a sinon stub': (store) => sinon.stub(store, 'load').returns(1),
    'a stub on the prototype': () => sinon.stub(Store.prototype, 'load').returns(1),
    'a plain function': (store) => (store.load = () => 1),
    'a plain function on the prototype': () => (Store.prototype.load = () => 1),
    'a mock of node:test': (store) => mock.method(store, 'load', () => 1),
  };
  for (const [name, stub] of Object.entries(ways)) {
    it(`has one for ${name}, however often it is called`, async () => {
      const assumed = await assumedBy((store) => {
        stub(store);
        store.run(() => store.load('a'));
        store.run(() => store.load('b'));
      });
      expect(assumed).to.eql([{ method: 'Store#load', call: gave('number', 'string') }]);
    });
  }

  it('names the class that declares the method, the field or the static', async () => {
    const assumed = await assumedBy((store) => {
      for (const key of ['inherited', 'field']) sinon.stub(store, key).returns(1);
      sinon.stub(Store, 'open').returns(1);
      store.run(() => [store.inherited(), store.field(), Store.open()]);
    });
    expect(assumed.map((each) => each.method)).to.eql(['Base#inherited', 'Store#field', 'Store.open']);
  });

  it('has none for a function that the class was given, a class in a field, or data', async () => {
    const assumed = await assumedBy((store) => {
      sinon.stub(store, 'given').returns(1);
      store.field = class {};
      store.count = 2;
      store.run(() => [store.given(), new store.field(), store.count]);
    });
    expect(assumed).to.eql([]);
  });

  it('gives the role of a fake, and the method where its class has one', async () => {
    const assumed = await assumedBy((store) => {
      const fakes = [fake('post'), fake(Mailer), getFakeInstance(Mailer)];
      for (const each of fakes) sinon.stub(each, 'send').returns(1);
      sinon.stub(fakes[1], 'gone').returns(1);
      sinon.stub(fakeStaticClass(Mailer), 'connect').returns('a');
      store.run(() => [fakes[0].send(), fakes[1].send(), fakes[2].send(1), fakes[1].gone(), Mailer.connect()]);
    });
    expect(assumed).to.eql([
      { role: 'post send', call: gave('number') },
      { method: 'Mailer#send', role: 'mailer send', call: gave('number') },
      { method: 'Mailer#send', role: 'mailer send', call: gave('number', 'number') },
      { method: 'Mailer#gone', role: 'mailer gone', call: gave('number') },
      { method: 'Mailer.connect', call: gave('string') },
    ]);
  });

  it("takes a struct's functions for its own", async () => {
    const maths = { add: () => 1, twice: () => maths.add() };
    const { assumptions, blocks } = await recordOf(() =>
      describeStruct(maths, 'maths', (describeFunction) =>
        describeFunction('twice', (it) => it('adds', () => void [sinon.stub(maths, 'add').returns(2), maths.twice()])),
      ),
    );
    expect(assumptions.map(({ caller, method: stubbed }) => [caller.name, stubbed.name])).to.eql([
      ['maths.twice', 'maths.add'],
    ]);
    expect(blocks[0].methods).to.eql([assumptions[0].caller]);
  });

  it('takes a value in the place of a getter for its result, once', async () => {
    const assumed = await assumedBy((store) => {
      sinon.stub(store, 'size').value('a');
      store.run(() => store.size);
      store.size = 1;
      store.run(() => store.size);
    });
    expect(assumed).to.eql([{ method: 'Store#size', call: gave('string') }]);
  });

  it('has none for a class or a callable fake that a fake holds', async () => {
    const assumed = await assumedBy((store) => {
      const { Model, send } = Object.assign(fake('db'), { Model: Mailer, send: fake.callable('send') });
      sinon.stub(send, 'retry');
      store.run(() => [new Model(), send.retry()]);
    });
    expect(assumed.map(({ role }) => role)).to.eql(['send retry']);
  });

  it('takes a promise in the place of a getter for a promise', async () => {
    const assumed = await assumedBy(async (store) => {
      sinon.stub(store, 'size').value(Promise.resolve('a'));
      await store.run(() => store.size);
    });
    expect(assumed).to.eql([{ method: 'Store#size', call: { ...gave('string'), timing: 'promise' } }]);
  });

  it('claims no result for a setter, or for a stub that was given none', async () => {
    const assumed = await assumedBy((store) => {
      sinon.stub(store, 'size').set((value) => void value);
      sinon.stub(store, 'load');
      sinon.stub(store, 'inherited').returns(undefined);
      store.run(() => [(store.size = 1), store.load('a'), store.inherited()]);
    });
    expect(assumed).to.eql([
      { method: 'Store#size', call: { args: [kind('number')] } },
      { method: 'Store#load', call: { args: [kind('string')] } },
      { method: 'Base#inherited', call: gave('undefined') },
    ]);
  });

  it('has none for a spy, and one for a stub that calls another real method', async () => {
    const body = (store) => {
      sinon.spy(store, 'inherited');
      sinon.stub(store, 'field').callsFake(() => store.load(0));
      store.run(() => [store.inherited(), store.field()]);
    };
    expect(await assumedBy(body, { keep: ['load'] })).to.eql([{ method: 'Store#field', call: gave('string') }]);
  });

  it('has none for a field that is kept real, and one for a mock of what is kept', async () => {
    const options = { keep: ['field', 'load'] };
    expect(await assumedBy((store) => store.run(() => store.field()), options)).to.eql([]);
    const assumed = await assumedBy((store) => {
      sinon.stub(store, 'field').returns(1);
      store.load = () => 1;
      store.run(() => [store.field(), store.load()]);
    }, options);
    expect(assumed.map((each) => each.method)).to.eql(['Store#field', 'Store#load']);
  });

  it('leaves out the calls that the test makes itself, or makes after its end', async () => {
    let stub;
    const assumed = await assumedBy(
      async (store) => {
        stub = sinon.stub(store, 'load').returns(1);
        store.run(() => store.load());
        store.load('by the test');
        await nextTask();
        store.load(true);
      },
      { teardown: () => stub(null) },
    );
    expect(assumed).to.eql([{ method: 'Store#load', call: gave('number') }]);
  });

  it('has the calls that the method makes after an await', async () => {
    const load = (store) => store.load(1);
    const body = (store) => sinon.stub(store, 'load').resolves('a') && store.later(load);
    expect(await assumedBy(body, { name: 'later' })).to.eql([
      { method: 'Store#load', call: { ...gave('string', 'number'), timing: 'promise' } },
    ]);
  });

  it("claims nothing of the target's state where a stub on the prototype returns it", async () => {
    const assumed = await assumedBy((store) => {
      sinon.stub(Store.prototype, 'load').returnsThis();
      store.run(() => store.load());
    });
    expect(assumed).to.eql([{ method: 'Store#load', call: gave('object') }]);
  });

  it('loses no outcome among thousands of calls that are pending at once', async () => {
    const assumed = await assumedBy(async (store) => {
      store.load = async (index) => (index === 3 ? 'rare' : 1);
      store.field = (index) => (index === 5 ? null : 1);
      store.inherited = () => true;
      const all = (call) => Array.from({ length: 700 }, (_, index) => call(index));
      await Promise.all(store.run(() => [...all(store.load), ...all(store.field), store.inherited()]));
    });
    expect(assumed.map((each) => `${each.method} ${each.call.result['']}`)).to.have.members([
      'Store#load number',
      'Store#load string',
      'Store#field number',
      'Store#field null',
      'Base#inherited boolean',
    ]);
  });

  it('names the first five passing tests that make one, with their lines, and no row by its values', async () => {
    const body = (store) => void [(store.load = () => 1), store.run(() => store.load())];
    let tries = 0;
    const { assumptions } = await recordOf(() =>
      describeClass(Store, (describeMethod) =>
        describeMethod('run', (it) => {
          it('fails', (store) => [body(store), expect.fail()]);
          it('flaky', (store) => [body(store), expect(tries++).to.equal(1)]).retries(1);
          describe('nested', () => it('inner', body));
          it.each(['secret', 'b', 'c', 'd', 'e'])('%s', body);
        }),
      ),
    );
    const [{ tests }] = assumptions;
    expect(tests.map(({ title }) => title)).to.eql(['flaky', ...Array(4).fill('a row of a table')]);
    expect(tests[1].line - tests[0].line).to.equal(2);
    expect(tests[0].file).to.equal('test/contracts/records.spec.ts');
  });

  it('keeps those of two callers apart', async () => {
    const load = (store) => store.load();
    const { assumptions } = await recordOf(() => {
      for (const name of ['run', 'later']) {
        method(Store, name, (store) => ((store.load = () => 1), store[name](load)))();
      }
    });
    expect(assumptions.map(({ caller }) => caller.name)).to.eql(['Store#run', 'Store#later']);
  });
});

describe('a record of a block', () => {
  it('has each distinct call of the passing tests, without recursion, super or kept members', async () => {
    const { blocks, version } = await recordOf(
      method(
        Store,
        'load',
        { keep: ['inherited'] },
        (store) => [store.inherited(true), store.load('2'), store.load('0'), store.load(null, {})],
        (store) => expect.fail(store.load(0)),
        () => {},
      ),
    );
    expect(version).to.equal(1);
    expect(blocks).to.have.length(1);
    expect(blocks[0]).to.deep.include({
      key: 'load',
      calls: [gave('string', 'string'), gave('string', 'null', 'object')],
      required: 1,
      missing: [1],
    });
    expect(blocks[0].methods.map(({ name }) => name)).to.eql(['Store#load']);
    expect(blocks[0].place).to.match(/^test\/support\/outcomes\.ts:\d+$/);
  });

  it('says whether its method is async, and which bases lack it', async () => {
    const { blocks } = await recordOf(() => {
      method(Store, 'later', (store) => store.later(() => {}))();
      method(Store, 'load', (store) => store.load(0))();
      method(Base, 'later')();
    });
    expect(blocks[0]).to.deep.include({ isAsync: true, implements: [blocks[2].methods[0].id] });
    expect(blocks[1]).to.not.have.any.keys('isAsync', 'implements');
  });

  it('requires no argument of an accessor, though its setter has one', async () => {
    const { blocks } = await recordOf(method(Store, 'size', (store) => (store.size = 1)));
    expect(blocks[0]).to.deep.include({ required: 0, calls: [gave('undefined', 'number')] });
  });

  it("names the static, a method that is gone, and the subclass's where the target overrides it", async () => {
    const { blocks } = await recordOf(() => {
      describeClass.static(Store, (describeStatic) => describeStatic('open', (it) => it('opens', () => Store.open())));
      method(Store, 'gone')();
      method(Base, 'load', { bootstrap: () => new Store() }, (store) => store.load(0))();
      method(Store, 'inherited')();
    });
    expect(blocks.map(({ methods }) => methods.map(({ name }) => name))).to.eql([
      ['Store.open'],
      ['Store#gone'],
      ['Base#load', 'Store#load'],
      ['Base#inherited'],
    ]);
  });

  it('has no line where stacks say nothing', async () => {
    const { blocks, assumptions } = await recordOf(() => {
      sinon.stub(Error, 'captureStackTrace');
      method(Store, 'run', (store) => void [(store.load = () => 1), store.run(() => store.load())])();
      sinon.restore();
    });
    expect([blocks[0].place, assumptions[0].tests]).to.eql(['.:0', [{ title: 'test 0', file: '.', line: 0 }]]);
  });

  it("is of the block's own name where the target was given its method", async () => {
    const { assumptions } = await recordOf(
      method(
        Store,
        'given',
        { bootstrap: () => Object.assign(new Store(), { given: (action) => action() }) },
        (store) => void [(store.load = () => 1), store.given(() => store.load())],
      ),
    );
    expect(assumptions.map(({ caller }) => caller.name)).to.eql(['Store#given']);
  });

  it('has an id of its own beside another of the same title, and the same one in each run', async () => {
    const twice = () => [method(Store, 'run')(), method(Store, 'run')(), method(Store, 'load')()];
    const ids = (await recordOf(twice)).blocks.map(({ id }) => id);
    expect(new Set(ids).size).to.equal(3);
    expect((await recordOf(method(Store, 'load'))).blocks[0].id).to.equal(ids[2]);
  });

  it("counts for the fakes that its class fulfils, if it is an instance method's or a struct's", async () => {
    const { blocks, fulfilments } = await recordOf(() => {
      method(Mailer, 'send')();
      describeClass(Store, { fulfils: ['db'] }, (describeMethod) => {
        describeMethod.static('open', () => {});
        describeMethod('load', () => {});
      });
      describeStruct({ log() {} }, 'logger', { fulfils: ['log'] }, (describeFunction) =>
        describeFunction('log', () => {}),
      );
    });
    expect(fulfilments.map(({ fakes, owner, blocks: ids }) => [fakes, owner.name, ids])).to.eql([
      [['db'], 'Store', [blocks[2].id]],
      [['log'], 'logger', [blocks[3].id]],
    ]);
    expect(fulfilments[0].owner.id).to.not.equal(fulfilments[1].owner.id);
  });

  it("counts for them beside its class's other blocks, with the members that look like names", async () => {
    const bootstrap = () => Object.assign(new Store(), { 'ada@example.com': 1 });
    const { blocks, fulfilments } = await recordOf(() =>
      describeClass(Store, bootstrap, { fulfils: ['db'] }, (describeMethod) => {
        describeMethod('load', (it) => it('loads', (store) => store.load(0)));
        describeMethod('run', () => {});
      }),
    );
    expect(fulfilments[0].blocks).to.eql(blocks.map(({ id }) => id));
    expect(fulfilments[0].members).to.include('count').and.not.include('ada@example.com');
  });

  it('is of a static that its class overrides, and not of that of the base', async () => {
    class Archive extends Store {
      static open() {}
    }
    const { blocks } = await recordOf(() =>
      describeClass(Archive, (describeMethod) =>
        describeMethod.static('open', (it) => it('opens', () => Archive.open())),
      ),
    );
    expect(blocks[0].methods.map(({ name }) => name)).to.eql(['Archive.open']);
  });
});

describe('a recorded promise that rejects', () => {
  const failing = () => Promise.reject(new RangeError('lost'));
  const outcomeOf = async (body) => (await recordOf(method(Store, 'run', body))).outcomes;

  it('is still unhandled where nothing subscribes to it', async () => {
    expect(await outcomeOf((store) => void store.run(failing))).to.eql(['lost']);
  });

  const handlers = {
    afterwards: (store) => store.run(failing).catch(() => {}),
    beforehand(store) {
      const promise = failing();
      promise.catch(() => {});
      store.run(() => promise);
    },
    'after it was returned twice'(store) {
      const promise = failing();
      store.run(() => promise);
      store.run(() => promise).catch(() => {});
    },
  };
  for (const [when, handle] of Object.entries(handlers)) {
    it(`is handled where something subscribes ${when}`, async () => {
      expect(await outcomeOf(async (store) => void [handle(store), await nextTask()])).to.eql(['passed']);
    });
  }
});
