/** For each item, those that it leads to and that lead back to it. That is none for an item on no cycle. */
export function cyclesOf<Item>(next: (item: Item) => readonly Item[]): (item: Item) => ReadonlySet<Item> {
  const found = new Map<Item, ReadonlySet<Item>>();

  // The path-based search for strong components, with a stack of its own because call graphs are deep.
  const search = (root: Item): void => {
    const open: Item[] = [];
    const positions = new Map<Item, number>();
    const starts: number[] = [];
    const path: { item: Item; position: number; pending: Item[] }[] = [];
    const enter = (item: Item): void => {
      const position = open.push(item) - 1;
      positions.set(item, position);
      starts.push(position);
      path.push({ item, position, pending: [...next(item)] });
    };
    enter(root);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const successor = step.pending.pop();
      if (successor === undefined) {
        path.pop();
        if (starts.at(-1) !== step.position) continue;
        starts.pop();
        const members = open.splice(step.position);
        const cycle = new Set(members.length > 1 || next(step.item).includes(step.item) ? members : []);
        for (const member of members) found.set(member, cycle);
      } else if (!found.has(successor)) {
        const position = positions.get(successor);
        if (position === undefined) enter(successor);
        else while ((starts.at(-1) ?? 0) > position) starts.pop();
      }
    }
  };

  return (item) => {
    if (!found.has(item)) search(item);
    return found.get(item) ?? new Set();
  };
}
