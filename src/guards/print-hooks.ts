import type { Key } from '../reflect/members.js';

/** The members that the language, reporters and assertion libraries call to print or compare an object. */
export const PRINT_HOOKS: ReadonlySet<Key> = new Set([
  'toString',
  'toJSON',
  'valueOf',
  'inspect',
  Symbol.toPrimitive,
  Symbol.toStringTag,
  Symbol.for('nodejs.util.inspect.custom'),
  Symbol.for('Deno.customInspect'),
  Symbol.for('chai/inspect'),
]);
