import { accessCode, holderCode } from '../messages/stub-line.js';
import { isUserHook } from '../mocha/hooks.js';
import { HOOK_KINDS, hooksOf, suitesAround, suitesWithin } from '../mocha/tree.js';
import { sourceOf } from '../reflect/values.js';
import type { ClassSuite } from './class-spec.js';

// Nothing reports an assignment to a prototype, and comparing a large one after every test would cost more than the
// test. So that is done only in blocks whose code speaks of prototypes, and once more when the class's suite ends.

export function checkpointFor(block: Mocha.Suite, classSuite: ClassSuite): 'quick' | 'thorough' {
  if (!classSuite.guards!.hasLargePrototype || mayMockPrototypes(block, classSuite)) return 'thorough';
  classSuite.hadQuickTests = true;
  return 'quick';
}

/** Fails the suite whose later tests ran with an earlier one's mock. */
export function rejectUnseenMocks({ guards, hadQuickTests }: ClassSuite): void {
  const mocked = hadQuickTests ? (guards?.mocksOnLargePrototypes() ?? []) : [];
  if (mocked.length === 0) return;
  const names = mocked.map(({ holder, key }) => `${holderCode(holder) ?? 'prototype'}${accessCode(key)}`);
  throw new Error(
    `A mock on ${names.join(', ')} outlived its test, so later tests may have passed because of it.\n` +
      '  Mock it on the target, or make the mock with sinon and call sinon.restore() after each test.',
  );
}

function mayMockPrototypes(block: Mocha.Suite, { bootstrap }: ClassSuite): boolean {
  const mentions = (source: string): boolean => /proto/i.test(source);
  const hookMentions = (suite: Mocha.Suite): boolean =>
    HOOK_KINDS.some((kind) => hooksOf(suite, kind).some((hook) => isUserHook(hook) && mentions(hook.body)));
  // The undoing of a `before` hook's mocks would also hide a test's.
  const needsComparing = (suite: Mocha.Suite): boolean =>
    hooksOf(suite, 'beforeAll').some(isUserHook) ||
    hookMentions(suite) ||
    suite.tests.some(({ body }) => mentions(body));
  return (
    suitesWithin(block).some(needsComparing) ||
    suitesAround(block.parent).some(hookMentions) ||
    (bootstrap !== undefined && mentions(sourceOf(bootstrap)))
  );
}
