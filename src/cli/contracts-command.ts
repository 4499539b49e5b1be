import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import {
  type BaselineEntry,
  baselineFor,
  type Outcome,
  readBaseline,
  withBaseline,
  writeBaseline,
} from '../contracts/baseline.js';
import { type Comparison, compare } from '../contracts/compare.js';
import { readRecord, recordFilesIn } from '../contracts/read-records.js';
import { RECORD_PREFIX, ROOT_VARIABLE, type RunRecord } from '../contracts/record-format.js';
import { RECORDS_VARIABLE } from '../describers/recording.js';
import { toError, UsageError } from '../messages/errors.js';
import { usesColour } from './arguments.js';
import { type ContractsOptions, readContractsOptions } from './contracts-options.js';
import { runCommand } from './run-command.js';

interface Run {
  /** The exit code of the command. */
  readonly code: number;
  /** None where the command was stopped, or failed before it recorded anything. */
  readonly records: readonly RunRecord[];
}

/** `mocha-solitary contracts`. Returns the exit code. */
export async function contractsCommand(args: readonly string[]): Promise<number> {
  const options = readContractsOptions(args);
  // Before the run, which may be long.
  const accepted = options.baseline ? readBaseline(options.baseline, options.updateBaseline) : [];
  const { code, records } = options.from
    ? { code: 0, records: options.from.flatMap(keptRecordsIn) }
    : await run(options);
  if (code === 0) checkRecorded(records);
  if (records.length === 0) return code;

  const outcome = applyBaseline(compare(records, options), accepted, options, code);
  const report = `${options.reporter(outcome, !options.output && usesColour(process.stdout))}\n`;
  if (options.output) writeReport(options.output, report);
  else process.stdout.write(report);
  return code || (outcome.findings.length > 0 ? 1 : 0);
}

async function run({ command, records: kept, reportNeedsStdout }: ContractsOptions): Promise<Run> {
  const folder = kept ? emptied(resolve(kept)) : mkdtempSync(join(tmpdir(), 'mocha-solitary-'));
  try {
    const variables = { [RECORDS_VARIABLE]: folder, [ROOT_VARIABLE]: process.cwd() };
    const { code, wasStopped } = await runCommand(command, variables, reportNeedsStdout ? 2 : 1);
    return { code, records: wasStopped ? [] : recordFilesIn(folder).filter(isOwnFile).map(readRecord) };
  } finally {
    if (!kept) rmSync(folder, { recursive: true, force: true });
  }
}

function keptRecordsIn(folder: string): RunRecord[] {
  const files = recordFilesIn(folder);
  if (files.length === 0) throw new UsageError(`There are no records in ${folder}. Make them with --records.`);
  return files.map(readRecord);
}

/** A gate that saw nothing must not pass. */
function checkRecorded(records: readonly RunRecord[]): void {
  if (records.length === 0) {
    throw new UsageError(
      'The run recorded nothing. It must run specs with describeMethod blocks, and pass its environment on to Mocha.',
    );
  }
  if (
    !records.some(({ assumptions, blocks }) => assumptions.length > 0 || blocks.some(({ calls }) => calls.length > 0))
  ) {
    throw new UsageError(
      'The run recorded nothing: no passing test called the method of its block. Are they all skipped?',
    );
  }
}

function applyBaseline(
  comparison: Comparison,
  accepted: readonly BaselineEntry[],
  { baseline, updateBaseline }: ContractsOptions,
  commandCode: number,
): Outcome {
  if (!baseline) return comparison;
  if (!updateBaseline) return withBaseline(comparison, accepted);
  if (commandCode !== 0) {
    console.error(`mocha-solitary: The command failed, so the baseline ${baseline} was not updated.`);
    return withBaseline(comparison, accepted);
  }
  const updated = baselineFor(comparison, accepted);
  writeBaseline(baseline, updated);
  return withBaseline(comparison, updated);
}

function isOwnFile(file: string): boolean {
  return new RegExp(`^${RECORD_PREFIX}\\d+-\\w+-\\w+\\.json$`).test(basename(file));
}

/** An earlier run's records would vouch for code that has changed since. */
function emptied(folder: string): string {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new UsageError(`Cannot keep records in ${folder}: ${toError(error).message}`);
  }
  for (const file of recordFilesIn(folder).filter(isOwnFile)) rmSync(file);
  return folder;
}

function writeReport(file: string, text: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  } catch (error) {
    throw new UsageError(`Cannot write the report to ${file}: ${toError(error).message}`);
  }
}
