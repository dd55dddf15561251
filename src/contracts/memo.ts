/** Remembers a function's results by the identity of its argument. */
export function memo<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const results = new Map<Key, { readonly value: Value }>();
  return (key) => {
    const known = results.get(key) ?? { value: compute(key) };
    results.set(key, known);
    return known.value;
  };
}

/** Everything that `next` leads to from the roots, the roots included, in order of discovery. */
export function closure<Item>(roots: Iterable<Item>, next: (item: Item) => Iterable<Item>): Set<Item> {
  const found = new Set(roots);
  for (const item of found) for (const successor of next(item)) found.add(successor);
  return found;
}
