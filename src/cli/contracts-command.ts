import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { compare } from '../contracts/compare.js';
import { readRecord, recordFilesIn } from '../contracts/read-records.js';
import { RECORD_PREFIX, ROOT_VARIABLE } from '../contracts/record-format.js';
import { REPORTERS } from '../contracts/reporters/reporters.js';
import { RECORDS_VARIABLE } from '../describers/recording.js';
import { toError, UsageError } from '../messages/errors.js';
import { suggest } from '../messages/suggest.js';
import { readArguments, usesColour } from './arguments.js';
import { runCommand } from './run-command.js';

const OPTIONS = {
  reporter: { type: 'string', default: 'text' },
  output: { type: 'string' },
  'require-tests': { type: 'boolean', default: false },
  records: { type: 'string' },
  from: { type: 'string', multiple: true },
} as const;

/** `mocha-solitary contracts`. Returns the exit code. */
export async function contractsCommand(args: readonly string[]): Promise<number> {
  const split = args.includes('--') ? args.indexOf('--') : args.length;
  const { values, positionals } = readArguments(args.slice(0, split), OPTIONS);
  const command = args.slice(split + 1);
  const reporter = REPORTERS.get(values.reporter);
  if (!reporter) {
    throw new UsageError(`Unknown reporter '${values.reporter}'. ${suggest(values.reporter, [...REPORTERS.keys()])}`);
  }
  if (positionals.length > 0) {
    throw new UsageError(`Put the command after two dashes: mocha-solitary contracts -- ${positionals.join(' ')}`);
  }
  if (values.from && (command.length > 0 || values.records)) {
    throw new UsageError('--from runs nothing, so it takes neither a command nor --records.');
  }
  if (split < args.length && command.length === 0) {
    throw new UsageError('A command must follow the two dashes. Leave them out to run mocha.');
  }

  const report = (files: readonly string[], commandCode = 0): number => {
    const records = files.map(readRecord);
    const sawCalls = records.some(
      ({ assumptions, blocks }) => assumptions.length > 0 || blocks.some(({ calls }) => calls.length > 0),
    );
    if (!sawCalls && commandCode === 0) throw new UsageError(NO_CALLS);
    const comparison = compare(records, { requireTests: values['require-tests'] });
    const text = `${reporter(comparison, !values.output && usesColour(process.stdout))}\n`;
    if (values.output) writeReport(values.output, text);
    else process.stdout.write(text);
    return comparison.findings.length > 0 ? 1 : 0;
  };
  if (values.from) {
    return report(
      values.from.flatMap((folder) =>
        someOf(recordFilesIn(folder), `There are no records in ${folder}. Make them with --records.`),
      ),
    );
  }

  const folder = values.records ? emptied(resolve(values.records)) : mkdtempSync(join(tmpdir(), 'mocha-solitary-'));
  try {
    // A report for a program to read has stdout to itself.
    const stdout = values.reporter === 'text' || values.output ? 1 : 2;
    const { code, wasStopped } = await runCommand(
      command.length > 0 ? command : ['mocha'],
      { [RECORDS_VARIABLE]: folder, [ROOT_VARIABLE]: process.cwd() },
      stdout,
    );
    const files = recordFilesIn(folder).filter(isOwnFile);
    if (wasStopped || (code !== 0 && files.length === 0)) return code;
    const findings = report(someOf(files, NOTHING_RECORDED), code);
    return code || findings;
  } finally {
    if (!values.records) rmSync(folder, { recursive: true, force: true });
  }
}

const NOTHING_RECORDED =
  'The run recorded nothing. It must run specs with describeMethod blocks, and pass its environment on to Mocha.';

const NO_CALLS = 'The run recorded nothing: no passing test called the method of its block. Are they all skipped?';

function someOf(files: string[], otherwise: string): string[] {
  if (files.length === 0) throw new UsageError(otherwise);
  return files;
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
