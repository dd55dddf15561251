import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { verdictsOf } from "../verify-quickly.js";
import { differences, expectationsIn, optionsIn } from "./expectations.js";

const ROOT = import.meta.dirname;

function filesOf(path) {
  const names = statSync(join(ROOT, path)).isDirectory() ? readdirSync(join(ROOT, path), { recursive: true }) : [""];
  const paths = names.map((name) => join(path, String(name))).filter((each) => /\.(java|jml)$/.test(each));
  return paths.sort().map((each) => ({ path: each, text: readFileSync(join(ROOT, each), "utf8") }));
}

const areas = readdirSync(ROOT).filter((name) => statSync(join(ROOT, name)).isDirectory());

describe.each(areas)("%s", (area) => {
  test.each(readdirSync(join(ROOT, area)))("%s", async (name) => {
    const files = filesOf(join(area, name));
    const result = await verdictsOf(files, optionsIn(files.map((file) => file.text).join("\n")));
    const expectations = files.flatMap((file) => expectationsIn(file.path, file.text));
    expect(differences(expectations, result)).toEqual([]);
    expect(result.methods.length + result.problems.length).toBeGreaterThan(0);
  });
});
