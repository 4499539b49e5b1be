import assert from 'node:assert';
import { expect } from 'chai';
import sinon from 'sinon';
import { fake } from '../../src/index.js';
import { jobWith, quietly, UNMOCKED } from '../support/jobs.js';
import { expectToPass, method, outcomesOf, testsOf } from '../support/outcomes.js';

describe('watching the method under test', () => {
  it('leaves its name, arity, kind, text and properties', () => {
    const run = Object.assign(async function run(_a, _b) {}, { cache: new Map() });
    return expectToPass(
      1,
      method(jobWith(run), 'run', (target) => {
        expect(target.run).to.include({ name: 'run', length: 2, cache: run.cache, constructor: run.constructor });
        expect([String(target.run), Reflect.ownKeys(target.run)]).to.eql([String(run), Reflect.ownKeys(run)]);
        expect(target.run.bind(target, 1)).to.include({ name: 'bound run', length: 1 });
      }),
    );
  });

  it('leaves its result itself, untouched', () => {
    const lazy = { then: assert.fail };
    const trapped = Object.defineProperty({}, 'then', { get: assert.fail });
    const generator = (function* () {})();
    const results = [Promise.resolve(), lazy, trapped, generator, generator, fake('f'), null];
    return expectToPass(
      1,
      method(
        jobWith((result) => result),
        'run',
        (target) => {
          for (const result of results) expect(target.run(result)).to.equal(result);
          expect([Object.keys(generator), Reflect.ownKeys(results[0]).filter((key) => typeof key === 'string')]).to.eql(
            [[], []],
          );
        },
      ),
    );
  });

  it("lets a test stub a generator's steps, and watches a shared one once", () => {
    const steps = (function* () {})();
    return expectToPass(
      1,
      method(
        jobWith(() => steps),
        'run',
        (target) => {
          const next = sinon.stub(target.run(), 'next');
          expect(target.run().next).to.equal(next);
          steps.return = 'assigned';
          expect(delete steps.throw).to.equal(true);
          expect(steps.return).to.equal('assigned');
        },
      ),
    );
  });

  it('does not call the then of a target or a fake that the method returns', async () => {
    const then = sinon.spy();
    const Job = jobWith(function (result = this) {
      quietly(() => this.step());
      return result;
    });
    const bodies = [
      (target) => void Object.assign(target, { then }).run(),
      (target) => void target.run(fake('query', { then })),
    ];
    expect(await outcomesOf(method(Job, 'run', ...bodies))).to.eql([UNMOCKED, UNMOCKED]);
    expect(then.callCount).to.equal(0);
  });

  it('leaves a rejection unhandled', async () => {
    // The watch looks at the promise after it was reported, which Node would warn of.
    process.once('rejectionHandled', () => {});
    const tests = await testsOf(() => {
      method(
        jobWith(() => Promise.reject(new Error('lost'))),
        'run',
        (target) => void target.run(),
      )();
      method(
        jobWith(async function () {
          this.step();
        }),
        'run',
        (target) => void target.run(),
      )();
    });
    expect(tests.map(({ error }) => error.message.split('\n')[0])).to.eql(['lost', UNMOCKED]);
  });
});
