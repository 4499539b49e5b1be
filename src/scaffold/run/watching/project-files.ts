import { relative, sep } from 'node:path';
import { lazily } from '../../../host/load-module.js';
import { toError } from '../../../messages/errors.js';
import { isOwnFrame } from '../../../reflect/own-frames.js';
import type { Sighting, Subject } from './orders.js';
import { PROBES } from './probe-marks.js';
import { SourceMap } from './source-map.js';

/** Tests, settings and packages: their code never runs in a written test, or is not the project's. */
const PASSED_OVER = /(^|\/)(node_modules|tests?|specs?|__tests__|\.[^/]*)(\/|$)|[._-](spec|test)\.\w+$/;
/** A longer file without a subject is a bundle of somebody else's. */
const MOST_CHARACTERS = 1_000_000;

/** Most processes of a command, such as npm and a compiler, never need the parser. */
const rewriter = lazily((): typeof import('./rewrite.js') => require('./rewrite.js'));

/** The source of each file that has been given probes. */
export const projectFiles = new Map<string, string>();

/**
 * Gives probes to a file that holds a subject, and to the rest of its project, whose functions may be handed a
 * collaborator. Other code, and code that cannot be read, stays as it is.
 */
export function withProbes(
  code: string,
  path: string,
  subjects: readonly Subject[],
  tell: (sighting: Sighting) => void,
): string {
  const isForeign = path.includes(`${sep}node_modules${sep}`) || isOwnFrame(path);
  if ((isForeign && !subjects.some(({ file }) => file === path)) || code.includes(`${PROBES}.`)) return code;
  const map = SourceMap.of(code, path);
  const held = subjects.filter(({ file }) => file === path || map?.sources.includes(file));
  const isInProject = subjects.some(({ root }) => !PASSED_OVER.test(relative(root, path).replaceAll(sep, '/')));
  if (held.length === 0 && (!isInProject || code.length > MOST_CHARACTERS)) return code;
  projectFiles.set(path, map?.sources.length === 1 ? map.sources[0]! : path);
  try {
    return rewriter().rewrite(code, path, map, held);
  } catch (error) {
    if (held.length > 0) tell({ unreadable: path, reason: toError(error).message });
    return code;
  }
}
