// Each file under programs/ has its failures beside their lines, in the notation of ../../programs/expectations.ts. Its
// `main` chooses among scenes, since a run ends at its first failure.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { explore } from "../../../src/index.js";
import { differences, expectationsIn, optionsIn } from "../../programs/expectations.js";

const FOLDER = join(import.meta.dirname, "programs");
const fileNamed = (path) => ({ path, text: readFileSync(join(FOLDER, path), "utf8") });

async function differencesIn(file, options) {
  const result = await explore([file], { keepGoing: true, maxStates: 100_000, ...optionsIn(file.text), ...options });
  expect(result.undecided.filter(({ location }) => !location)).toEqual([]);
  return differences(expectationsIn(file.path, file.text), { ...result, methods: [result], assumptions: [] });
}

describe.each(readdirSync(FOLDER).map(fileNamed))("$path", (file) => {
  test("fails where it says", async () => expect(await differencesIn(file, {})).toEqual([]));

  if (!file.text.includes("volatile")) return;
  test("and so with no reduction", async () => {
    expect(await differencesIn(file, { without: ["escape", "locks", "symmetry", "dead-slots"] })).toEqual([]);
  });
});

test("runs that an assumption ends are counted", async () => {
  const text = `class Main { public static void main(String[] args) {
    int n = new java.util.Random().nextInt(5);
    //@ assume n < 2;
    //@ assert n < 2;
  } }`;
  const { verdict, search } = await explore([{ path: "Main.java", text }]);
  expect([verdict, search.assumedAway]).toEqual(["exhaustive", 3]);
});
