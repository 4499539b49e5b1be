import { expect } from 'chai';
import sinon from 'sinon';
import { fake } from '../../src/index.js';
import { expectToPass, method, nextTask, outcomesOf } from '../support/outcomes.js';

class Root {
  changed() {}
}
class Model extends Root {
  set() {
    return this.known();
  }
  async load() {
    await nextTask();
    return this.known();
  }
  transaction(work) {
    this.known();
    return work();
  }
  log(logger) {
    logger.info();
  }
}
class Row extends Model {
  run(action) {
    return action.call(this);
  }
  inTransaction() {
    return this.transaction(() => this.known());
  }
  known() {
    return this.deeper();
  }
  deeper() {
    return 'real';
  }
  get title() {
    return this.known();
  }
}
const isReal = async (value) => expect(await value).to.equal('real');

describe('keepDeep', () => {
  it('leaves real all that a kept member calls, and the ancestors of a kept class', async () => {
    const bodies = [
      (target) => isReal(target.set()),
      (target) => isReal(target.load()),
      (target) => target.changed(),
      (target) => isReal(target.title),
    ];
    expect(await outcomesOf(method(Row, 'run', { keepDeep: [Model, 'title'] }, ...bodies))).to.eql(
      Array(4).fill('passed'),
    );
  });

  it('still guards direct calls, callbacks of the method under test and fakes, and lets stubs win', async () => {
    const outcomes = await outcomesOf(() => {
      method(
        Row,
        'run',
        { keepDeep: ['set', 'log'] },
        (target) => [target.set(), target.known()],
        (target) => target.log(fake('logger')),
        (target) => sinon.stub(target, 'deeper').returns('stub') && expect(target.set()).to.equal('stub'),
      )();
      method(Row, 'inTransaction', { keepDeep: ['transaction'] }, (target) => target.inTransaction())();
    });
    expect(outcomes).to.eql(['known not mocked yet', 'logger.info not mocked yet', 'passed', 'known not mocked yet']);
  });

  it('guards a callback that comes after data', async () => {
    class Paged extends Row {
      all() {
        return this.each(10, () => this.known());
      }
      each(_size, work) {
        return work();
      }
    }
    expect(await outcomesOf(method(Paged, 'all', { keepDeep: ['each'] }, (target) => target.all()))).to.eql([
      'known not mocked yet',
    ]);
  });

  it('still watches a field that is both kept and under test', () => {
    class Button {
      press = () => 'pressed';
    }
    const options = { keepDeep: ['press'], strict: true, warnings: 'fail' };
    return expectToPass(
      1,
      method(Button, 'press', options, (target) => target.press()),
    );
  });

  it('refuses a name that the class lacks', async () => {
    expect(await outcomesOf(method(Row, 'run', { keepDeep: ['sett'] }, () => {}))).to.eql([
      "keepDeep lists 'sett', which Row lacks. Did you mean 'set'?",
    ]);
  });

  it('guards a callback that comes inside an object, and what a merely kept member calls', async () => {
    class Batch extends Row {
      viaOptions() {
        return this.withOptions({ size: 1, work: () => this.known() });
      }
      withOptions({ work }) {
        return work();
      }
      withData() {
        return this.set(null, Buffer.alloc(1), { size: 1 });
      }
      afterDeep() {
        this.set();
        return this.plain();
      }
      plain() {
        return this.deeper();
      }
    }
    const options = { keepDeep: ['withOptions', 'set'], keep: ['plain'] };
    const outcomeOf = async (name) =>
      (await outcomesOf(method(Batch, name, options, (target) => void target[name]())))[0];
    expect([await outcomeOf('viaOptions'), await outcomeOf('withData'), await outcomeOf('afterDeep')]).to.eql([
      'known not mocked yet',
      'passed',
      'deeper not mocked yet',
    ]);
  });
});
