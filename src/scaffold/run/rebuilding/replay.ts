import { types } from 'node:util';
import type { SinonStatic } from 'sinon';
import { type AnyFunction, isObject } from '../../../reflect/values.js';
import { Capture, LIMITS, outsideOf } from '../capture.js';
import { outcomeKindOf } from '../choose.js';
import {
  isCollection,
  isConstructor,
  isOfKind,
  isThing,
  type Outcome,
  type Recording,
  type Scene,
  type Thing,
  takesStubs,
  thingOf,
} from '../recording.js';
import type { LiveOutcome } from '../watching/settle.js';
import { inPlaceOfCollaborators } from './bootstrap.js';
import type { Catalogue } from './catalogue.js';
import { Unfit } from './orders.js';
import { Reads } from './reads.js';
import { Stage } from './stage.js';
import { CIRCUMSTANCES, Surroundings } from './surroundings.js';
import { stubSiblings, Target } from './target.js';
import { agreed, typeOf } from './variance.js';

export interface Setting {
  readonly cls: AnyFunction;
  readonly bootstrap: Scene | undefined;
  readonly catalogue: Catalogue;
  readonly sinon: SinonStatic;
}

/** What one replay did. */
interface Performance extends Pick<Scene, 'clock' | 'goesOn'> {
  readonly stage: Stage;
  readonly target: Target | undefined;
  readonly outcome: LiveOutcome;
  /** What a generator gave. */
  readonly items: readonly unknown[] | undefined;
}

/**
 * Replays a recording once to learn what the method reads, and then on that alone, under each of the circumstances.
 * A test asserts what those replays agree on: in the run, other calls may have changed the instance meanwhile.
 *
 * @throws {Unfit}
 */
export async function rebuild(recorded: Recording, setting: Setting): Promise<Scene> {
  const recording = { ...recorded, given: inPlaceOfCollaborators(setting.bootstrap, recorded.given) };
  const reads = new Reads();
  const first = await perform(recording, setting, CIRCUMSTANCES[0], reads).catch((error: unknown) => {
    // A value that was cut is the likelier cause.
    reads.trim(recording, recording.calls);
    throw error;
  });
  const calls = first.stage.made.map(({ call }) => call);
  const trimmed = reads.trim(recording, calls);
  for (const call of trimmed.calls) setting.catalogue.disown(call);
  const scenes: Scene[] = [];
  for (const circumstances of CIRCUMSTANCES) {
    scenes.push(sceneOf(trimmed, await perform(trimmed, setting, circumstances)));
  }
  const scene = scenes.reduce(agreed);
  const isAlike = kindOf(scenes[0]!) === kindOf(recorded) && scene.outcome.isError === recorded.outcome.isError;
  if (!isAlike && [recorded.self, ...recorded.args].some((value) => isThing(value) && value.hasSymbols)) {
    throw new Unfit('its replay goes another way, and it has state under symbols, which a written test cannot set');
  }
  compareErrors(scene.outcome, recorded.outcome);
  if (typeOf(scene.outcome.value) === undefined) throw new Unfit('even the type of its result depends on chance');
  // It is a true test all the same, but not of the branches that the run took.
  if (!isAlike) return { ...scene, behaviours: [outcomeKindOf(scenes[0]!.outcome)], isExact: false };
  return { ...scene, isExact: new Set(calls).size === recorded.calls.length };
}

async function perform(
  recording: Recording,
  { cls, bootstrap, catalogue, sinon }: Setting,
  circumstances: (typeof CIRCUMSTANCES)[number],
  reads?: Reads,
): Promise<Performance> {
  const { member, self, statics, calls, turns } = recording;
  const stage = new Stage(calls, catalogue, reads);
  stage.place(statics, cls);
  const hasTarget = !member.isStatic && !isConstructor(member);
  const target = hasTarget ? new Target(cls, bootstrap, recording, stage, catalogue, reads) : undefined;
  const undos = [stubSiblings(cls, statics, stage), ...(target ? [stubSiblings(target.instance, self, stage)] : [])];
  const surroundings = new Surroundings(recording, circumstances, sinon);
  try {
    const args = recording.args.map(stage.build);
    const receiver = target?.instance ?? cls;
    const act = (): unknown =>
      isConstructor(member)
        ? Reflect.construct(cls, args)
        : Reflect.apply(Reflect.get(receiver, member.name), receiver, args);
    let ended: (Pick<Performance, 'outcome' | 'items'> & { calls: number }) | undefined;
    finish(act, turns, (outcome, items) => (ended = { outcome, items, calls: stage.made.length }));
    await surroundings.waitFor(() => ended !== undefined);
    if (stage.failure) throw stage.failure;
    return { ...ended!, stage, target, clock: surroundings.clock, goesOn: stage.made.length > ended!.calls };
  } finally {
    surroundings.restore();
    for (const undo of undos) undo();
  }
}

