import { originalOf } from '../doubles/originals.js';

/** A browser has none. */
export const host: NodeJS.Process | undefined = globalThis.process?.versions?.node ? globalThis.process : undefined;

// These are taken at import, and from behind any stub that came earlier.
const emitter: NodeJS.EventEmitter | undefined = host && Object.getPrototypeOf(host);
const on = originalOf(emitter, 'on');
const off = originalOf(emitter, 'off');
// Tests stub `console` and `process.stderr`, but not this.
const writeLine = originalOf(host as { _rawDebug?(...text: string[]): void } | undefined, '_rawDebug');
const logError = originalOf(console, 'error');

/** Warnings go there because stdout belongs to the reporter. */
export function printToStderr(text: string): void {
  (writeLine ?? logError)?.('%s', text);
}

/** Listens to an event of the process, where there is one, until the returned function is called. */
export function listen<Args extends unknown[]>(event: string, listener: (...args: Args) => void): () => void {
  on?.call(host, event, listener as () => void);
  return () => void off?.call(host, event, listener as () => void);
}

const cwd = originalOf(host, 'cwd');

export function workingFolder(): string {
  return cwd?.call(host) ?? '/';
}

/** The variables themselves, even where a test has put another object in their place. */
export const environment: NodeJS.ProcessEnv = host?.env ?? {};
