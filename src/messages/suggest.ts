const MOST_NAMES_LISTED = 12;

/** A sentence that offers the closest of `known`, or lists them when none is close. */
export function suggest(wrong: string, known: readonly string[]): string {
  const names = [...new Set(known)];
  const [closest] = names
    .map((name) => ({ name, distance: editDistance(wrong.toLowerCase(), name.toLowerCase()) }))
    .filter(({ distance }) => distance <= Math.max(2, wrong.length / 3))
    .sort((a, b) => a.distance - b.distance);
  if (closest) return `Did you mean '${closest.name}'?`;
  if (names.length === 0) return 'There are none to choose from.';
  return `Choose from: ${names.slice(0, MOST_NAMES_LISTED).join(', ')}${names.length > MOST_NAMES_LISTED ? ', …' : '.'}`;
}

/** Throws for the first key of `object` that is not `known`, since a misspelt one would be ignored silently. */
export function rejectUnknownKeys(object: object, known: readonly string[], what: string): void {
  const unknown = Object.keys(object).find((key) => !known.includes(key));
  if (unknown !== undefined) throw new TypeError(`Unknown ${what} '${unknown}'. ${suggest(unknown, known)}`);
}

function editDistance(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let row = 0; row < from.length; row++) {
    const costs = [row + 1];
    for (let column = 0; column < to.length; column++) {
      const replacing = above[column]! + Number(from[row] !== to[column]);
      costs.push(Math.min(replacing, above[column + 1]! + 1, costs[column]! + 1));
    }
    above = costs;
  }
  return above[to.length]!;
}
