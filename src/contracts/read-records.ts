import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { isRecord } from '../messages/check-options.js';
import { toError, UsageError } from '../messages/errors.js';
import { RECORD_VERSION, type RunRecord } from './record-format.js';
import { type Check, list, number, object, oneOf, optional, readStored, text } from './stored-file.js';

const flag = optional(oneOf(true));
const shape: Check = (value) => isRecord(value) && '' in value && Object.values(value).every(list(text));
const method = object({ id: text, name: text });
const call = object({
  args: list(shape),
  timing: optional(oneOf('sync', 'promise')),
  result: optional(shape),
  failure: optional(object({ classes: list(text), code: optional(text) })),
  callsBack: flag,
  looksUp: flag,
  handsOn: optional(oneOf('whole', 'outcome')),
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
  const advice = 'Record that run again, into a folder of its own.';
  return readStored(file, { name: 'record', version: RECORD_VERSION, isWhole, advice }) as RunRecord;
}