/** Runs to the end of a promise, or takes as many items of a generator as the run did. */
function finish(act: () => unknown, turns = Infinity, tell: (outcome: LiveOutcome, items?: unknown[]) => void): void {
  const items: unknown[] = [];
  const isEnough = (item: unknown): boolean => items.push(item) >= Math.min(turns, LIMITS.items + 1);
  const later = (promise: Promise<unknown>, taken?: unknown[]): void =>
    void promise.then(
      (value) => tell({ isAsync: true, isError: false, value }, taken),
      (value) => tell({ isAsync: true, isError: true, value }, taken),
    );
  let isGenerator = false;
  try {
    const value = act();
    isGenerator = types.isGeneratorObject(value);
    if (types.isPromise(value)) return later(value);
    if (!isGenerator) return tell({ isAsync: false, isError: false, value });
    if (Symbol.asyncIterator in (value as object)) {
      const drain = async (): Promise<void> => {
        for await (const item of value as AsyncIterable<unknown>) if (isEnough(item)) break;
      };
      return later(drain(), items);
    }
    for (const item of value as Iterable<unknown>) if (isEnough(item)) break;
    tell({ isAsync: false, isError: false, value: undefined }, items);
  } catch (value) {
    tell({ isAsync: false, isError: true, value }, isGenerator ? items : undefined);
  }
}

function sceneOf(recording: Recording, { stage, target, outcome, items, clock, goesOn }: Performance): Scene {
  const changed = new Map<Thing, Thing>();
  for (const [thing, live] of stage.lives) {
    const now = thing === recording.self ? target!.changes() : changesIn(thing, live, stage);
    if (now && (now.parts.size > 0 || !takesStubs(now))) changed.set(thing, now);
  }
  return {
    ...recording,
    calls: stage.made.map(({ call, args }) => ({ ...call, args })),
    outcome: { ...outcome, value: new Capture(stage.inputs).take(items && !outcome.isError ? items : outcome.value) },
    isGenerator: items !== undefined,
    isFrozen: !Object.isExtensible(outcome.value),
    changed,
    clock,
    goesOn,
    lacks: target?.lacks ?? [],
    isExact: true,
  };
}

/** A collection as it is now, or the fields of an object that differ. Nothing where it is as it was. */
function changesIn(thing: Thing, live: unknown, stage: Stage): Thing | undefined {
  const canChange = isCollection(thing) || isOfKind(thing, 'object', 'error', 'date', 'bytes');
  if (!isObject(live) || !canChange) return undefined;
  if (!takesStubs(thing) && outsideOf(live).text !== thing.text) return outsideOf(live);
  const now = new Capture(stage.inputs).retake(live);
  const keys = [...new Set([...thing.parts.keys(), ...now.parts.keys()])].filter(
    (key) => !Object.is(thing.parts.get(key), now.parts.get(key)),
  );
  if (!takesStubs(thing)) return keys.length > 0 || now.parts.size !== thing.parts.size ? now : undefined;
  const stubbed = stage.keysCalledOn(thing);
  const own = keys.filter((key) => !stubbed.includes(key as string) && (thing.kind !== 'error' || key !== 'name'));
  return thingOf('object', { parts: new Map(own.map((key) => [key, now.parts.get(key)])) });
}

/** A replay that fails where the run did not, or in another way, lacked something. */
function compareErrors(replayed: Outcome, recorded: Outcome): void {
  if (!replayed.isError && !recorded.isError) return;
  if (!replayed.isError) throw new Unfit('it failed in the run, but not in its replay');
  const [message, expected] = [replayed, recorded].map(({ value }) =>
    isThing(value) ? value.parts.get('message') : value,
  );
  if (recorded.isError && (typeof message !== 'string' || message === expected)) return;
  throw new Unfit(
    `its replay lacks something that the run had, and fails: ${typeof message === 'string' ? message : outcomeKindOf(replayed)}`,
  );
}

function kindOf({ outcome, member }: Recording): string {
  return outcome.isError || isConstructor(member) ? '' : outcomeKindOf(outcome).replace(/(async )?iterator/, 'array');
}
