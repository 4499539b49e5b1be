import { isOwnFrame } from './own-frames.js';
import { sourceOf } from './values.js';

/** One frame, as the engine knows it: whatever the stack limit, source maps or `Error.prepareStackTrace` are. */
export interface Frame {
  /** Empty for native code. */
  readonly file: string;
  readonly at: Position;
  /** Where its function starts. Only V8 tells. */
  readonly start: Position | undefined;
  readonly name: string;
  readonly isAsync: boolean;
  readonly isConstructor: boolean;
}

type Position = readonly [line: number, column: number];

interface V8Site extends NodeJS.CallSite {
  getEnclosingLineNumber(): number;
  getEnclosingColumnNumber(): number;
}

const MOST_FRAMES = 200;
const RealError = Error;
const { captureStackTrace } = Error;
const extents = new WeakMap<object, { file: string; start: Position; end: Position }>();

/** The frames below the topmost call of `fn`. There are none where it is not on the stack, or the engine gives none. */
export function framesBelow(fn: object, limit = MOST_FRAMES): Frame[] {
  const { prepareStackTrace, stackTraceLimit } = RealError;
  const trace: { stack?: unknown } = {};
  try {
    Reflect.set(RealError, 'stackTraceLimit', limit);
    Reflect.set(RealError, 'prepareStackTrace', keepSites);
    captureStackTrace?.(trace, fn as () => void);
    return Array.isArray(trace.stack) ? trace.stack.map(toFrame) : [];
  } finally {
    Reflect.set(RealError, 'prepareStackTrace', prepareStackTrace);
    Reflect.set(RealError, 'stackTraceLimit', stackTraceLimit);
  }
}

/** The nearest frame below `site` that is neither native code nor this library's. */
export function callerOf(site: object): Frame | undefined {
  return framesBelow(site, 8).find(({ file }) => file && !isOwnFrame(file));
}

/** Learns where these functions are written, from those that are on the stack now. */
export function locate(functions: Iterable<object>): void {
  let all: Frame[] | undefined;
  for (const fn of functions) {
    const below = extents.has(fn) || !isWritten(fn) ? 0 : framesBelow(fn, Infinity).length;
    const frame = below > 0 ? (all ??= framesBelow(locate, Infinity)).at(-below - 1) : undefined;
    if (!frame?.start) continue;
    const { file, start } = frame;
    const lines = sourceOf(fn).split(/\r\n|[\n\r\u2028\u2029]/);
    const end = [start[0] + lines.length - 1, lines.at(-1)!.length + (lines.length > 1 ? 1 : start[1])] as const;
    extents.set(fn, { file, start, end });
  }
}

/** The file of a function that `locate` has found. */
export function fileOf(fn: object): string | undefined {
  return extents.get(fn)?.file;
}

/** Whether the frame runs a function that `locate` has found, or one that is written inside it. */
export function isWithin({ file, at }: Frame, fn: object): boolean {
  const extent = extents.get(fn);
  return extent?.file === file && compare(extent.start, at) <= 0 && compare(at, extent.end) <= 0;
}

export function isSameFunction(a: Frame, b: Frame | undefined): boolean {
  return a.file === b?.file && a.start !== undefined && b.start !== undefined && compare(a.start, b.start) === 0;
}

export function isPlatformFrame({ file }: Frame): boolean {
  return !file || /^(node|ext|bun|internal):|^native$/.test(file);
}

/** Whether the frame is in one of the packages whose names fit the pattern. */
export function isInPackage({ file }: Frame, names: RegExp): boolean {
  return names.test(/.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file.replaceAll('\\', '/'))?.[1] ?? '');
}

/** For a bound function or a proxy, the engine would skip no frames at all. */
function isWritten(fn: object): boolean {
  return !/^function ?\w*\(\) \{\s*\[native code\]/.test(sourceOf(fn));
}

function keepSites(_error: Error, sites: unknown): unknown {
  return sites;
}

function toFrame(site: V8Site): Frame {
  return {
    file: site.getFileName() ?? '',
    at: [site.getLineNumber() ?? 0, site.getColumnNumber() ?? 0],
    start: site.getEnclosingLineNumber && [site.getEnclosingLineNumber(), site.getEnclosingColumnNumber()],
    name: site.getFunctionName() ?? '',
    isAsync: site.isAsync(),
    isConstructor: site.isConstructor(),
  };
}

function compare(a: Position, b: Position): number {
  return a[0] - b[0] || a[1] - b[1];
}
