import { HOOK_KINDS, hooksOf, suitesAround, suitesWithin } from './tree.js';

/** The spec files of a finished run, each with whether all of its tests ran and passed, and no hook of theirs failed. */
export function specFilesOf(root: Mocha.Suite): Map<string, boolean> {
  // `only` takes the other tests out of the tree, so nothing shows which are missing.
  const isFocused = (root as unknown as { hasOnly(): boolean }).hasOnly();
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
