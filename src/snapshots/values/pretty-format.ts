import type { Plugin } from 'pretty-format';
import { lazily } from '../../host/load-module.js';

// Stored snapshots depend on these settings: changing one is a new version of their format.

export const loadPrettyFormat = lazily((): typeof import('pretty-format') => require('pretty-format'));
const COMMON = { indent: 2, printBasicPrototype: false, printFunctionName: false };
export const OWN_SETTINGS = { ...COMMON, escapeRegex: false, escapeString: true };
const JEST = { ...COMMON, escapeRegex: true, escapeString: false };

/** The user's, latest first. */
export const serializers: Plugin[] = [];

/** A value's texts by the rules of an earlier format. Jest has a second one, from before its version 29. */
export function serialiseAs(format: 1 | 'jest', value: unknown): string[] {
  const variants = format === 1 ? [OWN_SETTINGS] : [JEST, { ...JEST, printBasicPrototype: true }];
  return variants.map((settings) => loadPrettyFormat().format(value, { ...settings, plugins: serializers }));
}
