import { addDescribersToGlobalDescribe } from '../describers/global-describers.js';
import { noteSandbox, type Sandbox } from '../doubles/sandboxes.js';
import { currentRun, isIsolating, Scope } from '../mocha/current-run.js';
import { failTestOf } from '../mocha/hooks.js';
import { ensureLayered } from '../mocha/layers.js';
import { orMissedFailure } from '../mocha/missed-failures.js';
import { addRootHooksBefore8 } from '../mocha/root-hooks-before-8.js';
import { trackSnapshots } from '../snapshots/snapshot-run.js';
import { shareTallies } from '../snapshots/tally.js';
import { loadCopies } from './optional-peers.js';

let sinons: Sandbox[] = [];

async function loadPeers(this: Mocha.Context): Promise<void> {
  this.timeout(0);
  sinons = await loadCopies('sinon');
  for (const sinon of sinons) noteSandbox(sinon);
  const chais = await loadCopies<{ use(plugin: unknown): void }>('chai');
  const [sinonChai] = chais.length > 0 ? await loadCopies('sinon-chai') : [];
  if (sinonChai) for (const chai of chais) chai.use(sinonChai);
}

/** A spec file whose last snapshot is gone must still have its obsolete ones reported. */
function watchSnapshots(this: Mocha.Context): void {
  trackSnapshots(this.test!.parent!);
}

function noteTest(this: Mocha.Context): void {
  new Scope(this.currentTest!);
  ensureLayered(this.currentTest!);
}

function restoreSinon(this: Mocha.Context): void {
  const failure = this.currentTest?.state === 'passed' && orMissedFailure(this.currentTest, undefined);
  if (failure) failTestOf(this)(failure);
  for (const scope of currentRun().scopes.filter((each) => each.test && !isIsolating(each))) scope.close();
  for (const sinon of sinons) sinon.restore();
}

/**
 * The root hook plugin that Mocha takes from `--require mocha-solitary/register`.
 * It restores sinon after each test, and adds sinon-chai to chai where both are installed.
 *
 * @example
 * // .mocharc.json
 * { "require": ["mocha-solitary/register"] }
 */
export const mochaHooks: Mocha.RootHookObject = {
  beforeAll: [loadPeers, watchSnapshots],
  beforeEach: [noteTest],
  afterEach: [restoreSinon],
  // Another root hook may have cut the run short before the last restoring.
  afterAll: [restoreSinon],
};

addDescribersToGlobalDescribe();
addRootHooksBefore8(mochaHooks);
shareTallies();
