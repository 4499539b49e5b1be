import { type Member, sourceOf } from '../isolation/members.js';
import { accessCode, holderCode } from '../isolation/stub-line.js';
import { userHooks } from '../mocha/hooks.js';
import { HOOK_KINDS, suitesAround, suitesWithin } from '../mocha/tree.js';
import type { BlockSettings } from './block-settings.js';

// Nothing reports an assignment to a prototype, and comparing a large one after every test would cost more than
// the test. So it is compared per test only where the block's code speaks of prototypes, and otherwise at its end.

export function mayMockPrototypes(block: Mocha.Suite, { bootstrap }: BlockSettings): boolean {
  const within = suitesWithin(block);
  const hooks = userHooks([...within, ...suitesAround(block.parent)], ...HOOK_KINDS);
  const mentions = (source: string): boolean => /proto/i.test(source);
  return (
    within.some(({ tests }) => tests.some(({ body }) => mentions(body))) ||
    hooks.some(({ body }) => mentions(body)) ||
    (bootstrap !== undefined && mentions(sourceOf(bootstrap)))
  );
}

/** Fails the block whose later tests ran with an earlier one's mock. */
export function rejectUnseenMocks(undone: readonly Pick<Member, 'holder' | 'key'>[]): void {
  if (undone.length === 0) return;
  const names = undone.map(({ holder, key }) => `${holderCode(holder) ?? 'prototype'}${accessCode(key)}`);
  throw new Error(
    `A mock on ${names.join(', ')} outlived its test, so later tests of this block may have passed because of it.\n` +
      '  Mock it on the target, or make the mock with sinon and call sinon.restore() after each test.',
  );
}
