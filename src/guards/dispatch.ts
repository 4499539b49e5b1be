import { currentRun } from '../mocha/current-run.js';
import type { Answer, Call } from '../reflect/members.js';
import { sideTable } from '../reflect/side-table.js';
import { runReal } from './guard.js';

/** What answers for the target of a finished test, once no scope does. */
export const afterTheirTest = sideTable<Answer>();

/** What a shared guard does. Outside a test it is the real member, so it can stay in place between tests. */
export function dispatch(call: Call): unknown {
  const { scopes } = currentRun();
  for (let index = scopes.length - 1; index >= 0; index--) {
    const answer = scopes[index]!.answerFor?.(call);
    if (answer) return answer(call);
  }
  return (afterTheirTest.get(call.member.holder) ?? afterTheirTest.get(call.receiver) ?? runReal)(call);
}
