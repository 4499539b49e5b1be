import { type Frame, framesBelow, type Position, sitesBelow, toFrame } from '../reflect/call-sites.js';
import { isOwnFrame } from '../reflect/own-frames.js';
import { sourceOf } from '../reflect/values.js';

/** A frame, and how it lies to the functions that were asked about. */
export interface PlacedFrame extends Frame {
  /** The functions that it runs, or that it is written inside. */
  readonly inside: readonly object[];
  /** The functions that are written in its file. */
  readonly beside: readonly object[];
}

const HEAD = /^[^]*?(=>|\{)/;
const HOLDS_FUNCTION = /=>|\)\s*\{/;
const extents = new WeakMap<object, { file: string; start: Position; end: Position }>();

/** The nearest frame below `entryPoint` that is neither native code nor this library's. */
export function callerOf(entryPoint: object): Frame | undefined {
  return framesBelow(entryPoint, 8).find(isUsers);
}

/** Whether that frame is written inside one of these functions. */
export function isCalledFrom(entryPoint: object, functions: readonly object[]): boolean {
  return Boolean(captureFrames(entryPoint, functions)().find(isUsers)?.inside.length);
}

/**
 * Takes the frames below `entryPoint` now. The returned function places them among `functions`.
 *
 * @param running Those of the functions that may be on the stack.
 */
export function captureFrames(
  entryPoint: object,
  functions: readonly object[],
  running = functions,
): () => PlacedFrame[] {
  for (const fn of running) locate(fn);
  const sites = sitesBelow(entryPoint);
  return () =>
    sites.map(toFrame).map((frame) => {
      const beside = functions.filter((fn) => extents.get(fn)?.file === frame.file);
      const holdsFrame = (fn: object): boolean =>
        compare(extents.get(fn)!.start, frame.at) <= 0 && compare(frame.at, extents.get(fn)!.end) <= 0;
      return Object.assign(frame, { beside, inside: beside.filter(holdsFrame) });
    });
}

/** Call this while `fn` is on the stack. Its callbacks may run when the engine no longer tells where it is written. */
export function rememberCallbacksOf(fn: object): void {
  if (hasUnknownCallbacks(fn)) locate(fn);
}

/** Whether functions may be written inside `fn`, whose frames would not be known as its own. */
export function hasUnknownCallbacks(fn: object): boolean {
  return !extents.has(fn) && (!isWritten(fn) || HOLDS_FUNCTION.test(sourceOf(fn).replace(HEAD, '')));
}

export function isSameFunction(a: Frame, b: Frame | undefined): boolean {
  return a.file === b?.file && a.start !== undefined && b.start !== undefined && compare(a.start, b.start) === 0;
}

/** Learns where the function is written, if it is on the stack now. */
function locate(fn: object): void {
  const below = extents.has(fn) || !isWritten(fn) ? 0 : sitesBelow(fn, Infinity).length;
  const site = below > 0 ? sitesBelow(locate, Infinity).at(-below - 1) : undefined;
  const { file, start } = site ? toFrame(site) : { file: '' };
  if (!start) return;
  const lines = sourceOf(fn).split(/\r\n|[\n\r\u2028\u2029]/);
  const end = [start[0] + lines.length - 1, lines.at(-1)!.length + (lines.length > 1 ? 1 : start[1])] as const;
  extents.set(fn, { file, start, end });
}

function isUsers({ file }: Frame): boolean {
  return file !== '' && !isOwnFrame(file);
}

/** For a bound function or a proxy, the engine would skip no frames at all. */
function isWritten(fn: object): boolean {
  return !/^function ?\w*\(\) \{\s*\[native code\]/.test(sourceOf(fn));
}

function compare(a: Position, b: Position): number {
  return a[0] - b[0] || a[1] - b[1];
}
