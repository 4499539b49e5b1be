// A test runner for Stryker. Its own Mocha runner keeps modules between mutants, though one may leave a class changed,
// and sees nothing of the tests that start a process.
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { coverageOfChildren } from './child-coverage.cjs';

/** Written by the first run, for every worker. */
const DURATIONS = 'durations.json';
const QUICK_MS = 150;
/** For the slower tests of one mutant. Those left out can only lower the score. */
const BUDGET_MS = 2000;
const KILLERS_KEPT = 4;

const stryker = (globalThis.__stryker__ ??= {});

/** tsx reads the tsconfig.json of the folder in which it is loaded. Without the sandbox's, no code is in strict mode. */
async function runTests(ids, options) {
  return (await import('./run-tests.cjs')).runTests(ids, options);
}

class Runner {
  /** Mutants come in the order of the source, so the tests that killed the last few are likely to kill the next. */
  #lastKillers = [];

  capabilities() {
    return { reloadEnvironment: true };
  }

  async dryRun() {
    const children = coverageOfChildren();
    const results = await runTests(undefined, {
      onStart: (id) => (stryker.currentTestId = id),
      onEnd(id) {
        stryker.currentTestId = undefined;
        const { perTest } = stryker.mutantCoverage;
        perTest[id] = { ...children(), ...perTest[id] };
      },
    });
    writeFileSync(DURATIONS, JSON.stringify(Object.fromEntries(results.map(({ id, ms }) => [id, ms]))));
    const tests = results.map(({ id, ms, failure }) => ({
      id,
      name: id,
      timeSpentMs: ms,
      status: failure ? 1 : 0,
      failureMessage: failure,
    }));
    return { status: 'complete', tests, mutantCoverage: stryker.mutantCoverage };
  }

  async mutantRun({ activeMutant, testFilter, hitLimit }) {
    const ms = JSON.parse(readFileSync(DURATIONS, 'utf8'));
    let nrOfTests = 0;
    let isLooping = false;
    const failureAmong = async (ids, mutant) => {
      activate(mutant?.id, hitLimit);
      const results = await runTests(ids, { timeout: 2000 + 4 * ms[ids[0]] });
      isLooping ||= stryker.hitCount > hitLimit;
      activate(undefined);
      nrOfTests += results.length;
      return results.find(({ failure }) => failure);
    };

    const covering = testFilter ?? Object.keys(ms);
    const promising = this.#lastKillers.filter((id) => ms[id] < QUICK_MS && covering.includes(id));
    const others = covering.filter((id) => !promising.includes(id));
    const batches = [promising, ...batchesOf(others, ms, basename(dirname(activeMutant.fileName)))];
    for (const ids of batches) {
      if (ids.length === 0) continue;
      const killer = await failureAmong(ids, activeMutant);
      if (isLooping) return { status: 'timeout', reason: 'Hit limit reached' };
      if (!killer) continue;
      // A kill counts only where that test, on its own, fails again with the mutant and passes without it.
      if (!(await failureAmong([killer.id], activeMutant))) {
        if (ids.includes(killer.id)) batches.push(ids.filter((id) => id !== killer.id));
        continue;
      }
      const control = await failureAmong([killer.id], undefined);
      // An earlier mutant has spoilt this process. After an error, Stryker tries again in a new one.
      if (control) throw new Error(`${killer.id} fails without the mutant too: ${control.failure}`);
      this.#lastKillers = [...new Set([killer.id, ...this.#lastKillers])].slice(0, KILLERS_KEPT);
      return { status: 'killed', killedBy: [killer.id], failureMessage: killer.failure, nrOfTests };
    }
    return { status: 'survived', nrOfTests };
  }
}

function activate(id, hitLimit) {
  Object.assign(stryker, { activeMutant: id, hitLimit, hitCount: id === undefined ? undefined : 0 });
  process.env.__STRYKER_ACTIVE_MUTANT__ = id ?? '';
}

/** The tests that are likeliest to kill soon come first: the quick ones, and those of the mutant's own folder. */
function batchesOf(covering, ms, folder) {
  const all = covering.toSorted((a, b) => ms[a] - ms[b]);
  const isNear = (id) => id.startsWith(`test/${folder === 'recording' ? 'contracts' : folder}/`);
  const nearFirst = (ids) => [ids.filter(isNear), ids.filter((id) => !isNear(id))];
  let spent = 0;
  const slow = nearFirst(all.filter((id) => ms[id] >= QUICK_MS))
    .flat()
    .filter((id) => spent < BUDGET_MS && (spent += ms[id]));
  const quick = nearFirst(all.filter((id) => ms[id] < QUICK_MS));
  return [...quick, ...slow.map((id) => [id])];
}

export const strykerPlugins = [{ kind: 'TestRunner', name: 'fresh-mocha', injectableClass: Runner }];
