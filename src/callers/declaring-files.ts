import { currentRun } from '../mocha/current-run.js';
import { framesBelow } from '../reflect/call-sites.js';
import { isOwnFrame } from '../reflect/own-frames.js';
import { isMochaFrame, isPlatformFrame } from './tools.js';

/** The files that are declaring suites now: the spec, and the helpers that it does so through. */
export function declaringFiles(): Set<string> {
  const frames = framesBelow(declaringFiles, 40).filter((frame) => !isPlatformFrame(frame) && !isOwnFrame(frame.file));
  const [first, ...rest] = frames.filter((frame) => !isMochaFrame(frame)).map(({ file }) => file);
  const helpers = rest.filter((file) => !file.includes('node_modules'));
  return new Set([...(first ? [first] : []), ...helpers, ...currentRun().callers]);
}
