import { indent } from '../messages/errors.js';
import { currentRun } from '../mocha/current-run.js';
import { printToStderr } from './process.js';

export type WarningMode = 'print' | 'fail' | 'off';

export const FAILS_BY_OPTION = "This is a failure because of the option { warnings: 'fail' }.";

/** Prints each warning once, however often its test is retried or its timer fires. */
export function printWarning(about: string, text: string): void {
  const warning = `mocha-solitary: warning ${about}\n${indent(text)}\n`;
  const { warnings } = currentRun();
  if (!warnings.has(warning)) printToStderr(warning);
  warnings.add(warning);
}

export function warnOfTest(test: Mocha.Test, text: string): void {
  printWarning(`in "${test.fullTitle()}"`, text);
}
