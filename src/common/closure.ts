/** Everything that `next` leads to from the roots, the roots included, in order of discovery. */
export function closure<Item>(roots: Iterable<Item>, next: (item: Item) => Iterable<Item>): Set<Item> {
  const found = new Set(roots);
  for (const item of found) for (const successor of next(item)) found.add(successor);
  return found;
}
