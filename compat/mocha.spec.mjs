import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { addSpec, MOCHA, passesIn, project, run, tool } from './projects.mjs';

const TESTS_PER_SPEC = 12;

/** With `CI` set, so that a snapshot that is not found fails. */
function prepare(name, specs) {
  const folder = project(name);
  const withoutSinon = name === 'withoutSinon';
  for (const spec of specs) {
    addSpec(
      folder,
      `spec${spec.slice(-4)}`,
      spec,
      'class Orders Method book takes a snapshot',
      withoutSinon ? '1' : 'ledger.post(1)',
    );
  }
  return {
    folder,
    env: { CI: '1', DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1', WITHOUT_SINON: withoutSinon ? '1' : '' },
  };
}

function mocha(name, flags, { runtime = [process.execPath], specs = ['a.cjs', 'b.mjs'], status } = {}) {
  const { folder, env } = prepare(name, specs);
  return run(folder, [...runtime, ...MOCHA, ...flags, ...specs], { env, status });
}

const SETUPS = {
  mocha10: 'Mocha 10.0 with sinon 15 and chai 4',
  withoutSinon: 'Mocha 11 without sinon or chai',
  newest: 'Mocha 12 with the newest sinon and chai',
};

for (const [name, title] of Object.entries(SETUPS)) {
  describe(title, () => {
    const both = 2 * TESTS_PER_SPEC;

    for (const major of [20, 22, 24]) {
      it(`runs on Node ${major}, by require and by import`, () => {
        const runtime = [tool(`node${major}`)];
        expect(run('.', [...runtime, '--version'])).to.include(`v${major}.`);
        expect(passesIn(mocha(name, [], { runtime }))).to.equal(both);
      });
    }

    it('runs in parallel over more files than workers', () => {
      const specs = ['a.cjs', 'b.mjs', 'c.cjs', 'd.mjs', 'e.cjs'];
      expect(passesIn(mocha(name, ['--parallel', '--jobs', '2'], { specs }))).to.equal(5 * TESTS_PER_SPEC);
    });

    for (const flags of ['--ui tdd', '--check-leaks', '--forbid-only']) {
      it(`runs with ${flags}`, () => expect(passesIn(mocha(name, flags.split(' ')))).to.equal(both));
    }

    it('lists a table made at run time as one test under --dry-run', () => {
      expect(passesIn(mocha(name, ['--dry-run']))).to.equal(both - 2);
    });

    it('refuses a focused row under --forbid-only', () => {
      writeFileSync(
        join(project(name), 'only.cjs'),
        "const { it, row } = require('mocha-solitary'); it.each([row.only(1)])('row', () => {});",
      );
      expect(mocha(name, ['--forbid-only', 'only.cjs'], { specs: [], status: 1 })).to.include('`.only` forbidden');
    });

    it('reports every test as json, tap and xunit', () => {
      expect(JSON.parse(mocha(name, ['-R', 'json'])).passes).to.have.length(both);
      const tap = mocha(name, ['-R', 'tap']);
      expect([tap.match(/^ok /gm).length, /^1\.\.(\d+)$/m.exec(tap)[1]]).to.eql([both, String(both)]);
      const xunit = mocha(name, ['-R', 'xunit']);
      expect([xunit.match(/<testcase /g).length, /tests="(\d+)"/.exec(xunit)[1]]).to.eql([both, String(both)]);
    });

    it('runs twice under --watch', async () => {
      const { folder, env } = prepare(name, ['watched.cjs', 'too.cjs']);
      const child = spawn(process.execPath, [...MOCHA, '--watch', 'watched.cjs', 'too.cjs'], {
        cwd: folder,
        env: { ...process.env, ...env },
      });
      const nextRun = async () => {
        let output = '';
        while (!/\d passing.*\n(\n| {2}\d+ failing)/.test(output)) output += (await once(child.stdout, 'data'))[0];
        return passesIn(output);
      };
      try {
        expect(await nextRun()).to.equal(both);
        appendFileSync(join(folder, 'watched.cjs'), "it('is new', () => {});");
        expect(await nextRun()).to.equal(both + 1);
      } finally {
        child.kill('SIGKILL');
      }
    });
  });
}

describe('the oldest versions', () => {
  // Mocha 6 loads no ES modules, and neither has --parallel or --dry-run.
  const projects = { oldest: ['a.cjs', 'b.cjs'], mocha7: ['a.cjs', 'b.mjs'] };
  for (const [name, specs] of Object.entries(projects)) {
    for (const flags of [[], ['--ui', 'tdd'], ['--check-leaks']]) {
      it(`run: ${name} ${flags.join(' ')}`, () =>
        expect(passesIn(mocha(name, flags, { specs }))).to.equal(2 * TESTS_PER_SPEC));
    }
  }
});

describe('other runtimes, with Mocha 12', () => {
  for (const [name, ...args] of [['deno', 'run', '--allow-all'], ['bun']]) {
    it(`runs on ${name}`, () => {
      expect(passesIn(mocha('newest', [], { runtime: [tool(name), ...args] }))).to.equal(2 * TESTS_PER_SPEC);
    });
  }
});
