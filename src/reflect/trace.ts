import { isOwnFrame } from './own-frames.js';

export interface Trace {
  stack?: string;
}

/** Records the stack below `site`. The engine turns it into text only when it is read. */
export function captureTrace(site: object): Trace {
  if (!Error.captureStackTrace) return new Error();
  const trace: Trace = {};
  Error.captureStackTrace(trace, site as () => void);
  return trace;
}

/** The lines of a stack that are frames, without this library's own. */
export function framesOf({ stack = '' }: Trace): string[] {
  return stack.split('\n').filter((line) => /^\s+at |@.*:\d+$/.test(line) && !isOwnFrame(line));
}
