/** An error that Mocha shows with its own diff. Both sides are text, which survives `--parallel`. */
export function mismatchError(message: string, actual: string, expected: string): Error {
  return Object.assign(new Error(message), { actual, expected, showDiff: true });
}
