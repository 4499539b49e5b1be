import { builtinModule } from '../../reflect/platform.js';
import { isProxy } from '../../reflect/proxies.js';
import { sideTable } from '../../reflect/side-table.js';
import { isObject } from '../../reflect/values.js';

// A handler of ours would hide that nothing else handles a rejection, and so change a verdict. Our own promise
// therefore rejects in its place, and is handled exactly when another handler of the watched one runs.

const promisePrototype = Promise.prototype;
const { then } = promisePrototype;
const parents = sideTable<Promise<unknown>>();
const subscribed = sideTable<true>();
const standIns = sideTable<Promise<unknown>>();
let isOurs = false;
let seesSubscribers = false;

/** @returns What stops it. */
export function startWatchingPromises(): () => void {
  try {
    const stop = builtinModule<typeof import('node:v8')>('v8')!.promiseHooks.createHook({
      init(promise, parent) {
        if (parent && !isOurs) parents.set(promise, parent);
      },
      // An async function's promise is also the parent of those that wrap the values it awaits, which run no handler.
      before(promise) {
        const parent = parents.get(promise);
        if (!parent) return;
        parents.set(promise, undefined);
        subscribed.set(parent, true);
        const standIn = standIns.get(parent);
        if (standIn) handle(standIn);
      },
    });
    seesSubscribers = true;
    return () => {
      stop();
      seesSubscribers = false;
    };
  } catch {
    // Only Node has these hooks. Elsewhere a watched promise counts as handled.
    return () => {};
  }
}

/** Only a plain promise is. The `then` of any other is the user's code, and may start the work. */
export function isWatchable(value: unknown): value is Promise<unknown> {
  return isObject(value) && !isProxy(value) && Object.getPrototypeOf(value) === promisePrototype;
}

export function watchPromise(
  promise: Promise<unknown>,
  onValue: (value: unknown) => void,
  onError: (error: unknown) => void,
): void {
  isOurs = true;
  const standIn = then.call(promise, onValue, (error: unknown) => {
    onError(error);
    throw error;
  });
  isOurs = false;
  if (subscribed.get(promise) || standIns.get(promise) || !seesSubscribers) handle(standIn);
  else standIns.set(promise, standIn);
}

function handle(promise: Promise<unknown>): void {
  isOurs = true;
  void then.call(promise, undefined, () => {});
  isOurs = false;
}
