import { firstAttemptOf, HOOK_KINDS, hooksOf, suitesAround, suitesWithin } from './tree.js';

/** The spec files of a finished run, each with whether all of its tests ran and passed, and no hook of theirs failed. */
export function specFilesOf(root: Mocha.Suite): Map<string, boolean> {
  // `only` takes the other tests out of the tree, so nothing shows which are missing.
  const isFocused = hasOnly(root);
  const files = new Map<string, boolean>();
  const note = (file: string | undefined, isWhole: boolean): void => {
    if (file) files.set(file, isWhole && (files.get(file) ?? !isFocused));
  };
  for (const suite of suitesWithin(root)) {
    // A skipped suite may have been left without a body.
    if (suite.pending) note(suite.file, false);
    const hooks = suitesAround(suite).flatMap((outer) => HOOK_KINDS.flatMap((kind) => hooksOf(outer, kind)));
    const hooksHeld = hooks.every(({ state }) => state !== 'failed');
    for (const test of suite.tests) note(test.file, hooksHeld && test.state === 'passed' && !test.pending);
  }
  return files;
}

/**
 * The positions, among those declared in a suite, of the tests that should have run and passed, and did not.
 *
 * @param isFocused Whether the run has an `only`.
 */
export function missingTestsOf(suite: Mocha.Suite, declared: readonly Mocha.Test[], isFocused: boolean): number[] {
  const inTree = suitesWithin(suite).flatMap(({ tests }) => tests);
  const latest = new Map(inTree.map((test) => [firstAttemptOf(test), test]));
  return declared.flatMap((test, position) => {
    const attempt = latest.get(test);
    // Without `only`, a test that left the tree was the stand-in of rows made at run time.
    const isMissing = attempt
      ? attempt.state !== 'passed' && (attempt.state === 'failed' || !attempt.isPending())
      : isFocused && !test.pending;
    return isMissing ? [position] : [];
  });
}

/** It walks the whole tree, so ask once for a run. */
export function hasOnly(root: Mocha.Suite): boolean {
  return (root as unknown as { hasOnly(): boolean }).hasOnly();
}
