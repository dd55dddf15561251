import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { useProver } from "./harness.js";
import { parsed } from "./structured.js";

const { prove, failing } = useProver();
const folder = new URL("programs/", import.meta.url);

function read(name: string): string {
  return readFileSync(new URL(name, folder), "utf8");
}

describe("a right program", () => {
  it.each(readdirSync(folder))("%s is proved", async (name) => {
    expect(await failing(read(name))).toEqual([]);
  });

  it("in the documentation is proved", async () => {
    const [, example = ""] = read("../../../docs/engine.md").split("```");
    expect(await failing(parsed(example))).toEqual([]);
  });

  it("takes the same effort each time", async () => {
    const first = await prove(read("long-division.txt"));
    await prove(read("reverse.txt"));
    expect(first.effort).toBeGreaterThan(0);
    expect(await prove(read("long-division.txt"))).toEqual(first);
  });
});

describe("a wrong program", () => {
  it.each([
    ["insertion-sort.txt", "while j > 0", "while j > 1", [6]],
    ["binary-search.txt", "while low <= high", "while low < high", [24]],
    ["reverse.txt", "i < quot(n, 2)", "i < quot(n - 1, 2)", [16]],
    ["copy-range.txt", "while i < count", "while i + 1 < count", [14]],
    ["greatest-divisor.txt", "0 || rem(y, d)", "0 && rem(y, d)", [10]],
    ["trial-division.txt", "d <= quot", "d < quot", [16]],
    ["square-root.txt", "square <= n {", "square < n {", [13]],
    ["long-division.txt", "r >= d", "r > d", [12]],
    ["transfer.txt", "amount <= balance[from] && ", "", [11]],
  ])("%s with %s changed fails, and has a trace", async (name, right, wrong, lines) => {
    const { failures, undecided } = await prove(read(name).replace(right, wrong));
    expect([failures.map((failure) => failure.id), undecided]).toEqual([lines, []]);
    const inputs = failures[0]?.trace[0]?.values ?? [];
    expect(inputs.length).toBeGreaterThan(0);
  });
});
