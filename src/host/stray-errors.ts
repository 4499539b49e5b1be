import { isObject } from '../reflect/values.js';
import { host, listen } from './process.js';

const reported = new WeakSet<object>();
let isListening = false;

/**
 * For an error that its test has answered for. If it goes uncaught later, as when RxJS rethrows it from a timer,
 * Mocha would blame whichever test is running, or crash.
 */
export function ignoreIfUncaught(error: object): void {
  if (!isListening) listen('uncaughtExceptionMonitor', bypassListeners);
  isListening = true;
  reported.add(error);
}

/** Whether this error, or one that it wraps, has been answered for. */
export function isAnsweredFor(error: unknown, depth = 5): boolean {
  return isObject(error) && depth > 0 && (reported.has(error) || isAnsweredFor((error as Error).cause, depth - 1));
}

/** The monitor is told just before the listeners are, so this takes them away for that one error. */
function bypassListeners(error: unknown): void {
  if (!isAnsweredFor(error)) return;
  const event: string = 'uncaughtException';
  const listeners = host!.rawListeners(event) as (() => void)[];
  host!.removeAllListeners(event);
  const stop = listen(event, () => {
    stop();
    for (const listener of listeners) listen(event, listener);
  });
}
