import { ignoreIfUncaught } from '../host/stray-errors.js';
import { FAILS_BY_OPTION, type WarningMode, warnOfTest } from '../host/warnings.js';
import { errorWithoutFrames, indent, toError, withNote } from '../messages/errors.js';
import type { Judged } from './call-watch.js';
import { StrictAudit } from './strict-audit.js';
import { UnmockedCall } from './unmocked-call.js';

/** What a test's isolation saw. */
export interface Observed {
  readonly test: Mocha.Test;
  readonly underTest: string;
  readonly calls: readonly Judged[];
  readonly audit: StrictAudit | undefined;
  /** A paragraph for each thing that the code wanted of a fake, and did not get. */
  readonly idleReads: readonly string[];
  readonly warnings: WarningMode;
  /** Whether the test is known not to have entered the method under test. */
  readonly isIdle: boolean;
}

const MOST_CALLS_SHOWN = 3;

/** What a finished test fails with, if anything, given its own failure. Warnings are printed on the way. */
export function verdictOf(observed: Observed, failure: unknown): unknown {
  const found = failure ? explained(failure, observed) : (lostCall(observed) ?? strictFailure(observed));
  const { idleReads } = observed;
  const verdict = found && idleReads.length > 0 ? withNote(found, idleReads.join('\n')) : (found ?? warn(observed));
  if (verdict) for (const { call } of observed.calls) ignoreIfUncaught(call.error);
  return verdict;
}

function explained(failure: unknown, { calls, audit }: Observed): unknown {
  const { message } = toError(failure);
  const others = distinct(calls, ({ fate }) => audit !== undefined || fate !== 'pass');
  const notes = others
    .filter(({ error }) => !message.startsWith(error.message))
    .map((call) => `An unmocked call was caught on the way, and may be the cause:\n${printCall(call)}`);
  // A test that broke off has unused stubs, which say nothing.
  notes.push(...(audit?.problems({ unused: false }) ?? []).map((problem) => `Strict mode: ${problem}`));
  return notes.length > 0 ? withNote(failure, notes.join('\n\n')) : failure;
}

function lostCall({ calls, audit, underTest, test }: Observed): Error | undefined {
  const caught = distinct(calls, ({ fate }) => fate === 'fail');
  const [first, ...more] = caught.length > 0 || !audit || test.pending ? caught : distinct(calls, () => true);
  if (!first) return undefined;
  let reason = `This error was caught before it reached the test, so ${underTest} went on as if the call had failed.`;
  if (first.unhandledIn) {
    reason =
      'This error rejected a promise that nothing waits for. Make the test await it.\n' +
      'If the code keeps that promise to itself, stub the call.';
  }
  if (caught.length === 0) {
    reason = 'In strict mode an unmocked call fails the test, even when the test catches the error.';
  }
  return withNote(first.error, [reason, ...more.map((call) => `Also:\n${printCall(call)}`)].join('\n\n'));
}

function strictFailure({ audit, underTest, test }: Observed): Error | undefined {
  const problems = test.pending ? undefined : audit?.problems({ unused: true });
  if (!problems?.length) return undefined;
  return errorWithoutFrames(`${problems.join('\n')}\n  Found by strict mode while testing ${underTest}.`);
}

function warn({ idleReads, calls, audit, warnings, test, underTest, isIdle }: Observed): Error | undefined {
  if (warnings === 'off') return undefined;
  const texts = distinct(calls, ({ fate }) => fate === 'warning').map(
    (call) =>
      `${placed(call)}\n  The test seems to have caught this error itself, but nothing shows that it arrived.\n` +
      `  If the call is meant, assert on the error: expect(…).to.throw('${call.error.member} not mocked yet').`,
  );
  if (audit && !test.pending) texts.push(...idleReads, ...audit.warnings());
  if (audit && isIdle && !test.pending) {
    const place = test.file ? `\n  The test is in ${test.file}` : '';
    texts.push(`The test never entered ${underTest}.${place}\n  Call it, or move the test out of this block.`);
  }
  if (texts.length === 0) return undefined;
  if (warnings === 'fail') return errorWithoutFrames(`${texts.join('\n\n')}\n\n${FAILS_BY_OPTION}`);
  for (const text of texts) warnOfTest(test, text);
  return undefined;
}

/** The first wanted call to each member, for as many members as a message shows. */
function distinct(calls: readonly Judged[], isWanted: (judged: Judged) => boolean): UnmockedCall[] {
  if (calls.length === 0) return [];
  const firsts = new Map<string, UnmockedCall>();
  for (const { call } of calls.filter(isWanted)) {
    if (!firsts.has(call.error.member)) firsts.set(call.error.member, call);
  }
  return [...firsts.values()].slice(0, MOST_CALLS_SHOWN);
}

function placed({ error, place }: UnmockedCall): string {
  return place ? `${error.message}\n  The call is in ${place}` : error.message;
}

function printCall(call: UnmockedCall): string {
  return indent(placed(call));
}
