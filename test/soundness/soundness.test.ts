import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { hasJdk } from "../library/jdk.js";
import { tryPrograms } from "./campaign.js";
import { sourceOf } from "./generator/lines.js";
import { generate } from "./generator/program.js";
import { FEATURES } from "./generator/scope.js";
import { Judge } from "./judge.js";
import { Machine } from "./machine.js";
import { firstToExpose, PLANTS } from "./plants.js";

const seedsFrom = (first: number, count: number): number[] => Array.from({ length: count }, (_, i) => first + i);

/**
 * Where the search for each planted fault starts, to keep it short. After a change to the generator the search is
 * merely longer, and `npm run soundness -- --plant NAME` gives a new seed.
 */
const FIRST_SEEDS = {
  "no-overflow-check": 78,
  "no-index-check": 87,
  "no-frame-check": 1,
  "no-invariant-check": 5,
  "call-keeps-fields": 9,
  "loop-keeps-fields": 4,
  "no-aliasing": 21,
  "no-inherited-case": 5,
  "event-keeps-fields": 33,
};
const LONGEST_SEARCH = 600;

test("a seed decides its program, and every feature occurs", () => {
  const drafts = seedsFrom(1, 120).map((seed) => generate(seed));
  expect(sourceOf(generate(7).lines)).toBe(sourceOf(drafts[6].lines));
  expect(new Set(drafts.flatMap(({ features }) => features))).toEqual(new Set(FEATURES));
  expect(new Set(drafts.map(({ math }) => math)).size).toBe(3);
});

if (!hasJdk && !process.env.CI) console.warn("Generated programs are not run: there is no JDK 17 or later.");

describe.skipIf(!hasJdk && !process.env.CI)("generated programs", () => {
  let judge: Judge;
  let machine: Machine;
  beforeAll(async () => {
    [judge, machine] = await Promise.all([Judge.start(), Machine.start()]);
  });
  afterAll(async () => {
    machine?.close();
    await judge?.close();
  });

  test("that are verified violate no check on the JVM", async () => {
    const outcomes = await tryPrograms({ judge, machine }, seedsFrom(1, 12));
    expect(outcomes.filter(({ finding }) => finding)).toEqual([]);
    expect(outcomes.filter(({ calls, isDenied }) => calls >= 10 && isDenied).length).toBeGreaterThanOrEqual(9);
    expect(outcomes.filter(({ retreats }) => retreats > 0).length).toBeGreaterThanOrEqual(4);
  });

  test.each(Object.keys(PLANTS))("expose the planted fault %s", async (name) => {
    const seeds = seedsFrom(FIRST_SEEDS[name], LONGEST_SEARCH);
    expect(await firstToExpose({ judge, machine }, name, seeds)).toBeDefined();
  });
});
