import type * as t from '@babel/types';
import { parseProgram } from '../../source/syntax.js';
import { placeAt } from '../branches.js';
import type { Position, Subject } from './orders.js';
import { placeProbes } from './place-probes.js';
import type { SourceMap } from './source-map.js';

/**
 * The code with its probes.
 *
 * @param subjects Those that it is expected to hold. Compilers rename classes, so a map's word counts before a name.
 */
export function rewrite(code: string, path: string, map: SourceMap | undefined, subjects: readonly Subject[]): string {
  const awaited = new Set(subjects);
  // A subject may itself be built code, whose map leads further back than the user asked.
  const origins = subjects.some(({ file }) => !map?.sources.includes(file)) ? undefined : map;
  const identify = (node: t.Class): { file: string; subject: Subject | undefined } => {
    const origin = origins?.originOf(startOf(node.body));
    const file = origin?.file ?? path;
    const subject = [...awaited].find(
      (each) => each.file === file && (origin ? holds(each, origin.at) : each.name === node.id?.name),
    );
    if (subject) awaited.delete(subject);
    return { file, subject };
  };
  const placeOf = (node: t.Node): number => placeAt(...(origins?.originOf(startOf(node))?.at ?? startOf(node)));
  const id = subjects[0]?.members[0]!.subject;
  const insertions = placeProbes(parseProgram(path, code), { id, identify, placeOf });

  let [text, from] = ['', 0];
  for (const insertion of insertions) {
    text += code.slice(from, insertion.offset) + insertion.text;
    from = insertion.offset;
  }
  text += code.slice(from);
  return map ? map.attachTo(text, insertions) : text;
}

function startOf({ loc }: t.Node): Position {
  return [loc!.start.line, loc!.start.column];
}

function holds({ start, end }: Subject, at: Position): boolean {
  return placeAt(...start) <= placeAt(...at) && placeAt(...at) < placeAt(...end);
}
