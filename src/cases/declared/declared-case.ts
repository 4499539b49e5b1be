import { isRecord } from '../../messages/check-options.js';
import { printArguments, printValue } from '../../messages/print-value.js';
import { rejectUnknownKeys } from '../../messages/suggest.js';
import type { Key } from '../../reflect/members.js';
import { nameOfRow, type Row } from '../table.js';
import { asOneLine, wellFormed } from '../titles.js';
import { type ErrorPattern, isErrorPattern, printErrorPattern } from './error-patterns.js';

const OUTCOMES = ['returns', 'throws', 'resolves', 'rejects', 'check'] as const;

export type Outcome = (typeof OUTCOMES)[number];

/** One entry of `it.cases`, checked. */
export interface DeclaredCase {
  readonly title: string;
  readonly args: unknown[];
  readonly stubs: object;
  readonly outcome: Outcome;
  readonly expected: unknown;
}

export function readCase(row: Row, key: Key): DeclaredCase {
  const where = `in ${nameOfRow(row)} of it.cases`;
  const reject = (problem: string): never => {
    throw new TypeError(`The case ${where} ${problem}.`);
  };
  if (!isRecord(row.value)) {
    return reject(`must be an object such as { args: [1], returns: 2 }, but is ${printValue(row.value)}`);
  }
  const given = row.value;
  rejectUnknownKeys(given, ['title', 'args', 'stubs', ...OUTCOMES], `key, ${where}:`);

  const [outcome, another] = OUTCOMES.filter((name) => Object.hasOwn(given, name));
  if (!outcome || another) return reject(`needs exactly one of ${OUTCOMES.join(', ')}`);
  const { title, args = [], stubs = {}, [outcome]: expected } = given;
  if (title !== undefined && typeof title !== 'string') {
    return reject(`needs text as its title, but has ${printValue(title)}`);
  }
  if (!Array.isArray(args)) return reject(`needs an array as its args, but has ${printValue(args)}`);
  if (!isRecord(stubs)) return reject(`needs an object as its stubs, but has ${printValue(stubs)}`);
  if (Object.hasOwn(stubs, key)) return reject(`stubs ${String(key)}, which is the method under test`);
  if (expectsError(outcome) && !isErrorPattern(expected)) {
    return reject(
      `needs a text, a pattern or a class for ${outcome}, or true or { name }, but has ${printValue(expected)}`,
    );
  }
  if (outcome === 'check' && typeof expected !== 'function') {
    return reject(`needs a function for check, but has ${printValue(expected)}`);
  }
  const ending = `${outcome === 'check' ? 'gives' : outcome} ${printExpected(outcome, expected)}`;
  const ownTitle =
    title === undefined ? asOneLine(`${String(key)}(${printArguments(args)}) ${ending}`) : wellFormed(title);
  return { title: ownTitle, args, stubs, outcome, expected };
}

export function expectsError(outcome: Outcome): boolean {
  return outcome === 'throws' || outcome === 'rejects';
}

export function printExpected(outcome: Outcome, expected: unknown): string {
  if (outcome === 'check') return 'a result that passes its check';
  return expectsError(outcome) ? printErrorPattern(expected as ErrorPattern) : printValue(expected);
}
