import { createRequire } from 'node:module';
import { join } from 'node:path';
import { type AnyFunction, isObject } from '../../../reflect/values.js';
import { fieldsOf } from '../capture.js';
import { isConstructor, type Recording, type Scene } from '../recording.js';
import type { Tasks } from '../trial/tasks.js';
import { chooseBootstrap } from './bootstrap.js';
import { Catalogue } from './catalogue.js';
import {
  classKeyOf,
  LOADER_HANDOVER,
  loadingTask,
  type ReplayJob,
  type ReplayNews,
  type ReplayOrders,
  replayTask,
  Unfit,
} from './orders.js';
import { rebuild, type Setting } from './replay.js';

type Load = (specifier: string) => unknown;

/** Inside a trial: waits for a draft to hand over how its spec would load modules, and replays in a test of Mocha's. */
export function awaitDraft(tasks: Tasks<ReplayOrders, ReplayNews>): void {
  Reflect.set(globalThis, Symbol.for(LOADER_HANDOVER), (load: Load) => {
    const declare: typeof it = globalThis.it ?? globalThis.test;
    declare('replays', () => replayAll(tasks, load)).timeout(0);
  });
}

async function replayAll(tasks: Tasks<ReplayOrders, ReplayNews>, load: Load): Promise<void> {
  const { root, opener, jobs, skipped } = tasks.orders;
  tasks.takeStrayErrors();
  const sinon = createRequire(join(root, 'package.json'))('sinon');
  const catalogue = new Catalogue();
  for (const { classes } of jobs) {
    for (const wanted of classes) {
      if (skipped.includes(loadingTask(classes[0]!))) break;
      if (catalogue.find(wanted) || skipped.includes(loadingTask(wanted))) continue;
      const cls = await tasks.load(loadingTask(wanted), async () => {
        if (opener) await load(opener);
        return importClass(wanted, load);
      });
      catalogue.add(wanted, cls);
      const trial = `trying ${classKeyOf(wanted)}`;
      const takes = skipped.includes(trial) ? undefined : await tasks.run(trial, () => fieldsTakenBy(cls));
      tasks.tell({ imported: classKeyOf(wanted), takes });
    }
  }
  for (const job of jobs) {
    const cls = catalogue.find(job.classes[0]!);
    if (cls) await replayJob(job, { cls, catalogue, sinon, bootstrap: undefined }, tasks);
    tasks.tell({ completed: job.subject });
  }
}

/** The constructor first, since one of its scenes makes the target of the others. */
async function replayJob(job: ReplayJob, setting: Setting, tasks: Tasks<ReplayOrders, ReplayNews>): Promise<void> {
  const attempt = async (task: string, recording: Recording, bootstrap?: Scene): Promise<Scene | undefined> =>
    tasks.orders.skipped.includes(task)
      ? undefined
      : tasks.run(task, () => rebuild(recording, { ...setting, bootstrap }));
  const replay = async (ofConstructor: boolean, bootstrap?: Scene): Promise<Scene[]> => {
    const scenes: Scene[] = [];
    for (const [index, recording] of job.recordings.entries()) {
      const task = replayTask(recording.member, index);
      const scene = isConstructor(recording.member) === ofConstructor && (await attempt(task, recording, bootstrap));
      if (!scene) continue;
      scenes.push(scene);
      tasks.tell({ scene, task });
    }
    return scenes;
  };
  let bootstrap = chooseBootstrap(await replay(true));
  if (bootstrap?.variables.size) {
    // A bootstrap sets no environment variables, so it must do without them.
    const variables = new Map([...bootstrap.variables.keys()].map((name) => [name, undefined]));
    bootstrap = await attempt(`bootstrapping ${job.subject}`, { ...bootstrap, variables });
  }
  if (bootstrap) tasks.tell({ bootstrap });
  await replay(false, bootstrap);
}

async function importClass(
  { specifier, exportedAs, inner }: ReplayJob['classes'][number],
  load: Load,
): Promise<AnyFunction> {
  const loaded = load(specifier);
  const exports: unknown = loaded instanceof Promise ? await loaded : loaded;
  const member = (holder: unknown, key: string): unknown => (isObject(holder) ? Reflect.get(holder, key) : undefined);
  const first =
    member(exports, exportedAs) ??
    member(member(exports, 'default'), exportedAs) ??
    member(exports, 'default') ??
    exports;
  const cls = inner.reduce(member, first);
  if (typeof cls !== 'function') throw new Unfit('it exports no such class');
  return cls as AnyFunction;
}

/** The fields that a constructor sets to its arguments, in their order, if it sets no others. */
function fieldsTakenBy(cls: AnyFunction): string[] | undefined {
  const isError = cls.prototype instanceof Error;
  const args = Array.from({ length: isError ? 1 : cls.length }, (_, index) => `argument ${index}`);
  const instance: object = Reflect.construct(cls, args);
  const fields = isError ? [['message', (instance as Error).message] as const] : [...fieldsOf(instance)];
  const names = args.flatMap((arg) => fields.find(([, value]) => value === arg)?.[0] ?? []);
  return names.length === args.length && fields.length === args.length ? names : undefined;
}
