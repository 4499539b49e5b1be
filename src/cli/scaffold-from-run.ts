import { mkdtempSync, rmSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';
import type { MethodOutline } from '../scaffold/outline/class-outline.js';
import type { PlannedSpec, ScaffoldOptions, Target } from '../scaffold/plan-specs.js';
import { lineOf } from '../scaffold/run/branches.js';
import type { Candidate } from '../scaffold/run/candidates.js';
import { planFromRun } from '../scaffold/run/from-run.js';
import { showProgress } from './progress.js';
import { runCommand } from './run-command.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const FOR_GAPS = [
  '',
  'Write the missing tests by hand: a skipped method has a placeholder to fill in.',
  'Or delete its block, and scaffold with --update from a command that calls it in another way.',
];

export interface Scaffolded {
  readonly specs: readonly PlannedSpec[];
  /** The lines that say what became of each class. */
  readonly report: readonly string[];
  readonly code: number;
}

/** The specs that come of a command. While that runs, Ctrl-C ends it. After that, Ctrl-C ends all. */
export async function scaffoldFromRun(
  targets: readonly Target[],
  options: ScaffoldOptions,
  command: readonly string[],
): Promise<Scaffolded> {
  const stopper = new AbortController();
  let [code, isWatching, wasEnded] = [0, false, false];
  const onSignal = (signal: (typeof SIGNALS)[number]): void => {
    if (isWatching && signal === 'SIGINT') wasEnded = true;
    else stopper.abort(128 + constants.signals[signal]);
  };
  const watch = async (variables: NodeJS.ProcessEnv): Promise<void> => {
    showProgress('');
    isWatching = true;
    const ending = await runCommand(command, variables, options.isPrinted ? 2 : 1);
    isWatching = false;
    code = wasEnded ? 0 : ending.code;
    if (code !== 0) console.error(`mocha-solitary: The command failed with ${code}. What it did until then is used.`);
  };

  const scratch = mkdtempSync(join(tmpdir(), 'mocha-solitary-'));
  for (const signal of SIGNALS) process.on(signal, onSignal);
  try {
    const setting = { scratch, signal: stopper.signal, runCommand: watch, onProgress: showProgress };
    const { specs, candidates } = await planFromRun(targets, options, setting);
    return { specs, report: [...candidates.flatMap(reportOn), ...(candidates.some(hasGaps) ? FOR_GAPS : [])], code };
  } catch (error) {
    showProgress('');
    if (!stopper.signal.aborted && code === 0) throw error;
    const afterFailure = `${(error as Error).message}\n  The command's own failure may be the cause, so mend that first.`;
    const message = stopper.signal.aborted ? 'Stopped. No spec was written.' : afterFailure;
    console.error(`mocha-solitary: ${message}`);
    return { specs: [], report: [], code: stopper.signal.reason ?? code };
  } finally {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}

function hasGaps(candidate: Candidate): boolean {
  return candidate.methods.some(
    (method) => candidate.scenesOf(method).length === 0 || candidate.untestedBehavioursOf(method).length > 0,
  );
}

function reportOn(candidate: Candidate): string[] {
  const { exported, methods, scenes } = candidate;
  if (methods.length + scenes.length === 0) return [];
  const skipped = methods.filter((method) => candidate.scenesOf(method).length === 0);
  const nameOf = ({ name, isStatic }: MethodOutline): string => (isStatic ? `static ${name}` : name);
  const why = (method: MethodOutline): string => candidate.reasonFor(method).replace(/\s+/g, ' ');
  const tests = `${scenes.length} test${scenes.length === 1 ? '' : 's'}`;
  return [
    `${exported.name}: ${tests}, for ${methods.length > 0 ? `${methods.length - skipped.length} of ${methods.length} methods` : 'its constructor'}.`,
    ...skipped.map((method) => `  Skipped ${nameOf(method)}: ${why(method)}.`),
    ...methods.flatMap((method) => {
      const untested = candidate.untestedBehavioursOf(method);
      return untested.length > 0
        ? [`  A path of ${nameOf(method)} has no test: ${why(method)}.`, ...placesOf(untested)]
        : [];
    }),
  ];
}

function placesOf(behaviours: readonly string[]): string[] {
  const lines = [...new Set(behaviours.flatMap((behaviour) => lineOf(behaviour) ?? []))].sort((a, b) => a - b);
  return lines.length > 0
    ? [`    No test takes a branch that the run took, on line${lines.length > 1 ? 's' : ''} ${lines.join(', ')}.`]
    : [];
}
