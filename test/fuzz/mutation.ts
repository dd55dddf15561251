import fc from "fast-check";

/** `FUZZ_SEED=7 FUZZ_RUNS=20000 npx vitest run test/fuzz` searches further. */
export function fuzzing(runs: number) {
  return { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? runs) };
}

/** `items` after a few deletions, copies, swaps and insertions of what `novel` gives. */
export function mutantsOf<T>(items: readonly T[], novel: fc.Arbitrary<T>): fc.Arbitrary<T[]> {
  const place = fc.noBias(fc.nat(items.length - 1));
  const kind = fc.noBias(fc.constantFrom("delete", "copy", "swap", "replace", "reuse", "insert"));
  const edit = fc.record({ kind, at: place, from: place, length: fc.integer({ min: 1, max: 6 }), item: novel });
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => {
    const mutant = [...items];
    for (const { kind, at, from, length, item } of edits) {
      if (kind === "delete") mutant.splice(at, length);
      else if (kind === "copy") mutant.splice(at, 0, ...items.slice(from, from + length));
      else if (kind === "insert") mutant.splice(at, 0, item);
      else mutant.splice(at, 1, kind === "replace" ? item : items[from]);
      if (kind === "swap") mutant.splice(from, 1, items[at]);
    }
    return mutant;
  });
}
