import { withDeadline } from '../host/turns.js';
import { printWarning, warnOfTest } from '../host/warnings.js';
import { checkOptions, isRecord, type OptionRules } from '../messages/check-options.js';
import { printValue } from '../messages/print-value.js';
import { runningTest } from '../mocha/current-run.js';
import { awaitAtEnd, failEvenIfCaught } from '../mocha/missed-failures.js';
import { rootOf } from '../mocha/tree.js';
import { placeOfCall } from '../reflect/trace.js';
import { type AnyFunction, isObject } from '../reflect/values.js';
import { callLog, observeStubs } from './call-log.js';
import type { Format } from './format.js';
import { reportIfLate } from './late-snapshots.js';
import { resultTable } from './result-table.js';
import { snapshotsOf } from './snapshot-run.js';
import type { Serializer, Snapshot, SnapshotOptions } from './snapshot-types.js';
import { isMask, Masks } from './values/masks.js';
import { serializers } from './values/pretty-format.js';
import { areWarningsOff, type Rendered, render } from './values/rendering.js';

const RULES: OptionRules<SnapshotOptions> = {
  name: ['text', (value) => typeof value === 'string'],
  file: [
    "a plain name without a folder, such as 'pages'",
    (value) => typeof value === 'string' && /^[^\\/:*?"<>|\p{Cc}]+$/u.test(value),
  ],
  mask: [
    'an object of classes, patterns or sinon matchers by path, such as { id: String }',
    (value) => isRecord(value) && Object.values(value).every(isMask),
  ],
};

/** Takes the running test's next key, and checks what `make` gives against it. */
function take(
  options: SnapshotOptions,
  make: (format: Format, test: Mocha.Test) => Rendered | Promise<Rendered>,
): Promise<void> | undefined {
  if (reportIfLate(take)) return Promise.resolve();
  const test = testWithFile();
  return failEvenIfCaught(test, () => {
    const { format, check } = snapshotsOf(rootOf(test.parent!), test.file!).reserve(test, options);
    const value = make(format, test);
    if (!(value instanceof Promise)) {
      check(value);
      return undefined;
    }
    const checked = value.then(check);
    awaitAtEnd(test, withDeadline(checked, test, 'snapshot'));
    return checked;
  });
}

function testWithFile(): Mocha.Test {
  const test = runningTest();
  if (test?.file) return test;
  if (test) {
    throw new Error(
      `The test "${test.title}" has no spec file to keep snapshots beside. Run it with the mocha command.`,
    );
  }
  const problem =
    'snapshot does not know which test is running.\n' +
    "  Call it inside a test, and make the test wait for it. Outside a describer's blocks, run Mocha with --require mocha-solitary/register.";
  // Thrown into a promise that nothing waits for, the error alone would go unseen.
  printWarning(`at ${placeOfCall(testWithFile) ?? 'a snapshot'}`, problem);
  throw new Error(problem);
}

function takeValue(...args: unknown[]): Promise<void> | undefined {
  const [first, ...inputs] = args;
  if (typeof first === 'function') {
    if (inputs.length > 0) return take({}, (format) => resultTable(format, first as AnyFunction, inputs));
    throw new TypeError('snapshot got a function but no inputs. Add some, or [] to call it with no arguments.');
  }
  if (args.length !== 1 && args.length !== 2) {
    throw new TypeError(`snapshot takes a value, with or without a name before it, but got ${args.length} arguments.`);
  }
  const value = args.at(-1);
  if (value instanceof Promise) {
    throw new TypeError('snapshot got a promise, and all promises look alike. Await it first.');
  }
  const where = typeof first === 'string' ? { name: first } : first;
  const options: SnapshotOptions = args.length === 1 ? {} : checkOptions('snapshot', where, RULES);
  return take(options, (format) => render(format, value, { masks: options.mask && new Masks(options.mask) }));
}

function calls(subject: object): void {
  if (!isObject(subject)) {
    throw new TypeError(
      `snapshot.calls needs the target, a class, a struct or a stub, but got ${printValue(subject)}.`,
    );
  }
  void take({}, (format, test) => {
    const { log, hasStubs } = callLog(format, subject);
    if (!hasStubs && !areWarningsOff()) {
      warnOfTest(
        test,
        `snapshot.calls found no stub at all, so it checks nothing.\n  The call is in ${placeOfCall(calls)}\n` +
          '  Pass it the stub itself, or an object whose fields lead to the stubs.',
      );
    }
    return log;
  });
}

function addSerializer(plugin: Serializer): void {
  const has = (name: string): boolean => isObject(plugin) && typeof Reflect.get(plugin, name) === 'function';
  if (!has('test') || !(has('serialize') || has('print'))) {
    throw new TypeError(
      `snapshot.addSerializer needs an object with the functions test and serialize, but got ${printValue(plugin)}.`,
    );
  }
  serializers.unshift(plugin);
}

observeStubs();

/**
 * Compares a value with the one stored in `__snapshots__/<spec file>.snap`, and stores it if it is new.
 * `SNAPSHOT_UPDATE=1` accepts changes. With `CI` set, nothing is written and a new snapshot fails.
 *
 * @example
 * snapshot(target.receipt());
 * snapshot('after a refund', target.receipt());
 * snapshot(Math.max, [1, 2], [3, -1]);
 */
export const snapshot = Object.assign(takeValue, { calls, addSerializer }) as Snapshot;
