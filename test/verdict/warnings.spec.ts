import { expect } from 'chai';
import { createOrders } from '../support/orders.js';
import { failureOf, method, outcomesOf } from '../support/outcomes.js';
import { createProject } from '../support/project.js';

const projectWith = (tests) =>
  createProject({
    'job.js': `const { map, of } = require('rxjs');
      exports.Job = class Job {
        thunk() { return () => this.save(); }
        async later() { this.save(); }
        stream() { return of(1).pipe(map(() => this.save())); }
        save() {}
      };`,
    'test/a.js': `const { Job } = require('../job.js');
      require('mocha-solitary').describeClass(Job, () => new Job(), (method) => { ${tests} });`,
  });

describe('warnings', () => {
  for (const flags of [[], ['--parallel', '--jobs', '2']]) {
    it(`go to stderr once, with title, place and remedy, past a stubbed console ${flags.join(' ')}`, async () => {
      const project = projectWith(`method('thunk', (it) => it('catches', (target) => {
        require('sinon').stub(console, 'error');
        for (const _ of [1, 2]) try { target.thunk()(); } catch {}
      }));`);
      const { code, stderr } = await project.mocha(flags);
      expect(stderr.match(/warning in .*/g)).to.eql(['warning in "class Job Method thunk catches"']);
      expect(stderr).to.match(/The call is in .*job\.js:3[^]*to\.throw\('save not mocked yet'\)/);
      expect(code).to.equal(0);
    });
  }

  it('tell of a strict test that never entered its method', async () => {
    const block = (options) => method(createOrders(), 'total', { warnings: 'fail', ...options }, () => {});
    expect((await failureOf(block({ strict: true }))).message).to.include('The test never entered Orders#total.');
    expect(await outcomesOf(block({}))).to.eql(['passed']);
  });
});

describe('under the mocha command', () => {
  it('an unmocked call fails where nothing waits for its promise, and not where the test does so later', async () => {
    const { counts, output } = await projectWith(`method('later', (it) => {
      it('forgets', (target) => { target.later(); });
      it('waits', async (target) => { const done = target.later(); await new Promise(setImmediate); await done.catch(() => {}); });
    });`).mocha();
    expect(counts).to.equal('1 passing, 1 failing');
    expect(output).to.match(/forgets:[^]*a promise that nothing waits for/);
  });

  it('a promise that is handled late does not excuse another that never is', async () => {
    const { counts, output } = await projectWith(`method('later', (it) => it('waits for one', async (target) => {
      const [first] = [target.later(), target.later()];
      await new Promise(setImmediate);
      await first.catch((error) => error.message);
    }));`).mocha();
    expect([counts, output.includes('a promise that nothing waits for')]).to.eql(['0 passing, 1 failing', true]);
  });

  it('an error that RxJS rethrows after the run does not crash Mocha', async () => {
    const project = projectWith(
      "method('stream', (it) => it('subscribes', (target) => { target.stream().subscribe(); }));",
    );
    expect(await project.mocha()).to.include({ code: 1, counts: '0 passing, 1 failing', stderr: '' });
  });
});
