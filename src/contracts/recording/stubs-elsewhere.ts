import { isSinonDouble, isSpy } from '../../doubles/doubles.js';
import type { Sandbox } from '../../doubles/sandboxes.js';
import { doublesIn, fieldsOf } from '../../fakes/placed-doubles.js';
import type { Member } from '../../reflect/members.js';
import { kindOf } from './shape-of.js';

/** A sandbox that is never restored holds the stubs of all earlier tests too. */
const MOST_FROM_SANDBOX = 30;

/** sinon's stubs on the subject's plain collaborators and on modules. They stand for no method that has a block. */
export function stubsElsewhere(subject: object, sandboxes: readonly Sandbox[]): Member[] {
  const fields = [...fieldsOf(subject)].filter(([value]) => kindOf(value) === 'object');
  const doubles = [
    ...doublesIn(new Map(fields)).map(({ real }) => real),
    ...sandboxes.flatMap((sandbox) => sandbox.getFakes?.().slice(-MOST_FROM_SANDBOX) ?? []),
  ];
  // A sinon double is observed from inside, so its place does not matter.
  return [...new Set(doubles)]
    .filter(isSinonDouble)
    .filter((double) => !isSpy(double))
    .map((real) => ({ holder: subject, key: real.name, role: 'value', real }));
}
