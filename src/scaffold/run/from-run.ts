import { shortPath } from '../../host/spec-file.js';
import { UsageError } from '../../messages/errors.js';
import { type PlannedSpec, planSpec, type ScaffoldOptions, type Target } from '../plan-specs.js';
import { mochaRunFor } from '../project/mocha-run.js';
import type { Project } from '../project/project.js';
import { installedIn } from '../source/settings.js';
import { type Candidate, candidatesIn } from './candidates.js';
import { proveAll } from './proving/prove.js';
import { rebuildAll } from './rebuilding/rebuild-all.js';
import { compilerFor } from './trial/compile.js';
import { Trials } from './trial/trials.js';
import { prepareWatching, type Watched } from './watching/watch-command.js';
import { providerFor } from './writing/provider.js';

export interface RunSetting {
  /** A folder that the caller removes afterwards. */
  readonly scratch: string;
  readonly signal: AbortSignal;
  /** Runs the user's command with these variables, to its end. */
  runCommand(variables: NodeJS.ProcessEnv): Promise<void>;
  onProgress(step: string): void;
}

/** Watches a command, rebuilds what it saw, chooses and proves tests, and works out the specs. It saves none. */
export async function planFromRun(
  targets: readonly Target[],
  options: ScaffoldOptions,
  setting: RunSetting,
): Promise<{ specs: PlannedSpec[]; candidates: Candidate[] }> {
  const candidates = candidatesIn(targets, options);
  const projects = [...new Set(candidates.map(({ target }) => target.project))];
  const within = (project: Project): Candidate[] => candidates.filter(({ target }) => target.project === project);
  const classesOf = (target: Target): Candidate[] => candidates.filter((each) => each.target === target);
  const trials = new Map(projects.map((project) => [project, trialsFor(project, within(project), setting)]));

  const watched = candidates.length > 0 ? await watch(candidates, setting) : undefined;
  for (const [project, trial] of trials) {
    try {
      const groups = targets.map(classesOf).filter(([first]) => first?.target.project === project);
      for (const [index, group] of groups.entries()) {
        setting.onProgress(`Replaying ${shortPath(group[0]!.target.module.path)} (${index + 1} of ${groups.length})`);
        await rebuildAll(group, watched!, trial);
      }
      await proveAll(groups, options, trial, setting.onProgress);
    } finally {
      trial.removeDrafts();
    }
  }
  const specs = targets.map((target) => planSpec(target, options, providerFor(classesOf(target))));
  return { specs, candidates };
}

/** What is missing is better said before a long command than after it. */
function trialsFor(project: Project, candidates: readonly Candidate[], { scratch, signal }: RunSetting): Trials {
  const specPaths = candidates.map(({ target }) => target.specPath);
  const compile = compilerFor(project, specPaths);
  const mocha = mochaRunFor(project, specPaths, compile !== undefined);
  const missing = [
    ...['mocha', 'sinon', 'mocha-solitary'].filter((name) => !installedIn(project.root, name)),
    ...(mocha.lacksLoader ? ['tsx'] : []),
  ];
  if (missing.length === 0) return new Trials(mocha, scratch, signal, compile);
  throw new UsageError(
    `A test is run before it is written, and that needs more than is installed in ${shortPath(project.root)}.\n` +
      `  Install it first: npm install --save-dev ${missing.join(' ')}`,
  );
}

async function watch(candidates: readonly Candidate[], setting: RunSetting): Promise<Watched> {
  const watching = prepareWatching(
    candidates.map((candidate) => candidate.toSubject()),
    [...new Set(candidates.map(({ target }) => target.module.text))],
    setting.scratch,
  );
  await setting.runCommand(watching.variables);
  setting.signal.throwIfAborted();
  const watched = watching.collect();
  if (watched.recordings.length + watched.refusals.length === 0) throw new UsageError(whyNothing(watched));
  for (const refusal of watched.refusals) {
    candidates.find(({ subject }) => subject === refusal.member.subject)!.noteRefusal(refusal);
  }
  return watched;
}

function whyNothing({ loaded, obstacles }: Watched): string {
  const likely =
    loaded.size > 0
      ? ['The command loaded the classes, but called none of their methods.']
      : [
          'No Node process of the command loaded these classes.',
          'Built code needs source maps and real classes, so ES2015 or later.',
          'The command must pass its environment on, NODE_OPTIONS included.',
          'Jest and Vitest cannot be watched, as they load modules themselves.',
        ];
  return ['Nothing was recorded, so no spec was written.', ...(obstacles.length > 0 ? obstacles : likely)].join('\n  ');
}
