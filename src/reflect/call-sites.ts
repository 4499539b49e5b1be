/** One frame, as the engine knows it: whatever the stack limit, source maps or `Error.prepareStackTrace` are. */
export interface Frame {
  /** It is empty for native code. */
  readonly file: string;
  readonly at: Position;
  /** Where its function starts, which only V8 tells. */
  readonly start: Position | undefined;
  readonly name: string;
  readonly isAsync: boolean;
  readonly isConstructor: boolean;
}

export type Position = readonly [line: number, column: number];

export interface CallSite extends NodeJS.CallSite {
  getEnclosingLineNumber(): number;
  getEnclosingColumnNumber(): number;
}

const MOST_FRAMES = 200;
const RealError = Error;
const { captureStackTrace } = Error;

/** The frames below the topmost call of `fn`. There are none where it is not on the stack, or the engine gives none. */
export function framesBelow(fn: object, limit = MOST_FRAMES): Frame[] {
  return sitesBelow(fn, limit).map(toFrame);
}

/** As `framesBelow`, for a caller who may never need to read them, which takes most of the time. */
export function sitesBelow(fn: object, limit = MOST_FRAMES): CallSite[] {
  const { prepareStackTrace } = RealError;
  const trace: { stack?: unknown } = {};
  try {
    Reflect.set(RealError, 'prepareStackTrace', keepSites);
    withStackLimit(limit, () => captureStackTrace?.(trace, fn as () => void));
    return Array.isArray(trace.stack) ? trace.stack : [];
  } finally {
    Reflect.set(RealError, 'prepareStackTrace', prepareStackTrace);
  }
}

/** Mocha's command line lifts the limit, and each frame that is captured takes time. */
export function withStackLimit<Result>(limit: number, action: () => Result): Result {
  const { stackTraceLimit } = RealError;
  Reflect.set(RealError, 'stackTraceLimit', limit);
  try {
    return action();
  } finally {
    Reflect.set(RealError, 'stackTraceLimit', stackTraceLimit);
  }
}

export function toFrame(site: CallSite): Frame {
  return {
    file: site.getFileName() ?? '',
    at: [site.getLineNumber() ?? 0, site.getColumnNumber() ?? 0],
    start: site.getEnclosingLineNumber && [site.getEnclosingLineNumber(), site.getEnclosingColumnNumber()],
    name: site.getFunctionName() ?? '',
    isAsync: site.isAsync(),
    isConstructor: site.isConstructor(),
  };
}

function keepSites(_error: Error, sites: unknown): unknown {
  return sites;
}
