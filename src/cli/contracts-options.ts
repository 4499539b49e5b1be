import { resolve } from 'node:path';
import { REPORTERS, type Reporter } from '../contracts/reporters/reporters.js';
import { UsageError } from '../messages/errors.js';
import { suggest } from '../messages/suggest.js';
import { readArguments } from './arguments.js';

export interface ContractsOptions {
  readonly command: readonly string[];
  readonly reporter: Reporter;
  /** A report for a program to read has stdout to itself. */
  readonly reportNeedsStdout: boolean;
  readonly output: string | undefined;
  readonly requireTests: boolean;
  readonly records: string | undefined;
  readonly from: readonly string[] | undefined;
  readonly baseline: string | undefined;
  readonly updateBaseline: boolean;
}

const OPTIONS = {
  reporter: { type: 'string', default: 'text' },
  output: { type: 'string' },
  'require-tests': { type: 'boolean', default: false },
  records: { type: 'string' },
  from: { type: 'string', multiple: true },
  baseline: { type: 'string' },
  'update-baseline': { type: 'boolean', default: false },
} as const;

/** Throws for wrong use. */
export function readContractsOptions(args: readonly string[]): ContractsOptions {
  const split = args.includes('--') ? args.indexOf('--') : args.length;
  const { values, positionals } = readArguments(args.slice(0, split), OPTIONS);
  const { output, records, from, baseline, 'update-baseline': updateBaseline } = values;
  const command = args.slice(split + 1);
  const reporter = REPORTERS.get(values.reporter);
  if (!reporter) {
    throw new UsageError(`Unknown reporter '${values.reporter}'. ${suggest(values.reporter, [...REPORTERS.keys()])}`);
  }
  if (positionals.length > 0) {
    throw new UsageError(`Put the command after two dashes: mocha-solitary contracts -- ${positionals.join(' ')}`);
  }
  if (from && (command.length > 0 || records)) {
    throw new UsageError('--from runs nothing, so it takes neither a command nor --records.');
  }
  if (split < args.length && command.length === 0) {
    throw new UsageError('A command must follow the two dashes. Leave them out to run mocha.');
  }
  if (updateBaseline && !baseline) {
    throw new UsageError('--update-baseline needs a file to write. Add --baseline FILE.');
  }
  if (baseline && output && resolve(baseline) === resolve(output)) {
    throw new UsageError('The report would replace the baseline. Give --output another file.');
  }
  return {
    command: command.length > 0 ? command : ['mocha'],
    reporter,
    reportNeedsStdout: values.reporter !== 'text' && !output,
    output,
    requireTests: values['require-tests'],
    records,
    from,
    baseline,
    updateBaseline,
  };
}
