import { inspect } from 'node:util';
import { expect } from 'chai';
import { describeClass } from '../../src/index.js';
import { starterOfWork } from '../../src/mocha/activity.js';
import { expectToPass, method, sleep, testsOf } from '../support/outcomes.js';

class Job {
  run() {}
}
const starter = () => [starterOfWork()?.test?.title, starterOfWork()?.hasEnded];

describe('work', () => {
  it('belongs to the test that started it, also after that has timed out', async () => {
    const seen = [];
    let release;
    const released = new Promise((resolve) => (release = resolve));
    await testsOf(() =>
      describeClass(Job, (describeMethod) =>
        describeMethod('run', (it) => {
          it('slow', () => released.then(() => seen.push(starter()))).timeout(5);
          it('next', async () => {
            release();
            await sleep(1);
            seen.push(starter());
          });
        }),
      ),
    );
    expect(seen).to.eql([
      ['slow', true],
      ['next', false],
    ]);
  });

  it("shows nothing of Mocha to one who prints a test's promise", () =>
    expectToPass(
      1,
      method(Job, 'run', () => expect(inspect(Promise.resolve(), { depth: 5 })).not.to.include('Test')),
    ));

  it('of a hook belongs to the test that the hook runs for, and that of a plain test to nobody', async () => {
    const seen = {};
    const noting = (name) => () => void (seen[name] = starter());
    await expectToPass(2, () => {
      describeClass(Job, (describeMethod) => {
        for (const hook of ['before', 'beforeEach', 'afterEach', 'after']) globalThis[hook](noting(hook));
        describeMethod('run', (it) => it('test', () => {}));
      });
      describe('later', () => it('plain', noting('plain')));
    });
    expect(seen).to.eql({
      before: [undefined, false],
      beforeEach: ['test', false],
      afterEach: ['test', false],
      after: [undefined, false],
      plain: [undefined, undefined],
    });
  });
});
