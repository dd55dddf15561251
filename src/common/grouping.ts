/** The items that share each key, in the order of first appearance. */
export function groupedBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Only a cache: each entry follows from its key, and goes with it. */
const indexes = new WeakMap<object, ReadonlyMap<string, readonly unknown[]>>();

/** The items of that name, in constant time once the list has been searched. The list must never change. */
export function named<Item extends { readonly name: string }>(items: readonly Item[], name: string): readonly Item[] {
  if (items.length < 32) return items.filter((item) => item.name === name);
  const index = indexes.get(items) ?? groupedBy(items, (item) => item.name);
  indexes.set(items, index);
  return (index.get(name) ?? []) as readonly Item[];
}
