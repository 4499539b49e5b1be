import { realpathSync } from 'node:fs';
import type { Candidate } from '../candidates.js';
import { keyOf, type Recording, type Scene } from '../recording.js';
import type { Trials } from '../trial/trials.js';
import type { Watched } from '../watching/watch-command.js';
import { importableOf, importablesIn } from './importables.js';
import {
  classKeyOf,
  LOADER_HANDOVER,
  loadingTask,
  type ReplayJob,
  type ReplayNews,
  type ReplayOrders,
  replayTask,
} from './orders.js';
import { withoutTexts } from './variance.js';

const DRAFT = `// @ts-nocheck
globalThis[Symbol.for('${LOADER_HANDOVER}')]((name) => (typeof require === 'function' ? require(name) : import(name)));
`;

/** What the replays of one spec came to. */
interface Results {
  /** By task. */
  readonly scenes: Map<string, Scene>;
  readonly failures: Map<string, string>;
  /** By subject. */
  readonly bootstraps: Map<number, Scene>;
  /** By the key of a class: the fields that its constructor takes. */
  readonly imported: Map<string, readonly string[] | undefined>;
}

/**
 * The command's side of rebuilding: gives the classes of one spec their scenes, bootstraps and reasons. Each spec has a
 * process of its own, which shows that it can be loaded alone.
 */
export async function rebuildAll(
  candidates: readonly Candidate[],
  { recordings, secrets, loaded }: Watched,
  trials: Trials,
): Promise<void> {
  const { project, module, specPath } = candidates[0]!.target;
  const style = project.styleFor(module, specPath);
  const specifierOf = (file: string): string => project.specifierFor(file, module, specPath, style);
  const jobs = candidates
    .map((candidate) => jobFor(candidate, recordings, specifierOf))
    .filter((job) => job.recordings.length > 0);
  if (jobs.length === 0) return;
  const draft = trials.runnableDraft(specPath, DRAFT + (style.isModule ? 'export {};' : ''));
  const orders = { root: project.root, jobs, opener: undefined };
  const isLoaded = ({ failures }: Results): boolean => !failures.has(loadingTask(jobs[0]!.classes[0]!));

  let results = await replay(draft, orders, trials);
  const opener = loaded.get(jobs[0]!.subject);
  if (!isLoaded(results) && opener && opener !== realpathSync(module.path)) {
    const opened = await replay(draft, { ...orders, opener: specifierOf(opener) }, trials);
    if (isLoaded(opened)) [results, candidates[0]!.opener] = [opened, opener];
  }

  // What the code takes from its own surroundings may be a secret, or hold on this machine alone.
  const isUnwritable = (text: string): boolean => secrets.hide(text) !== text || text.includes(project.root);
  for (const job of jobs) {
    const candidate = candidates.find(({ subject }) => subject === job.subject)!;
    candidate.isUnwritable = isUnwritable;
    const unloadable = results.failures.get(loadingTask(job.classes[0]!));
    for (const [index, { member }] of job.recordings.entries()) {
      const task = replayTask(member, index);
      const reason = unloadable ? `its file cannot be loaded for a test: ${unloadable}` : results.failures.get(task);
      const scene = results.scenes.get(task);
      if (reason) candidate.reasons.set(keyOf(member), secrets.hide(reason));
      else if (scene) candidate.scenes.push(withoutTexts(scene, isUnwritable));
    }
    const bootstrap = results.bootstraps.get(job.subject);
    candidate.bootstrap = bootstrap && withoutTexts(bootstrap, isUnwritable);
    for (const cls of job.classes) {
      const key = classKeyOf(cls);
      if (results.imported.has(key)) candidate.classes.set(key, { ...cls, takes: results.imported.get(key) });
    }
  }
}

/** Starts anew after each task that hangs or ends the process, without that task. */
async function replay(draft: string, orders: Omit<ReplayOrders, 'skipped'>, trials: Trials): Promise<Results> {
  const results: Results = { scenes: new Map(), failures: new Map(), bootstraps: new Map(), imported: new Map() };
  let { jobs } = orders;
  const take = (news: ReplayNews): void => {
    if ('completed' in news) jobs = jobs.filter(({ subject }) => subject !== news.completed);
    else if ('imported' in news) results.imported.set(news.imported, news.takes);
    else if ('bootstrap' in news) results.bootstraps.set(news.bootstrap.member.subject, news.bootstrap);
    else results.scenes.set(news.task, news.scene);
  };
  while (jobs.length > 0) {
    const skipped = [...results.failures.keys()];
    const { failures, problem } = await trials.run([draft], [], { ...orders, jobs, skipped }, take);
    for (const [task, reason] of failures) results.failures.set(task, reason);
    if (jobs.length > 0 && results.failures.size === skipped.length) throw problem;
  }
  return results;
}

function jobFor(candidate: Candidate, all: readonly Recording[], specifierOf: (file: string) => string): ReplayJob {
  const { subject, exported, target } = candidate;
  const recordings = all.filter(({ member }) => member.subject === subject).map((each) => candidate.admit(each));
  const name = exported.outline.node.id?.name ?? exported.name;
  const own = importableOf(exported, { name, file: realpathSync(target.module.path) });
  const classes = [own, ...importablesIn(recordings, target.module)];
  return {
    subject,
    recordings,
    classes: classes.map((cls) => ({ ...cls, specifier: cls.file ? specifierOf(cls.source) : cls.source })),
  };
}
