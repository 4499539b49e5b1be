/** The folder of this library's files, as source or as built. Inside a user's own bundle it has none. */
export const OWN_FOLDER: string | undefined =
  typeof __filename === 'string'
    ? /^(.+[\\/])(reflect[\\/]own-frames\.ts|solitary-[\w-]+\.js)$/.exec(__filename)?.[1]
    : undefined;

/** Those of `AsyncLocalStorage` count too, as this library runs each test and its code through one. */
export function isOwnFrame(line: string): boolean {
  return (
    (OWN_FOLDER !== undefined && line.includes(OWN_FOLDER)) || /node:.*(async_hooks|async_local_storage)/.test(line)
  );
}

/** Takes this library's frames out of a failure's stack, as Mocha does with its own, unless `--full-trace` is set. */
export function hideOwnFrames(failure: unknown): void {
  const { message, stack } = failure as Partial<Error>;
  if (typeof message !== 'string' || typeof stack !== 'string') return;
  if (globalThis.process?.argv?.includes('--full-trace')) return;
  const framesAt = stack.includes(message) ? stack.indexOf(message) + message.length : 0;
  const frames = stack.slice(framesAt).replace(/\n\s+at .*/g, (frame) => (isOwnFrame(frame) ? '' : frame));
  Reflect.set(failure as Error, 'stack', stack.slice(0, framesAt) + frames);
}
