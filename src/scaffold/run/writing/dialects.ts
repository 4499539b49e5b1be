import type { Writer } from '../../spec/writer.js';
import { type Code, call, unmarked } from './code.js';

/** How an assertion library says things. */
export interface Dialect {
  /** Whether its deep equality tells an instance from a plain object. */
  readonly comparesClasses: boolean;
  equal(actual: Code, expected: Code): Code;
  deepEqual(actual: Code, expected: Code): Code;
  instanceOf(actual: Code, className: string): Code;
  type(actual: Code, type: string): Code;
  length(actual: Code, length: number): Code;
  include?(actual: Code, fields: Code): Code;
  throws?(act: Code, ...expected: readonly Code[]): Code;
}

const CLASSES: Readonly<Record<string, string>> = {
  array: 'Array',
  date: 'Date',
  map: 'Map',
  set: 'Set',
  error: 'Error',
  promise: 'Promise',
};

export function chaiDialect(writer: Writer): Dialect {
  const expect = (actual: Code, words: string, ...args: readonly Code[]): Code =>
    call([call(writer.imported('chai', 'expect'), actual), `.to.${words}`], ...args);
  return {
    comparesClasses: false,
    equal: (actual, expected) => expect(actual, unmarked(expected) === 'NaN' ? 'deep.equal' : 'equal', expected),
    deepEqual: (actual, expected) => expect(actual, 'deep.equal', expected),
    instanceOf: (actual, className) => expect(actual, 'be.instanceOf', className),
    type: (actual, type) => expect(actual, /^[aeiou]/.test(type) ? 'be.an' : 'be.a', { text: type }),
    length: (actual, length) => expect(actual, 'have.lengthOf', String(length)),
    include: (actual, fields) => expect(actual, 'deep.include', fields),
    throws: (act, ...expected) => expect(act, 'throw', ...expected),
  };
}

export function nodeDialect(writer: Writer): Dialect {
  const assert = (name: string, ...args: readonly Code[]): Code => call(writer.imported('node:assert', name), ...args);
  const instanceOf = (actual: Code, className: string): Code => assert('ok', [actual, ` instanceof ${className}`]);
  return {
    comparesClasses: true,
    equal: (actual, expected) => assert('strictEqual', actual, expected),
    deepEqual: (actual, expected) => assert('deepStrictEqual', actual, expected),
    instanceOf,
    type: (actual, type) =>
      CLASSES[type] ? instanceOf(actual, CLASSES[type]) : assert('strictEqual', ['typeof ', actual], { text: type }),
    length: (actual, length) => assert('strictEqual', [actual, '.length'], String(length)),
  };
}
