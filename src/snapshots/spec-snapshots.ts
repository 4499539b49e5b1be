import { shortPath } from '../host/spec-file.js';
import { mismatchError } from '../messages/errors.js';
import { firstAttemptOf } from '../mocha/tree.js';
import { finishFile, isStored } from './finish-file.js';
import type { Format, SnapshotFile } from './format.js';
import type { Settings } from './settings.js';
import { readSnapshots, snapshotPathFor, snapshotPathsOf } from './snapshot-file.js';
import type { SnapshotOptions } from './snapshot-types.js';
import { Tally } from './tally.js';
import type { Rendered } from './values/rendering.js';

/** The snapshots of a test's latest attempt. An earlier attempt leaves no trace. */
interface Attempt {
  readonly test: Mocha.Test;
  readonly counts: Map<string, number>;
  readonly taken: { path: string; key: string; value: Rendered }[];
}

/** A key that a test has taken, and whose value may come later. */
export interface Reservation {
  readonly format: Format;
  check(value: Rendered): void;
}

/** What one spec file has stored, and what its tests have taken in this run. */
export class SpecSnapshots {
  readonly #stored = new Map<string, SnapshotFile>();
  readonly #attempts = new Map<Mocha.Test, Attempt>();
  /** The test behind each full title and each key. */
  readonly #owners = new Map<string, Mocha.Test>();

  constructor(
    private readonly spec: string,
    private readonly settings: Settings,
  ) {}

  reserve(test: Mocha.Test, { name, file }: SnapshotOptions): Reservation {
    const path = snapshotPathFor(this.spec, file);
    const stem = name === undefined ? test.fullTitle() : `${test.fullTitle()}: ${name}`;
    this.#claim(test.fullTitle(), test);
    this.#claim(stem, test);
    const { counts, taken } = this.#attemptOf(test);
    const count = (counts.get(`${path}\n${stem}`) ?? 0) + 1;
    counts.set(`${path}\n${stem}`, count);
    const key = `${stem} ${count}`;
    const { format } = this.#storedIn(path);
    const check = (value: Rendered): void => {
      if (this.settings.show) console.log(`Snapshot "${key}":\n${value.texts[0]}`);
      this.#compare(path, key, value);
      taken.push({ path, key, value });
    };
    return { format, check };
  }

  /** Stores what the passing tests took. Only a complete run can tell that the rest is obsolete. */
  finish(isComplete: boolean, tally: Tally): void {
    const taken = new Map<string, Map<string, Rendered>>();
    for (const path of isComplete ? snapshotPathsOf(this.spec) : []) taken.set(path, new Map());
    for (const attempt of this.#attempts.values()) {
      for (const { path, key, value } of attempt.test.state === 'passed' ? attempt.taken : []) {
        taken.set(path, (taken.get(path) ?? new Map()).set(key, value));
      }
    }
    for (const [path, values] of taken) {
      finishFile({ path, stored: this.#storedIn(path), taken: values, isComplete }, this.settings, tally);
    }
  }

  #compare(path: string, key: string, value: Rendered): void {
    const { ci, update } = this.settings;
    const file = this.#storedIn(path);
    const stored = file.entries.get(key);
    if (isStored(file, key, value) || update || (stored === undefined && !ci)) return;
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
    throw mismatchError(message, value.texts[0]!.replaceAll('\r', '\\r'), stored.replaceAll('\r', '\\r'));
  }

  #storedIn(path: string): SnapshotFile {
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
