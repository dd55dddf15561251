import fc from "fast-check";
import { expect, it } from "vitest";
import { useProver } from "./harness.js";

// Random claims are evaluated directly in one state. Whatever the encodings rewrite, a false one must not be proved.

const { prove } = useProver();

interface State {
  readonly x: bigint;
  readonly y: bigint;
  readonly k: bigint;
}

type Formula<Value> = readonly [text: string, value: (state: State) => Value];

const CELLS = [3n, -1n, 0n, 3n, 2n];
const cell = (index: bigint): bigint => CELLS[Number(index)] ?? 0n;
const modulo = (n: bigint, d: bigint): bigint => ((n % d) + d) % d;
const word = (text: string): string => `intToBits<bits4>(${text})`;

function integers(names: readonly (keyof State)[], depth: number): fc.Arbitrary<Formula<bigint>> {
  const leaf = fc.oneof(
    fc.constantFrom(...names).map((name): Formula<bigint> => [name, (state) => state[name]]),
    fc.bigInt(-2n, 20n).map((value): Formula<bigint> => [`${value}`, () => value]),
  );
  if (depth === 0) return leaf;
  const part = integers(names, depth - 1);
  const compound = fc
    .tuple(part, part)
    .chain(([[p, left], [q, right]]) =>
      fc.constantFrom<Formula<bigint>>(
        [`(${p} + ${q})`, (s) => left(s) + right(s)],
        [`(${p} - ${q})`, (s) => left(s) - right(s)],
        [`(${p} * ${q})`, (s) => left(s) * right(s)],
        [`(${p} mod 3)`, (s) => modulo(left(s), 3n)],
        [`(${p} div 4)`, (s) => left(s) >> 2n],
        [`a[${p} - ${q}]`, (s) => cell(left(s) - right(s))],
        [`a[${p}]`, (s) => cell(left(s))],
        [`bitsToInt(bitXor(${word(p)}, ${word(q)}))`, (s) => BigInt.asUintN(4, left(s) ^ right(s))],
      ),
    );
  return fc.oneof(leaf, compound, compound);
}

function comparisons(...names: readonly (keyof State)[]): fc.Arbitrary<Formula<boolean>> {
  return fc
    .tuple(integers(names, 2), integers(names, 2))
    .chain(([[p, left], [q, right]]) =>
      fc.constantFrom<Formula<boolean>>(
        [`${p} < ${q}`, (s) => left(s) < right(s)],
        [`${p} == ${q}`, (s) => left(s) === right(s)],
      ),
    );
}

const quantified = comparisons("k", "k", "x").chain(([text, holds]) => {
  const cases = (state: State): boolean[] => [0n, 1n, 2n].map((k) => holds({ ...state, k }));
  return fc.constantFrom<Formula<boolean>>(
    [`(forall k: int :: within(0, k, 3) ==> ${text})`, (s) => cases(s).every(Boolean)],
    [`(exists k: int :: within(0, k, 3) && ${text})`, (s) => cases(s).some(Boolean)],
  );
});

it("never proves that the facts of a real state contradict each other", async () => {
  const states = fc.record({ x: fc.bigInt(-3n, 5n), y: fc.bigInt(-100n, 100n), k: fc.constant(0n) });
  const formulas = fc.array(fc.oneof(comparisons("x", "y"), quantified), { minLength: 2, maxLength: 4 });
  const property = fc.asyncProperty(states, formulas, async (state, facts) => {
    const { failures, undecided } = await prove(
      `var a: [int]int, x: int, y: int;
      assume a == constantMap<[int]int>(0)${CELLS.map((value, i) => `[${i} := ${value}]`).join("")};
      assume x == ${state.x} && ${state.y} <= y && y <= ${state.y + 1n};
      assert !(${facts.map(([text, holds]) => (holds(state) ? text : `!(${text})`)).join(" && ")});`,
      { workSeconds: 1 },
    );
    expect([...failures, ...undecided]).toHaveLength(1);
  });
  await fc.assert(property, { seed: 4, numRuns: 25, endOnFailure: true });
});
