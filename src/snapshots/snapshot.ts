import { checkOptions, type OptionRules } from '../messages/check-options.js';
import { printValue } from '../messages/print-value.js';
import { serialise } from '../messages/serialise.js';
import { runningTest } from '../mocha/current-run.js';
import { rootOf } from '../mocha/tree.js';
import { type AnyFunction, isObject } from '../reflect/values.js';
import { callLog } from './call-log.js';
import { resultTable } from './result-table.js';
import { snapshotsOf } from './snapshot-run.js';
import type { Snapshot, SnapshotOptions } from './snapshot-types.js';

const RULES: OptionRules<SnapshotOptions> = {
  name: ['text', (value) => typeof value === 'string'],
  file: [
    "a plain name without a folder, such as 'pages'",
    (value) => typeof value === 'string' && /^[^\\/:*?"<>|\p{Cc}]+$/u.test(value),
  ],
};

function reserve(options: SnapshotOptions): (value: string) => void {
  const test = runningTest();
  if (!test) {
    throw new Error(
      'snapshot does not know which test is running.\n' +
        "  Call it inside a test. Outside a describer's blocks, run Mocha with --require mocha-solitary/register.",
    );
  }
  if (!test.file) {
    throw new Error(
      `The test "${test.title}" has no spec file to keep snapshots beside. Run it with the mocha command.`,
    );
  }
  return snapshotsOf(rootOf(test.parent!), test.file).reserve(test, options);
}

function take(...args: unknown[]): Promise<void> | undefined {
  const [first, ...rest] = args;
  if (typeof first === 'function') return takeTable(first as AnyFunction, rest);
  if (args.length !== 1 && args.length !== 2) {
    throw new TypeError(`snapshot takes a value, with or without a name before it, but got ${args.length} arguments.`);
  }
  const value = args.at(-1);
  if (value instanceof Promise) {
    throw new TypeError('snapshot got a promise, and all promises look alike. Await it first.');
  }
  const where = typeof first === 'string' ? { name: first } : first;
  reserve(args.length === 1 ? {} : checkOptions('snapshot', where, RULES))(serialise(value));
  return undefined;
}

function takeTable(fn: AnyFunction, inputs: unknown[]): Promise<void> | undefined {
  if (inputs.length === 0) {
    throw new TypeError('snapshot got a function but no inputs. Add some, or [] to call it with no arguments.');
  }
  const check = reserve({});
  const table = resultTable(fn, inputs);
  if (typeof table !== 'string') return table.then(check);
  check(table);
  return undefined;
}

function calls(target: object): void {
  if (!isObject(target)) {
    throw new TypeError(`snapshot.calls needs the target, or a class or struct, but got ${printValue(target)}.`);
  }
  reserve({})(callLog(target));
}

/**
 * Compares a value with the one stored in `__snapshots__/<spec file>.snap`, and stores it if it is new.
 * `SNAPSHOT_UPDATE=1` accepts changes. With `CI` set, nothing is written and a new snapshot fails.
 *
 * @example
 * snapshot(target.receipt());
 * snapshot('after a refund', target.receipt());
 * snapshot(Math.max, [1, 2], [3, -1]);
 */
export const snapshot = Object.assign(take, { calls }) as Snapshot;
