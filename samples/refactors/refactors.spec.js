const { expect } = require('chai');
const { describeClass } = require('mocha-solitary');
const { runSuite } = require('mocha-solitary/testing');
const sinon = require('sinon');
const { original, refactors } = require('./invoice');

/** The one test that both kinds of suite run. */
function closesWithRoundedAmount(target) {
  sinon.stub(target, 'notify').withArgs('billing');
  target.round = sinon.stub().returns(10);

  expect(target.close(10.4)).to.equal(10);
}

async function runBothWays(Invoice) {
  const { tests } = await runSuite(() => {
    it('plain sinon', () => closesWithRoundedAmount(new Invoice()));

    describeClass(
      Invoice,
      () => new Invoice(),
      { strict: true },
      (describeMethod) => {
        describeMethod('close', (it) => it('mocha-solitary', closesWithRoundedAmount));
      },
    );
  });
  return { plain: tests[0], solitary: tests[1] };
}

const messages = {
  'a new sibling call': 'archive not mocked yet',
  'a call inside try': 'archive not mocked yet',
  'a removed call': 'notify was stubbed but never called.',
  'changed arguments': 'notify was called with arguments that match none of its withArgs.',
  'a renamed method': 'round was stubbed, but there is no member of that name.',
};

describe('refactoring Invoice#close', () => {
  it('starts from a test that passes both ways', async () => {
    const { plain, solitary } = await runBothWays(original);

    expect([plain.state, solitary.state]).to.eql(['passed', 'passed']);
  });

  for (const [refactor, message] of Object.entries(messages)) {
    describe(refactor, () => {
      it('passes with plain sinon, and is caught with the message above', async () => {
        const { plain, solitary } = await runBothWays(refactors[refactor]);

        expect(plain.state).to.equal('passed');
        expect(solitary.error.message.split('\n')[0]).to.equal(message);
        console.log(solitary.error.message.replace(/^/gm, '      │ '));
      });
    });
  }
});
