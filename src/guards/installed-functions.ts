import { patternFor } from '../reflect/bare-code.js';
import { classOwning } from '../reflect/classes.js';
import { chainOf, type Member } from '../reflect/members.js';
import { sourceOf } from '../reflect/values.js';

// A plain function that appears where no method stood is a test's mock, which must go, or one that the code has
// installed for itself, which must stay. Nothing reports an assignment, so they are told apart by where they are written.

/** A plain function that has been put where no method stands. */
export interface Addition extends Member {
  /** Takes it as the object's own, so that it is not undone. */
  adopt(): void;
}

/** Whether the text of a suite's tests and hooks holds the function, or assigns to its name. */
export function isWrittenIn(specCode: string, { key, real }: Member): boolean {
  return specCode.includes(sourceOf(real)) || new RegExp(`\\.${patternFor(String(key))}\\s*=[^=]`).test(specCode);
}

export function isWrittenInClass({ holder, real }: Member): boolean {
  const classes = chainOf(holder).flatMap((link) => (typeof link === 'function' ? link : (classOwning(link) ?? [])));
  return classes.some((cls) => sourceOf(cls).includes(sourceOf(real)));
}
