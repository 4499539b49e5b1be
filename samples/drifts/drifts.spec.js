const { spawnSync } = require('node:child_process');
const { dirname, join } = require('node:path');
const { expect } = require('chai');

// In a project of your own, this is `npx mocha-solitary contracts`.
function contracts(DRIFT) {
  const cli = join(dirname(require.resolve('mocha-solitary')), 'cli.js');
  const args = [cli, 'contracts', '--', 'mocha', '--no-config', '--reporter', 'dot', 'suite.js'];
  return spawnSync(process.execPath, args, { cwd: __dirname, env: { ...process.env, DRIFT }, encoding: 'utf8' });
}

const drifts = {
  'it becomes async': ['Contradicted', 'timing'],
  'a key is renamed': ['Unproven', 'result'],
  'null becomes undefined': ['Unproven', 'result'],
  'it throws another error': ['Unproven', 'error'],
  'it takes an object': ['Unproven', 'arguments'],
};

describe('Accounts#find', function () {
  this.timeout(20_000).slow(5000);

  it('starts with every stub backed', () => {
    const { status, stdout } = contracts('none');

    expect(stdout).to.include('3 of 3 assumptions are backed');
    expect(status).to.equal(0);
  });

  for (const [drift, [level, kind]] of Object.entries(drifts)) {
    it(`drifts: ${drift}. Every test passes, and contracts finds it`, () => {
      const { status, stdout } = contracts(drift);

      expect(stdout).to.include('6 passing').and.include(`Accounts#find: ${kind}`).and.not.include('failing');
      expect(stdout).to.include(`${level}: `);
      expect(status).to.equal(1);
      console.log(
        stdout
          .slice(stdout.indexOf(`${level}: `))
          .trim()
          .replace(/^/gm, '      │ '),
      );
    });
  }
});
