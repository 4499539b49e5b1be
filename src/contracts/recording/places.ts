import { relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { environment, workingFolder } from '../../host/process.js';
import { withStackLimit } from '../../reflect/call-sites.js';
import { captureTrace, framesOf } from '../../reflect/trace.js';
import { ROOT_VARIABLE } from '../record-format.js';

export interface Place {
  readonly file: string;
  readonly line: number;
}

const MOST_FRAMES = 16;
// A frame is `at name (place)` or `at place`. Only its end tells which, as a path may hold parentheses too.
const NAMED_FRAME = /^\s*at .*? \((.*):(\d+):\d+\)$/;
const BARE_FRAME = /^\s*at (?:async )?(.*):(\d+):\d+$/;
const NOT_THE_USERS = /^node:|(^|[\\/])node_modules[\\/]/;
/** Mocha may run in another folder than the command, as it does for each package of a workspace. */
const root = environment[ROOT_VARIABLE] ?? workingFolder();

/** Where the user's code is declaring something now. The stack becomes text, through any source map, only if asked. */
export function placeOfDeclaration(): () => Place | undefined {
  const trace = withStackLimit(MOST_FRAMES, () => captureTrace(placeOfDeclaration));
  return () => {
    for (const frame of framesOf(trace)) {
      const [, file, line] = NAMED_FRAME.exec(frame) ?? BARE_FRAME.exec(frame) ?? [];
      if (file && !NOT_THE_USERS.test(file)) return { file: recordedPathOf(file), line: Number(line) };
    }
    return undefined;
  };
}

/** From the folder in which the command was started, and the same on every system. */
export function recordedPathOf(file: string): string {
  const path = file.startsWith('file:') ? fileURLToPath(file) : file;
  return relative(root, resolve(workingFolder(), path)).replaceAll('\\', '/') || '.';
}
