import { inspect } from 'node:util';
import { promiseHooks } from 'node:v8';

// A handler of ours would hide a rejection that nothing else handles, and the engine follows an `await` in a stack
// trace only while the promise has a single handler. So ours is added when the program's own is about to run, and a
// probe in that tells the value before the program goes on with it.

type Listener = (isError: boolean, value: unknown) => void;

const { queueMicrotask } = globalThis;
const { nextTick } = process;
const { then } = Promise.prototype;
const waiting = new WeakMap<object, { listeners: Listener[]; isResolved: boolean; isHandled: boolean }>();
const parents = new WeakMap<object, Promise<unknown>>();
const unchecked = new Set<Promise<unknown>>();
let isCheckDue = false;
/** The promise whose handler is running. */
let current: Promise<unknown> | undefined;

export function startFollowingPromises(): void {
  promiseHooks.createHook({
    init(promise, parent) {
      if (parent && waiting.has(parent)) parents.set(promise, parent);
    },
    before(promise) {
      const parent = parents.get(promise);
      const state = parent && waiting.get(parent);
      // The promise of an async function is also the parent of those that wrap what it awaits.
      current = state && (state.isResolved || stateOf(parent) !== 'pending') ? parent : undefined;
      if (current) handle(current);
    },
    after: () => void (current = undefined),
    settled(promise) {
      const state = waiting.get(promise);
      if (!state) return;
      state.isResolved = true;
      handleIfIgnored(promise);
    },
  });
}

/** Tells the outcome of a promise, unless that is a rejection which the program does not handle. */
export function whenSettled(promise: Promise<unknown>, listener: Listener): void {
  if (waiting.get(promise)?.listeners.push(listener)) return;
  waiting.set(promise, { listeners: [listener], isResolved: false, isHandled: false });
  handleIfIgnored(promise);
}

/** For a promise that the program handles for certain. */
export function handle(promise: Promise<unknown>): void {
  const state = waiting.get(promise);
  if (!state || state.isHandled) return;
  state.isHandled = true;
  void then.call(
    promise,
    (value) => tell(promise, false, value),
    (error) => tell(promise, true, error),
  );
}

/** The program has just been given this by `await` or `then`. */
export function resumed(value: unknown): unknown {
  if (current) tell(current, false, value);
  current = undefined;
  return value;
}

/** Once all handlers that are due have run. */
function handleIfIgnored(promise: Promise<unknown>): void {
  unchecked.add(promise);
  if (isCheckDue) return;
  isCheckDue = true;
  queueMicrotask(() => nextTick(check));
}

function check(): void {
  for (const promise of unchecked) if (stateOf(promise) === 'fulfilled') handle(promise);
  unchecked.clear();
  isCheckDue = false;
}

/** Only printing tells it without a handler. */
function stateOf(promise: Promise<unknown>): string {
  const text = inspect(promise, { depth: 0, customInspect: false, colors: false, maxStringLength: 0 });
  return /^[^{]*\{\s*<(pending|rejected)>/.exec(text)?.[1] ?? 'fulfilled';
}

function tell(promise: Promise<unknown>, isError: boolean, value: unknown): void {
  const listeners = waiting.get(promise)?.listeners ?? [];
  waiting.delete(promise);
  unchecked.delete(promise);
  for (const listener of listeners) listener(isError, value);
}
