import assert from 'node:assert';
import { inspect } from 'node:util';
import { expect } from 'chai';
import sinon from 'sinon';
import { fake } from '../../src/index.js';
import { createProject } from '../support/project.js';

describe('a copy of a fake', () => {
  afterEach(() => sinon.restore());
  class Clock {
    now() {}
  }
  const copiers = {
    spread: (value) => ({ ...value }),
    rest: ({ ...rest }) => rest,
    'Object.assign': (value) => Object.assign({}, value),
    'for…in, as compilers write a spread': (value) => {
      const copy = {};
      for (const key in value) copy[key] = value[key];
      return copy;
    },
  };

  for (const [name, copyOf] of Object.entries(copiers)) {
    it(`by ${name} has its stubs, at any depth`, () => {
      const [env, clock] = [fake('env', { id: 1 }), fake(Clock)];
      sinon.stub(env, 'sleep').returns('slept');
      sinon.stub(env.db.user, 'find').returns('ada');
      env.plain = () => 'plain';
      void env.onlyRead;
      sinon.stub(clock, 'now').returns(5);
      const copy = copyOf(env);
      expect([copy.sleep(), copy.db.user.find(), copy.plain(), copyOf(clock).now()]).to.eql([
        'slept',
        'ada',
        'plain',
        5,
      ]);
      expect(Object.keys(copy)).to.have.members(['id', 'sleep', 'plain', 'db']);
    });
  }

  it('has the value that took the place of a member with stubs', () => {
    const env = fake('env', { id: 1 });
    sinon.stub(env.db, 'find');
    expect(Reflect.ownKeys(env)).to.eql(['id']);
    env.db = 'main';
    expect({ ...env }).to.eql({ id: 1, db: 'main' });
  });

  it('has none that was restored', () => {
    const env = fake('env', { id: 1 });
    sinon.stub(env, 'sleep').restore();
    expect({ ...env }).to.eql({ id: 1 });
  });

  it('is all that shows them: the fake is listed, printed and compared by its data', () => {
    const env = fake('env', { id: 1 });
    sinon.stub(env, 'sleep');
    sinon.stub(env.db, 'find');
    expect([Object.keys(env), inspect(env), JSON.stringify(env)]).to.eql([['id'], '{ id: 1 }', '{"id":1}']);
    expect(env).to.eql({ id: 1 });
    assert.deepStrictEqual(env, { id: 1 });
    expect(sinon.match.array.deepEquals([{ id: 1 }]).test([env])).to.equal(true);
  });

  it('is of its data alone once it is frozen', () => {
    const env = fake('env', { id: 1 });
    sinon.stub(env.db, 'find');
    expect({ ...Object.freeze(env) }).to.eql({ id: 1 });
  });

  for (const version of [1, 2]) {
    it(`leaves a stubbed fake's snapshot of format ${version} as it was stored`, async () => {
      const project = createProject({
        'test/a.js': `const { fake } = require('mocha-solitary'), { snapshot } = require('mocha-solitary/snapshot');
          it('fake', () => { const env = fake('env', { id: 1 }); env.sleep = env.db.find = () => {}; snapshot(env); });`,
        'test/__snapshots__/a.js.snap': `// mocha-solitary snapshot v${version}\n\nexports[\`fake 1\`] = \`\n{\n  "id": 1,\n}\n\`;\n`,
      });
      expect((await project.mocha(['-r', 'mocha-solitary/register'], { CI: '1' })).counts).to.equal('1 passing');
    });
  }
});
