// A root hook plugin for scaffolded tests that were unskipped as they stand. Of the calls that the guards and fakes
// saw, a stub took those that the scaffold found, and the rest were refused.
const sinon = require('sinon');

const counts = { found: 0, missed: [] };

exports.mochaHooks = {
  afterEach() {
    const { title, err, parent } = this.currentTest;
    // A bootstrap that fails runs no method.
    if (title === 'describes every method' || /^\s+at (\S+\.)?bootstrap/m.test(err?.stack)) return;
    const found = sinon.getFakes().filter((stub) => stub.called).length;
    const missed = new Set(err?.message.match(/\S+(?= not mocked yet)/g));
    counts.found += found;
    for (const name of missed) counts.missed.push(`${parent.fullTitle()}: ${name}`);
    sinon.restore();
  },
  afterAll: () => require('node:fs').writeFileSync('counts.json', JSON.stringify(counts)),
};
