/** The items under each key, in the order in which they came. */
export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(item);
  }
  return groups;
}

/** The groups by the order of their keys, so that a report does not depend on which process finished first. */
export function sortedGroups<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = groupBy(items, keyOf);
  return [...groups.keys()].sort().map((key) => groups.get(key)!);
}

/** One item for each key, by the order of the keys. */
export function distinctBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  return sortedGroups(items, keyOf).map(([first]) => first!);
}
