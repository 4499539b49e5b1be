const assert = require('node:assert');
const semver = require('../src');

const VERSIONS = ['0.0.1', '1.2.3-alpha.1', '1.2.3-beta', '1.2.3', '1.2.3+7', '1.3.0', '2.0.0'];
const RANGES = ['^1.2.0', '~1.2.3-alpha', '>=1 <2 || 0.x', '1.2.3 - 2', '*', '<0.0.0-0'];

describe('versions', () => {
  it('are sorted', () => assert.deepEqual(semver.sort(VERSIONS.toReversed()), VERSIONS));

  for (const version of VERSIONS) {
    it(`grow from ${version}`, () => {
      for (const step of ['major', 'minor', 'patch', 'premajor', 'preminor', 'prepatch', 'prerelease']) {
        assert.ok(semver.gt(semver.inc(version, step, 'rc'), String(semver.parse(version))));
      }
    });
  }

  for (const range of RANGES) {
    it(`meet ${range}`, () => {
      const matching = VERSIONS.filter((version) => semver.satisfies(version, range));
      assert.equal(semver.minSatisfying(VERSIONS, range), matching[0] ?? null);
      for (const other of RANGES) assert.equal(semver.intersects(range, other), semver.intersects(other, range));
      assert.equal(String(new semver.Range(range)) || '*', semver.validRange(range));
    });
  }

  it('are checked', () => assert.throws(() => new semver.SemVer('one'), /Invalid Version/));
});
