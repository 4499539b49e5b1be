import { mismatchError } from '../messages/errors.js';
import { firstAttemptOf } from '../mocha/tree.js';
import type { Entries } from './format.js';
import type { Settings } from './settings.js';
import { readSnapshots, shortPath, snapshotPathFor, snapshotPathsOf, writeSnapshots } from './snapshot-file.js';
import type { SnapshotOptions } from './snapshot-types.js';

/** The snapshots of a test's latest attempt. An earlier attempt leaves no trace. */
interface Attempt {
  readonly test: Mocha.Test;
  readonly counts: Map<string, number>;
  readonly taken: { path: string; key: string; value: string }[];
}

/** What one spec file has stored, and what its tests have taken in this run. */
export class SpecSnapshots {
  readonly #stored = new Map<string, Entries>();
  readonly #attempts = new Map<Mocha.Test, Attempt>();
  /** The test behind each full title and each key. */
  readonly #owners = new Map<string, Mocha.Test>();

  constructor(
    private readonly spec: string,
    private readonly settings: Settings,
  ) {}

  /** Takes the test's next key now, and returns the check of its value, which may come later. */
  reserve(test: Mocha.Test, { name, file }: SnapshotOptions): (value: string) => void {
    const path = snapshotPathFor(this.spec, file);
    const stem = name === undefined ? test.fullTitle() : `${test.fullTitle()}: ${name}`;
    this.#claim(test.fullTitle(), test);
    this.#claim(stem, test);
    const { counts, taken } = this.#attemptOf(test);
    const count = (counts.get(`${path}\n${stem}`) ?? 0) + 1;
    counts.set(`${path}\n${stem}`, count);
    const key = `${stem} ${count}`;
    return (value) => {
      if (this.settings.show) console.log(`Snapshot "${key}":\n${value}`);
      this.#compare(path, key, value);
      taken.push({ path, key, value });
    };
  }

  /** Stores what the passing tests took. Only a complete run can tell that the rest is obsolete. */
  finish(isComplete: boolean): void {
    const taken = new Map<string, Entries>();
    for (const path of isComplete ? snapshotPathsOf(this.spec) : []) taken.set(path, new Map());
    for (const attempt of this.#attempts.values()) {
      for (const { path, key, value } of attempt.test.state === 'passed' ? attempt.taken : []) {
        taken.set(path, (taken.get(path) ?? new Map()).set(key, value));
      }
    }
    for (const [path, entries] of taken) this.#finishFile(path, entries, isComplete);
  }

  #finishFile(path: string, taken: Entries, isComplete: boolean): void {
    const { ci, dry, update } = this.settings;
    const stored = this.#storedIn(path);
    const obsolete = isComplete ? [...stored.keys()].filter((key) => !taken.has(key)) : [];
    const removes = update && !dry && obsolete.length > 0;
    const changes = [...taken].filter(([key, value]) => stored.get(key) !== value);
    if (!ci && !dry && (removes || changes.length > 0)) {
      writeSnapshots(path, removes ? taken : new Map([...stored, ...changes]));
    }
    if (obsolete.length === 0) return;
    const count = `${obsolete.length} obsolete snapshot${obsolete.length === 1 ? '' : 's'}`;
    const heading = removes
      ? `Removed ${count} from ${shortPath(path)}:`
      : `${count} in ${shortPath(path)}. To remove, run with SNAPSHOT_UPDATE=1:`;
    // Not stdout, which belongs to the reporter.
    console.error([heading, ...obsolete.map((key) => `  ${key}`)].join('\n'));
  }

  #compare(path: string, key: string, value: string): void {
    const { ci, update } = this.settings;
    const stored = this.#storedIn(path).get(key);
    if (stored === value || update || (stored === undefined && !ci)) return;
    if (stored === undefined) {
      throw new Error(
        `The snapshot "${key}" is not in ${shortPath(path)}, and none is written while CI is set.\n` +
          '  Run the test without CI set, and commit the file.',
      );
    }
    const advice = `If the change is meant, run ${ci ? 'without CI set and ' : ''}with SNAPSHOT_UPDATE=1.`;
    // A colon before "expected" would make Mocha cut the message short.
    const message = `The snapshot "${key.replace(': expected', ':  expected')}" does not match ${shortPath(path)}.\n  ${advice}`;
    // Mocha's diff does not show a carriage return.
    throw mismatchError(message, value.replaceAll('\r', '\\r'), stored.replaceAll('\r', '\\r'));
  }

  #storedIn(path: string): Entries {
    if (!this.#stored.has(path)) this.#stored.set(path, readSnapshots(path));
    return this.#stored.get(path)!;
  }

  #attemptOf(test: Mocha.Test): Attempt {
    const first = firstAttemptOf(test);
    if (this.#attempts.get(first)?.test !== test) this.#attempts.set(first, { test, counts: new Map(), taken: [] });
    return this.#attempts.get(first)!;
  }

  #claim(title: string, test: Mocha.Test): void {
    const owner = this.#owners.get(title) ?? firstAttemptOf(test);
    this.#owners.set(title, owner);
    if (owner === firstAttemptOf(test)) return;
    const names = [owner, test].map((each) => `  ${each.titlePath().join(' > ')}`);
    throw new Error(
      [`Two tests take snapshots under the same title, "${title}". Rename one of them:`, ...names].join('\n'),
    );
  }
}
