import { originalOf } from '../doubles/originals.js';
import { startTimer } from '../mocha/timer.js';
import { host } from './process.js';

type Schedule = (action: () => void, clock: Mocha.Runnable) => void;

/**
 * Nothing shows that a function was replaced before this library loaded. So Mocha's timer stands behind it
 * until it has been seen to work.
 */
function onceProven(schedule: ((action: () => void) => unknown) | undefined): Schedule {
  let isProven = false;
  return (action, clock) => {
    if (isProven) return void schedule!(action);
    let state: 'scheduling' | 'waiting' | 'done' = 'scheduling';
    const cancel = startTimer(clock, 1, () => {
      state = 'done';
      action();
    });
    schedule?.(() => {
      if (state !== 'waiting') return;
      isProven = true;
      cancel();
      action();
    });
    state = 'waiting';
  };
}

const nextTick = originalOf(host, 'nextTick')?.bind(host);
const settled = (async () => {})();

/** Runs `action` once the stack is empty. */
export const onTick: Schedule = onceProven(nextTick);

/** Runs `action` after unhandled rejections have been reported. */
export const afterTask: Schedule = onceProven(originalOf(globalThis, 'setImmediate'));

/** Runs `action` once every promise callback that is due has run. */
export const afterMicrotasks: Schedule = (action, clock) => void settled.then(() => onTick(action, clock));

/** Settles as `work` does, or rejects after the test's timeout. */
export function withDeadline(work: PromiseLike<unknown>, test: Mocha.Test, what: string): Promise<unknown> {
  const ms = test.timeout();
  const message = `Timeout of ${ms}ms exceeded. Make sure that the ${what}'s promise settles.`;
  let cancel: (() => void) | undefined;
  return new Promise((resolve, reject) => {
    if (ms > 0) cancel = startTimer(test, ms, () => reject(new Error(message)));
    work.then(resolve, reject);
  }).finally(() => cancel?.());
}
