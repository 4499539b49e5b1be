// Taken at import, before a test can install fake timers.
const { setTimeout: realSetTimeout, clearTimeout: realClearTimeout } = globalThis;
const nextTask: (action: () => void) => unknown = globalThis.setImmediate ?? realSetTimeout;
const host = (globalThis as { process?: { nextTick?: (action: () => void) => void } }).process;
const nextTick = host?.nextTick?.bind(host) ?? nextTask;
const settled = Promise.resolve();

/** Runs `action` once every promise callback that is due has run. */
export function afterMicrotasks(action: () => void): void {
  void settled.then(() => nextTick(action));
}

/** Runs `action` after that, and after unhandled rejections have been reported. */
export function afterTask(action: () => void): void {
  nextTask(action);
}

/** Settles as `work` does, or rejects after `ms`. Zero means no limit. */
export function withDeadline(work: PromiseLike<unknown>, ms: number, what: string): Promise<unknown> {
  const message = `Timeout of ${ms}ms exceeded. Make sure that the ${what}'s promise settles.`;
  let timer: ReturnType<typeof setTimeout> | undefined;
  return new Promise((resolve, reject) => {
    if (ms > 0) timer = realSetTimeout(() => reject(new Error(message)), ms);
    work.then(resolve, reject);
  }).finally(() => realClearTimeout(timer));
}
