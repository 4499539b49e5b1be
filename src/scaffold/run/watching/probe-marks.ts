/** The global through which rewritten code reaches the probes. */
export const PROBES = '__solitary';

/** The text of an arrow function may end inside one. */
const MARKED = / \/\*‹\*\/.*?(\/\*›\*\/|$)/g;

/** Marks inserted code, so that it can be taken out of a function's text again. */
export function marked(code: string): string {
  // Right after a division sign, it would start a line comment.
  return ` /*‹*/${code}/*›*/`;
}

export function withoutProbes(code: string): string {
  return code.replace(MARKED, '');
}
