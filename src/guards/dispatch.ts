import { testBehind } from '../callers/left-behind.js';
import { currentRun, isolatingScope } from '../mocha/current-run.js';
import type { Answer, Call } from '../reflect/members.js';
import { runReal } from './guard.js';

/** What a shared guard does. Outside a test it is the real member, so it can stay in place between tests. */
export function dispatch(call: Call): unknown {
  const answer = answerIfLate(call) ?? answerOfScopes(call) ?? runReal;
  return answer(call);
}

function answerIfLate(call: Call): Answer | undefined {
  const { finishedTests } = currentRun();
  const target = [call.member.holder, call.receiver as object].find((each) => finishedTests.get(each));
  const lastUser = target === isolatingScope()?.subject ? undefined : finishedTests.get(target);
  return testBehind(call, lastUser)?.answerFor(call, target);
}

function answerOfScopes(call: Call): Answer | undefined {
  const { scopes } = currentRun();
  for (let index = scopes.length - 1; index >= 0; index--) {
    const answer = scopes[index]!.answerFor?.(call);
    if (answer) return answer;
  }
  return undefined;
}
