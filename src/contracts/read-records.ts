import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isRecord } from '../messages/check-options.js';
import { toError, UsageError } from '../messages/errors.js';
import { RECORD_VERSION, type RunRecord } from './record-format.js';

type Check = (value: unknown) => boolean;

const text: Check = (value) => typeof value === 'string';
const number: Check = (value) => typeof value === 'number';
const flag: Check = (value) => value === undefined || value === true;
const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined || check(value);
const list =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(check);
const object =
  (fields: Record<string, Check>): Check =>
  (value) =>
    isRecord(value) && Object.entries(fields).every(([key, check]) => check(value[key]));

const shape: Check = (value) => isRecord(value) && '' in value && Object.values(value).every(list(text));
const method = object({ id: text, name: text });
const call = object({
  args: list(shape),
  timing: optional((value) => value === 'sync' || value === 'promise'),
  result: optional(shape),
  failure: optional(object({ classes: list(text), code: optional(text) })),
  callsBack: flag,
  handsOn: optional((value) => value === 'whole' || value === 'outcome'),
});
const isWhole = object({
  assumptions: list(
    object({
      method: optional(method),
      role: optional(object({ fake: text, key: text })),
      isMissing: flag,
      caller: method,
      call,
      tests: list(object({ title: text, file: text, line: number })),
    }),
  ),
  blocks: list(
    object({
      id: text,
      key: text,
      methods: list(method),
      implements: optional(list(text)),
      place: text,
      missing: list(number),
      calls: list(call),
      required: number,
      isAsync: flag,
    }),
  ),
  fulfilments: list(object({ fakes: list(text), owner: method, blocks: list(text), members: optional(list(text)) })),
  fakes: optional(list(text)),
});

export function recordFilesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => name.endsWith('.json'))
      .sort()
      .map((name) => join(folder, name));
  } catch (error) {
    throw new UsageError(`Cannot read the folder of records ${folder}: ${toError(error).message}`);
  }
}

export function readRecord(file: string): RunRecord {
  const damaged = (cause: string): Error =>
    new UsageError(`The record ${file} is damaged: ${cause}. Record that run again, into a folder of its own.`);
  let record: unknown;
  try {
    record = JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, ''));
  } catch (error) {
    throw damaged(error instanceof SyntaxError ? 'it is not JSON' : toError(error).message);
  }
  const version = isRecord(record) ? record.version : undefined;
  if (typeof version === 'number' && version > RECORD_VERSION) {
    throw new UsageError(
      `The record ${file} has version ${version}, and this release reads version ${RECORD_VERSION}. Upgrade mocha-solitary to a newer one.`,
    );
  }
  if (version !== RECORD_VERSION || !isWhole(record)) throw damaged('it lacks a version, or some of its fields');
  return record as RunRecord;
}
