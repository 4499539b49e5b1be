import { sourceFileOf } from '../host/spec-file.js';
import { toError } from '../messages/errors.js';
import { specFilesOf } from '../mocha/completeness.js';
import { addFinalHook } from '../mocha/hooks.js';
import { readSettings } from './settings.js';
import { mayHaveSnapshots } from './snapshot-file.js';
import { SpecSnapshots } from './spec-snapshots.js';
import { reportTally, Tally } from './tally.js';

// Kept on the root suite, of which each watch run and each file in a worker has its own. The key is shared,
// as a second installed copy of this library would otherwise take the first one's snapshots for obsolete.
const SPECS = Symbol.for('mocha-solitary.snapshots');

type Root = Mocha.Suite & { [SPECS]?: Map<string, SpecSnapshots> };

const problemsByRun = new WeakMap<Root, Set<string> | 'finished'>();

/** Makes sure that this run's snapshots are written, and the obsolete ones reported, when it ends. */
export function trackSnapshots(root: Root): Map<string, SpecSnapshots> {
  if (!root[SPECS]) {
    root[SPECS] = new Map();
    addFinalHook(root, 'afterAll', 'save snapshots', () => finishRun(root));
  }
  return root[SPECS];
}

export function snapshotsOf(root: Mocha.Suite, specFile: string): SpecSnapshots {
  const specs = trackSnapshots(root);
  if (!specs.has(specFile)) specs.set(specFile, new SpecSnapshots(sourceFileOf(specFile), readSettings()));
  return specs.get(specFile)!;
}

/** Fails the run at its end, and no test. Once that is past, it throws. */
export function failRun(root: Root, problem: string): void {
  const problems = problemsByRun.get(root) ?? new Set();
  if (problems === 'finished') throw new Error(problem);
  trackSnapshots(root);
  problemsByRun.set(root, problems.add(problem));
}

function finishRun(root: Root): void {
  if (!root[SPECS]) return;
  const earlier = problemsByRun.get(root);
  const problems = earlier instanceof Set ? [...earlier] : [];
  problemsByRun.set(root, 'finished');
  const tally = new Tally();
  for (const [file, isComplete] of specFilesOf(root)) {
    if (!root[SPECS].has(file) && !mayHaveSnapshots(file)) continue;
    // One file's trouble must not cost the others their snapshots.
    try {
      snapshotsOf(root, file).finish(isComplete, tally);
    } catch (error) {
      problems.push(toError(error).message);
    }
  }
  delete root[SPECS];
  reportTally(tally);
  if (problems.length > 0) throw new Error(problems.join('\n'));
}
