import { isWorkerReporting } from '../callers/tool-calls.js';
import { runReal } from '../guards/guard.js';
import { MockRouter } from '../guards/mock-routing.js';
import { PRINT_HOOKS } from '../guards/print-hooks.js';
import { isolatingScope } from '../mocha/current-run.js';
import type { Answer } from '../reflect/members.js';
import { refuseOnFake } from './known-fakes.js';

/** What the members of a faked instance or class do: throw, unless a spy calls through or they are printing. */
export function answerAsFake(fake: object, owner: string): Answer {
  const router = new MockRouter();
  let printing = 0;
  return (call) => {
    if (printing > 0 || call.member.role !== 'value') return runReal(call);
    if (isWorkerReporting(call)) return { ...fake };
    if (PRINT_HOOKS.has(call.member.key) && !isolatingScope()?.watch.isCalledByCode(call.entryPoint)) {
      printing++;
      try {
        return runReal(call);
      } finally {
        printing--;
      }
    }
    const route = router.route(call, fake);
    if (route === 'unmocked') {
      refuseOnFake(fake, call, {
        owner: isolatingScope()?.codeFor((value) => value === fake) ?? owner,
        keepable: false,
      });
    }
    return route === 'real' ? runReal(call) : router.run(route, call);
  };
}
