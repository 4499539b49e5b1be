import { readFileSync } from 'node:fs';
import { isRecord } from '../messages/check-options.js';
import { toError, UsageError } from '../messages/errors.js';

export type Check = (value: unknown) => boolean;

/** A kind of versioned JSON file. */
export interface StoredFormat {
  /** What messages call such a file. */
  readonly name: string;
  readonly version: number;
  readonly isWhole: Check;
  /** What to do about one that is damaged. */
  readonly advice: string;
}

export const text: Check = (value) => typeof value === 'string';
export const number: Check = (value) => typeof value === 'number';

export function oneOf(...allowed: readonly unknown[]): Check {
  return (value) => allowed.includes(value);
}

export function optional(check: Check): Check {
  return (value) => value === undefined || check(value);
}

export function list(check: Check): Check {
  return (value) => Array.isArray(value) && value.every(check);
}

export function object(fields: Record<string, Check>): Check {
  const checks = Object.entries(fields);
  return (value) => isRecord(value) && checks.every(([key, check]) => check(value[key]));
}

/** Throws for a file that is damaged, or that a newer release wrote. */
export function readStored(file: string, format: StoredFormat): unknown {
  const { name, version, isWhole, advice } = format;
  const damaged = (cause: string): Error => new UsageError(`The ${name} ${file} is damaged: ${cause}. ${advice}`);
  let content: unknown;
  try {
    // The decoder drops a byte-order mark.
    content = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(readFileSync(file)));
  } catch (error) {
    throw damaged(error instanceof SyntaxError ? 'it is not JSON' : toError(error).message);
  }
  const found = isRecord(content) ? content.version : undefined;
  if (typeof found === 'number' && found > version) {
    throw new UsageError(
      `The ${name} ${file} has version ${found}, and this release reads version ${version}. Upgrade mocha-solitary to a newer one.`,
    );
  }
  if (found !== version || !isWhole(content)) throw damaged('it lacks a version, or some of its fields');
  return content;
}
