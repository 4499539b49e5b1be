// Only syntax that can be erased, so that Node runs it as it is.
import { deepStrictEqual, throws } from 'node:assert';
import { describeClass, fake, NotMockedError } from 'mocha-solitary';
import { casesFrom } from 'mocha-solitary/files';
import { mochaHooks } from 'mocha-solitary/register';
import { snapshot } from 'mocha-solitary/snapshot';
import { runSuite } from 'mocha-solitary/testing';

class Sums {
  log = fake<{ info(text: string): void }>('log');
  add(a: number, b: number): number {
    return a + b;
  }
  twice(n: number): number {
    return this.add(n, n);
  }
}

describeClass(
  Sums,
  () => new Sums(),
  { keep: [] },
  (describeMethod) => {
    describeMethod('add', (it) => {
      it.each(casesFrom<{ a: number; b: number; sum: number }>('./sums.csv'))('adds $a', (target, { a, b, sum }) => {
        deepStrictEqual(target.add(a, b), sum);
      });
    });
    describeMethod('twice', (it) => {
      it.cases([{ args: [2], stubs: { add: 5 }, returns: 5 }]);
      it('uses every entry point', async (target) => {
        throws(() => target.twice(1), NotMockedError);
        snapshot(typeof mochaHooks);
        deepStrictEqual((await runSuite(() => {})).tests, []);
      });
    });
    // @ts-expect-error The types are real, and reject a misspelt name.
    describeMethod('ad', () => {});
  },
);
