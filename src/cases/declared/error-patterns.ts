import { isRecord } from '../../messages/check-options.js';
import { printValue } from '../../messages/print-value.js';
import { rejectUnknownKeys } from '../../messages/suggest.js';
import { classOwning, nameOf } from '../../reflect/classes.js';
import { chainOf } from '../../reflect/members.js';
import { isObject } from '../../reflect/values.js';

/**
 * What an error must be like: part of its message, a pattern for that, or its class. For a data file, `true` is any
 * error, and an object has the name of its class, its code, or both and part of its message.
 */
export type ErrorPattern =
  | string
  | RegExp
  | (abstract new (
      ...args: never[]
    ) => unknown)
  | true
  | { name?: string; code?: string | number; message?: string | RegExp };

export function isErrorPattern(value: unknown): value is ErrorPattern {
  if (typeof value === 'string') return value !== '';
  if (typeof value === 'function') return Boolean(value.prototype);
  if (value === true || value instanceof RegExp) return true;
  if (!isRecord(value) || value instanceof Error) return false;
  rejectUnknownKeys(value, ['name', 'code', 'message'], 'part of an expected error,');
  const parts = Object.values(value);
  return (
    parts.length > 0 &&
    parts.every((part) => part instanceof RegExp || typeof part === 'number' || (typeof part === 'string' && part))
  );
}

export function matchesError(error: unknown, pattern: ErrorPattern): boolean {
  if (pattern === true) return true;
  if (typeof pattern === 'function') return error instanceof pattern;
  const thrown: { name?: unknown; code?: unknown; message?: unknown } = isObject(error) ? error : { message: error };
  if (typeof pattern === 'string' || pattern instanceof RegExp) {
    const { message } = thrown;
    return (
      typeof message === 'string' &&
      (typeof pattern === 'string' ? message.includes(pattern) : message.search(pattern) >= 0)
    );
  }
  const { name, code, message } = pattern;
  const names = [
    thrown.name,
    ...chainOf(thrown)
      .flatMap((link) => classOwning(link) ?? [])
      .map(nameOf),
  ];
  return (
    (name === undefined || names.includes(name)) &&
    (code === undefined || code === thrown.code) &&
    (message === undefined || matchesError(error, message))
  );
}

export function printErrorPattern(pattern: ErrorPattern): string {
  if (pattern === true) return 'any error';
  return typeof pattern === 'function' ? pattern.name : printValue(pattern);
}
