import { printArguments } from '../messages/print-value.js';
import { keyCode, quote, stubLine } from '../messages/stub-line.js';
import { currentRun, isolatingScope } from '../mocha/current-run.js';
import type { Call, Member } from '../reflect/members.js';
import { captureTrace, framesOf } from '../reflect/trace.js';
import { NotMockedError } from './not-mocked-error.js';

export interface Refusal {
  /** What the first line calls the member, where that is not its key. */
  readonly name?: string;
  /** Code for the object to stub it on. */
  readonly owner: string;
  /** Code for the object that declares it. */
  readonly holder?: string;
  /** The real member, other than the one under test, that made the call. */
  readonly inside?: Member | undefined;
  readonly advice?: string | undefined;
  /** Whether the `keep` option would let the call through. */
  readonly keepable: boolean;
}

/** Throws for an unmocked call, and tells the running test, since the error may never reach it. */
export function refuse(
  call: Call,
  { name = String(call.member.key), owner, holder, inside, keepable, advice }: Refusal,
): never {
  const underTest = isolatingScope()?.underTest;
  const details = [
    `  ${evidence(call, name)}${underTest ? ` while testing ${underTest}` : ''}. Stub it first:`,
    `    ${stubLine(owner, call.member, holder)}`,
  ];
  if (keepable && typeof call.member.key === 'string') {
    details.push(`  Or leave it real with the option { keep: [${keyCode(call.member, owner)}] }.`);
  }
  if (typeof inside?.key === 'string') {
    const what = inside.role === 'value' ? `${inside.key}, which is real` : `the real accessor ${inside.key}`;
    details.push(
      `  It came from inside ${what}. Leave all that it calls real with { keepDeep: [${quote(inside.key)}] }.`,
    );
  }
  if (advice) details.push(`  ${advice}`);
  const error = new NotMockedError(name, details.join('\n'));
  error.stack = [`${error.name}: ${error.message}`, ...framesOf(captureTrace(call.entryPoint))].join('\n');
  currentRun().latestRefusal = { message: error.message };
  for (const scope of currentRun().scopes) scope.onRefusal?.(error, call);
  throw error;
}

function evidence({ member: { role }, args }: Call, name: string): string {
  if (role === 'get') return 'It was read';
  return role === 'set' ? `It was set to ${printArguments(args)}` : `It was called as ${name}(${printArguments(args)})`;
}
