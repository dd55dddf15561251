/** Computes on first use. A call made during that computation gets `meanwhile`'s answer, which ends cycles. */
export function once<T>(compute: () => T, meanwhile?: () => T): () => T {
  let cell: { readonly value: T } | undefined;
  let isRunning = false;
  return () => {
    if (cell) return cell.value;
    if (isRunning && meanwhile) return meanwhile();
    isRunning = true;
    try {
      cell = { value: compute() };
    } finally {
      isRunning = false;
    }
    return cell.value;
  };
}

export function memoize<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const cells = new Map<Key, { readonly value: Value }>();
  return (key) => {
    const cell = cells.get(key) ?? { value: compute(key) };
    cells.set(key, cell);
    return cell.value;
  };
}
