import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { explore } from "../../../src/index.js";
import { outcomeOf } from "./driving.js";

const pathOf = (name) => join(import.meta.dirname, `../../../examples/explore/${name}.java`);

test.for([
  ["BoundedBuffer", "ThriftyBuffer", "Deadlock"],
  ["Philosophers", "LeftHanders", "Deadlock"],
  ["LinkedQueue", "HastyQueue", "Assert"],
  ["ReadersWriters", "TrustingReaders", "InvariantExit"],
])("%s has no failure, and %s has its fault", async ([name, main, kind]) => {
  expect(await outcomeOf([pathOf(name)])).toEqual([]);
  // None of the faults needs a spurious wake-up.
  expect(await outcomeOf([pathOf(name)], { main, spuriousWakeups: false })).toEqual([kind]);
});

test.for(["BoundedBuffer", "Philosophers"])("%s has a hundred times as many states unreduced", async (name) => {
  const { states } = (await explore([pathOf(name)])).search;
  const { search } = await explore([pathOf(name)], {
    without: ["escape", "locks", "symmetry"],
    maxStates: 100 * states,
  });
  expect(search.states).toBeGreaterThan(100 * states);
});

test.for(["escape", "locks", "symmetry"])("the reduction %s saves states", async (reduction) => {
  const text = readFileSync(pathOf("BoundedBuffer"), "utf8").replace("(2), 3)", "(2), 2)");
  const states = async (without) => (await explore([{ path: "BoundedBuffer.java", text }], { without })).search.states;
  expect(await states([reduction])).toBeGreaterThan(await states([]));
});
