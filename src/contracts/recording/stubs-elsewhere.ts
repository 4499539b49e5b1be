import { isSinonDouble, isSpy, placeOfStub } from '../../doubles/doubles.js';
import type { Sandbox } from '../../doubles/sandboxes.js';
import { doublesIn, fieldsOf } from '../../fakes/placed-doubles.js';
import type { Key, Member } from '../../reflect/members.js';
import { isProxy } from '../../reflect/proxies.js';
import { isObject } from '../../reflect/values.js';
import { kindOf } from './shape-of.js';

const MOST_FROM_SANDBOX = 30;

/** sinon's stubs on the subject's plain collaborators and on modules. They stand for no method that has a block. */
export function stubsElsewhere(subject: object, sandboxes: readonly Sandbox[]): Member[] {
  const fields = [...fieldsOf(subject)].filter(([value]) => kindOf(value) === 'object');
  const doubles = new Set([...doublesIn(new Map(fields)).map(({ real }) => real), ...sandboxes.flatMap(latestIn)]);
  // A sinon double is observed from inside, so its place does not matter.
  return [...doubles]
    .filter(isSinonDouble)
    .filter((double) => !isSpy(double))
    .map((real) => ({ holder: subject, key: '', role: 'value', real }));
}

/** A sandbox that is never restored holds the stubs of all earlier tests too. Those on their targets were undone. */
function latestIn(sandbox: Sandbox): unknown[] {
  const doubles = sandbox.getFakes?.().slice(-MOST_FROM_SANDBOX) ?? [];
  return doubles.slice(doubles.findLastIndex(wasUndone) + 1);
}

function wasUndone(double: unknown): boolean {
  const { holder, key } = placeOfStub(double) ?? {};
  if (!isObject(holder) || isProxy(holder)) return false;
  return Object.getOwnPropertyDescriptor(holder, key as Key) === undefined;
}
