import { framesBelow } from './call-sites.js';
import { isOwnFrame } from './own-frames.js';

export interface Trace {
  stack?: unknown;
}

/** Records the stack below `entryPoint`, as the user has set stacks up. */
export function captureTrace(entryPoint: object): Trace {
  if (!Error.captureStackTrace) return new Error();
  const trace: Trace = {};
  Error.captureStackTrace(trace, entryPoint as () => void);
  return trace;
}

/** The lines of a stack that are frames, without this library's own. */
export function framesOf({ stack }: Trace): string[] {
  const lines = typeof stack === 'string' ? stack.split('\n') : [];
  return lines.filter((line) => /^\s+at |@.*:\d+$/.test(line) && !isOwnFrame(line));
}

/** Where `entryPoint` was called from, for a message. The user's stacks come first, as they follow source maps. */
export function placeOfCall(entryPoint: object, trace: Trace = captureTrace(entryPoint)): string | undefined {
  const shown = framesOf(trace).find((line) => /:\d+\)?$/.test(line));
  if (shown) return shown.trim().replace(/^at /, '');
  const frame = framesBelow(entryPoint).find(({ file }) => file && !isOwnFrame(file));
  return frame && [frame.file, ...frame.at].join(':');
}
