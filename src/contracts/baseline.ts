import { existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import writeAtomically from 'write-file-atomic';
import { toError, UsageError } from '../messages/errors.js';
import type { Comparison, Finding } from './compare.js';
import { distinctBy } from './grouping.js';
import { list, object, readStored, text } from './stored-file.js';

/**
 * An unproven finding that a team has accepted. It has no lines and no titles, so that it outlives edits to the specs.
 * It has what the method's tests show, so that it does not outlive a drift.
 */
export interface BaselineEntry {
  readonly method: string;
  /** The files of the method's own tests, which tell two classes of one name apart. */
  readonly files: readonly string[];
  readonly kind: string;
  readonly assumed: string;
  readonly shown: string;
}

/** What a report is made of. */
export interface Outcome extends Comparison {
  readonly baseline?: {
    /** They are not among the `findings`. */
    readonly accepted: readonly Finding[];
    /** The entries that no longer apply. */
    readonly stale: readonly BaselineEntry[];
  };
}

const FORMAT = {
  name: 'baseline',
  version: 1,
  isWhole: object({
    accepted: list(object({ method: text, files: list(text), kind: text, assumed: text, shown: text })),
  }),
  advice: 'Restore it from version control, or delete it and run with --update-baseline.',
};

/** @param willUpdate Whether a file that does not exist yet is as good as an empty one. */
export function readBaseline(file: string, willUpdate: boolean): BaselineEntry[] {
  if (existsSync(file)) return (readStored(file, FORMAT) as { accepted: BaselineEntry[] }).accepted;
  if (willUpdate) return [];
  throw new UsageError(`There is no baseline ${file}. Add --update-baseline to write it.`);
}

/** Replaces the file in one step, so that a killed run leaves the old one or the new one. */
export function writeBaseline(file: string, accepted: readonly BaselineEntry[]): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeAtomically.sync(file, `${JSON.stringify({ version: FORMAT.version, accepted }, undefined, 2)}\n`);
  } catch (error) {
    throw new UsageError(`Cannot write the baseline ${file}: ${toError(error).message}`);
  }
}

/** The baseline that accepts every unproven finding, in order. A run that was cut short drops no `earlier` entry. */
export function baselineFor({ findings, isCutShort }: Comparison, earlier: readonly BaselineEntry[]): BaselineEntry[] {
  const unproven = findings.filter(({ level }) => level === 'unproven').map(entryOf);
  return distinctBy([...unproven, ...(isCutShort ? earlier : [])], keyOf);
}

/** The comparison with the baseline's findings set aside. */
export function withBaseline(comparison: Comparison, baseline: readonly BaselineEntry[]): Outcome {
  const listed = new Set(baseline.map(keyOf));
  const current = new Set(baselineFor(comparison, baseline).map(keyOf));
  const isAccepted = (finding: Finding): boolean => finding.level === 'unproven' && listed.has(keyOf(entryOf(finding)));
  return {
    ...comparison,
    findings: comparison.findings.filter((finding) => !isAccepted(finding)),
    baseline: {
      accepted: comparison.findings.filter(isAccepted),
      stale: baseline.filter((entry) => !current.has(keyOf(entry))),
    },
  };
}

function entryOf({ method, blocks, kind, assumed, shown }: Finding): BaselineEntry {
  const files = [...new Set(blocks.map((place) => place.replace(/:\d+$/, '')))].sort();
  return { method, files, kind, assumed, shown };
}

function keyOf({ method, files, kind, assumed, shown }: BaselineEntry): string {
  return JSON.stringify([method, files, kind, assumed, shown]);
}
