import { withNote } from '../messages/errors.js';
import { hideOwnFrames } from '../reflect/own-frames.js';
import { Activity } from './activity.js';
import { currentRun } from './current-run.js';
import { awaitMissedFailure } from './missed-failures.js';
import { firstAttemptOf, firstAttempts } from './tree.js';

export type Done = (failure?: unknown) => void;
export type Proceed = (done: Done) => void;

/** The outermost comes first. A failure passes back through them in reverse. */
const RANKS = ['report', 'isolation', 'expectation'] as const;

/**
 * Code between the runner and a test or a hook. Unlike a wrapper around its function it also sees timeouts and
 * uncaught errors, and unlike a hook it can fail one test without aborting the suite.
 */
export interface Layer<Runnable extends Mocha.Runnable> {
  readonly rank: (typeof RANKS)[number];
  around(runnable: Runnable, run: Proceed, done: Done): void;
}

const LAYERS = Symbol.for('mocha-solitary.layers');

type Layered = Mocha.Runnable & { [LAYERS]?: readonly Layer<Mocha.Runnable>[]; clone?: () => Mocha.Runnable };

/** Adds the layer for good: the copies by which Mocha retries a test get it too. */
export function addLayer<Runnable extends Mocha.Runnable>(runnable: Runnable, layer: Layer<Runnable>): void {
  const others = (runnable as Layered)[LAYERS];
  setLayers(
    runnable,
    others ? [...others, layer].sort((a, b) => RANKS.indexOf(a.rank) - RANKS.indexOf(b.rank)) : [layer],
  );
}

/** Runs a plain test or hook as one with layers: its work is known, and it answers for the failures that it missed. */
export function ensureLayered(runnable: Layered): void {
  if (!runnable[LAYERS]) setLayers(runnable, []);
}

/** While a layer waits, before or after the run, this hands uncaught errors to `onError`. */
export function divertUncaught(runnable: Mocha.Runnable, onError: (error: unknown) => void): () => void {
  const { callback } = runnable;
  runnable.callback = onError;
  return () => {
    runnable.callback = callback;
  };
}

function setLayers(runnable: Layered, layers: readonly Layer<Mocha.Runnable>[]): void {
  runnable[LAYERS] = layers;
  runnable.run = runLayers;
  if (runnable.clone) runnable.clone = cloneWithLayers;
}

function runLayers(this: Layered, done: Done): void {
  const activity = new Activity(this);
  currentRun().activity = activity;
  activity.run(() =>
    enter(activity, 0, (failure) => {
      if (failure) hideOwnFrames(failure);
      activity.end(() => done(failure));
    }),
  );
}

function enter(activity: Activity, index: number, done: Done): void {
  const runnable: Layered = activity.runnable;
  const layer = runnable[LAYERS]![index];
  // A bound function adds no frame, and sinon captures the stack for each stub and each call.
  if (layer) return layer.around(runnable, enter.bind(undefined, activity, index + 1), done);
  // Anyone's work may call `done`, but what follows is this activity's again.
  const goOn: Done = (failure) => activity.run(() => awaitMissedFailure(runnable, failure, done));
  Object.getPrototypeOf(runnable).run.call(runnable, releasedAfterUse(goOn));
}

function cloneWithLayers(this: Layered): Mocha.Runnable {
  const copy: Layered = Object.getPrototypeOf(this).clone.call(this);
  firstAttempts.set(copy, firstAttemptOf(this as Mocha.Test));
  setLayers(copy, this[LAYERS]!);
  return copy;
}

/** Mocha holds on to a finished test's callback, which would keep all that it refers to alive. */
function releasedAfterUse(done: Done | undefined): Done {
  return (failure) => {
    const last = done;
    done = undefined;
    last?.(failure);
  };
}

/** Adds a paragraph to whatever this test fails with. */
export function noteOnFailure(test: Mocha.Test, note: () => string): void {
  addLayer(test, {
    rank: 'report',
    around: (_, run, done) => run((failure) => done(failure && withNote(failure, note()))),
  });
}
