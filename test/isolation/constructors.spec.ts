import { expect } from 'chai';
import sinon from 'sinon';
import { describeStaticClass } from '../../src/index.js';
import { expectGuarded, method, outcomesOf } from '../support/outcomes.js';

describe('constructors under test', () => {
  class Pool {
    constructor(size) {
      if (size === 1) this.fill();
      if (size === 2) Pool.check();
    }
    fill() {}
    static check() {}
  }

  it("guards the test's own instances, and no others", async () => {
    class Base {
      fill() {}
    }
    class Other extends Base {}
    class Child extends Base {}
    const outcomes = await outcomesOf(() => {
      method(
        Pool,
        'constructor',
        () => new Pool(1),
        () => expectGuarded('fill', () => new Pool(1)),
        () => sinon.stub(Pool.prototype, 'fill') && void new Pool(1),
      )();
      method(Child, 'constructor', () => new Other().fill())();
    });
    expect(outcomes).to.eql(['fill not mocked yet', 'passed', 'passed', 'passed']);
  });

  it('guards only statics in the static describer', async () => {
    const outcomes = await outcomesOf(() =>
      describeStaticClass(Pool, (describeStatic) =>
        describeStatic('constructor', (it) => [it('a', () => void new Pool(1)), it('b', () => void new Pool(2))]),
      ),
    );
    expect(outcomes).to.eql(['passed', 'check not mocked yet']);
  });
});
