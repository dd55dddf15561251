import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { formatVerification } from "../../src/report/text-format.js";
import { differences, expectationsIn } from "../programs/expectations.js";
import { verifyQuickly } from "../verify-quickly.js";

const ROOT = join(import.meta.dirname, "../..");
const read = (path) => readFileSync(join(ROOT, path), "utf8");

function blocksIn(section, language) {
  return [...section.matchAll(/^```(\w*)\n(.*?)^```$/gms)]
    .filter((each) => each[1] === language)
    .map((each) => each[2]);
}

describe.each([
  ["docs/tutorial.md", "## Events"],
  ["docs/ptolemy.md", "## Syntax"],
])("%s", (page, start) => {
  const text = read(page);
  const sections = text
    .slice(text.indexOf(start))
    .split(/^#+ /m)
    .filter((section) => blocksIn(section, "java").length > 0)
    .map((section) => [section.split("\n")[0], section]);

  test.each(sections)("%s", async (_, section) => {
    const file = { path: "Lift.java", text: blocksIn(section, "java").join("\n") };
    const result = await verifyQuickly([file]);
    expect(differences(expectationsIn(file.path, file.text), result)).toEqual([]);
    expect([...result.problems.filter((each) => each.severity === "warning"), ...(result.warnings ?? [])]).toEqual([]);
    const report = formatVerification(result, { colour: false, columns: 200 });
    const quoted = blocksIn(section, "text").flatMap((block) => block.trimEnd().split("\n"));
    for (const line of quoted) expect(report).toContain(line);
  });
});

describe("examples/ptolemy", () => {
  const failuresOf = async (text) => {
    const { problems, methods } = await verifyQuickly([{ path: "Example.java", text }]);
    expect(problems).toEqual([]);
    return methods.filter((method) => method.verdict !== "verified").map((method) => method.name);
  };

  test.each(readdirSync(join(ROOT, "examples/ptolemy")))("%s verifies", async (name) => {
    expect(await failuresOf(read(`examples/ptolemy/${name}`))).toEqual([]);
  });

  test.each([
    ["Thermostat.java", "//@ ensures heater.target >= 5", " && heater.target <= 28", "turnTo"],
    ["Ledger.java", "assignable account.flagged", ", account.balance", "withdraw"],
  ])("%s fails after the change that it suggests", async (name, place, addition, method) => {
    expect(await failuresOf(read(`examples/ptolemy/${name}`).replaceAll(place, place + addition))).toEqual([method]);
  });
});
