import { relative, sep } from 'node:path';
import type * as t from '@babel/types';
import { toError } from '../../../messages/errors.js';
import { isOwnFrame } from '../../../reflect/own-frames.js';
import { parseProgram } from '../../source/syntax.js';
import { placeAt } from '../branches.js';
import type { Position, Sighting, Subject } from './orders.js';
import { placeProbes } from './place-probes.js';
import { SourceMap } from './source-map.js';

/** Tests, settings and packages: their code never runs in a written test, or is not the project's. */
const PASSED_OVER = /(^|\/)(node_modules|tests?|specs?|__tests__|\.[^/]*)(\/|$)|[._-](spec|test)\.\w+$/;

/** The source of each file that has been given probes. */
export const projectFiles = new Map<string, string>();

/**
 * Gives probes to a file that holds a subject, and to the rest of its project, whose functions may be handed a
 * collaborator. Other code, and code that cannot be read, stays as it is.
 */
export function rewrite(
  code: string,
  path: string,
  subjects: readonly Subject[],
  tell: (sighting: Sighting) => void,
): string {
  const isNamed = subjects.some(({ file }) => file === path);
  if (!isNamed && (path.includes(`${sep}node_modules${sep}`) || isOwnFrame(path))) return code;
  const map = SourceMap.of(code, path);
  const awaited = new Set(subjects.filter(({ file }) => file === path || map?.sources.includes(file)));
  const isInProject = subjects.some(({ root }) => !PASSED_OVER.test(relative(root, path).replaceAll(sep, '/')));
  if (awaited.size === 0 && !isInProject) return code;
  projectFiles.set(path, map?.sources.length === 1 ? map.sources[0]! : path);

  const identify = (node: t.Class): { file: string; subject?: Subject } => {
    const { line, column } = node.body.loc!.start;
    const origin = map?.originOf([line, column]);
    const file = origin?.file ?? path;
    const subject = [...awaited].find(
      (each) => each.file === file && (origin ? holds(each, origin.at) : each.name === node.id?.name),
    );
    if (subject) awaited.delete(subject);
    return { file, ...(subject && { subject }) };
  };
  const placeOf = ({ loc }: t.Node): number => {
    const at: Position = [loc!.start.line, loc!.start.column];
    return placeAt(...(map?.originOf(at)?.at ?? at));
  };
  const id = [...awaited][0]?.members[0]!.subject;
  try {
    const insertions = placeProbes(parseProgram(path, code), { id, identify, placeOf });
    let [text, from] = ['', 0];
    for (const insertion of insertions)
      text += code.slice(from, (from = Math.floor(insertion.offset))) + insertion.text;
    text += code.slice(from);
    const lengths = insertions.map(({ at, text: { length } }) => ({ at, length }));
    return map ? map.attachTo(text, lengths) : text;
  } catch (error) {
    if (id !== undefined) tell({ unreadable: path, reason: toError(error).message });
    return code;
  }
}

function holds({ start, end }: Subject, at: Position): boolean {
  const compare = (a: Position, b: Position): number => a[0] - b[0] || a[1] - b[1];
  return compare(start, at) <= 0 && compare(at, end) < 0;
}
