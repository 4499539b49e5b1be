import type { NotMockedError } from '../guards/not-mocked-error.js';
import { errorWithoutFrames, indent, toError, withNote } from '../messages/errors.js';
import { framesOf } from '../reflect/trace.js';
import { CallWatch } from './call-watch.js';
import { StrictAudit } from './strict-audit.js';

interface Observed {
  readonly watch: CallWatch;
  readonly audit: StrictAudit | undefined;
  readonly underTest: string;
}

const MOST_CALLS_SHOWN = 3;

/** What a finished test fails with, if anything, given its own failure and what its isolation saw. */
export function verdictOf({ watch, audit, underTest }: Observed, failure: unknown): unknown {
  if (!audit && watch.refusals.length === 0) return failure;
  const caught = distinct(watch.caught);

  if (failure) {
    const { message } = toError(failure);
    const others = distinct(audit ? watch.refusals : caught).filter((error) => !message.startsWith(error.message));
    const notes = others.map(
      (error) => `An unmocked call was caught on the way, and may be the cause:\n${printCall(error)}`,
    );
    // A test that broke off has unused stubs, which say nothing.
    notes.push(...(audit?.problems({ unused: false }) ?? []).map((problem) => `Strict mode: ${problem}`));
    return notes.length > 0 ? withNote(failure, notes.join('\n\n')) : failure;
  }

  const [first, ...more] = caught.length > 0 || !audit ? caught : distinct(watch.refusals);
  if (first) {
    const reason =
      caught.length > 0
        ? `This error was caught before it reached the test, so ${underTest} went on as if the call had failed.`
        : 'In strict mode an unmocked call fails the test, even when the test catches the error.';
    return withNote(first, [reason, ...more.map((error) => `Also:\n${printCall(error)}`)].join('\n\n'));
  }
  const problems = audit?.problems({ unused: true }) ?? [];
  if (problems.length === 0) return undefined;
  return errorWithoutFrames(`${problems.join('\n')}\n  Found by strict mode while testing ${underTest}.`);
}

function distinct(errors: readonly NotMockedError[]): NotMockedError[] {
  const firsts = new Map<string, NotMockedError>();
  for (const error of errors) if (!firsts.has(error.member)) firsts.set(error.member, error);
  return [...firsts.values()].slice(0, MOST_CALLS_SHOWN);
}

function printCall(error: NotMockedError): string {
  const place = framesOf(error)[0]?.trim().replace(/^at /, '');
  return indent(place ? `${error.message}\n  The call is in ${place}` : error.message);
}
