import type * as t from '@babel/types';

/** What a probe saw at a place: that code was reached, or how a condition came out. */
export const TURNS = ['reached', 'held', 'failed'] as const;
export type Turn = (typeof TURNS)[number];

const MOST_COLUMNS = 100_000;

/** A position in a source, as one number. */
export function placeAt(line: number, column: number): number {
  return line * MOST_COLUMNS + column;
}

export function branchOf(place: number, turn: Turn): string {
  return `${turn} at ${place}`;
}

/** `undefined` for a behaviour that is no branch. */
export function lineOf(behaviour: string): number | undefined {
  return Math.floor(placeOf(behaviour) / MOST_COLUMNS) || undefined;
}

/** Whether a behaviour is a branch inside this node. */
export function isBranchIn(behaviour: string, { loc }: t.Node): boolean {
  const place = placeOf(behaviour);
  return placeAt(loc!.start.line, loc!.start.column) <= place && place < placeAt(loc!.end.line, loc!.end.column);
}

function placeOf(behaviour: string): number {
  return Number(/ at (\d+)$/.exec(behaviour)?.[1]);
}
