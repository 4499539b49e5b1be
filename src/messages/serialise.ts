/**
 * A value in full, over as many lines as it takes. The serialiser is loaded on first use.
 * Stored snapshots depend on these settings: changing one is a new version of their format.
 */
export function serialise(value: unknown): string {
  const { format }: typeof import('pretty-format') = require('pretty-format');
  return format(value, {
    escapeRegex: false,
    escapeString: true,
    indent: 2,
    printBasicPrototype: false,
    printFunctionName: false,
  });
}
