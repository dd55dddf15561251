import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { scratchFolder } from "../cli/scratch-folder.js";
import { javacRelease, NO_JAVAC } from "./installed.js";
import { mutantsOf } from "./mutants.js";

// MUTATION_SEED and MUTANTS (for each program) widen the search.
const SEED = Number(process.env.MUTATION_SEED ?? 1);
const COUNT = Number(process.env.MUTANTS ?? 40);
const SEEDS = join(import.meta.dirname, "seeds");

/** An older javac rejects these, and Java 21 may not. */
const NEWER_JAVA = /preview\.feature|feature\.not\.supported|instanceof\.pattern\.no\.subtype/;
const NEEDS_JAVA_21 = ["Patterns.java"];

function javacVerdicts(texts: readonly string[], names: readonly string[]): string[] {
  const files = texts.map((text, index) => [join(String(index), names[index] ?? ""), text] as const);
  const folder = scratchFolder(Object.fromEntries(files));
  writeFileSync(join(folder, "list"), files.map(([path]) => join(folder, path)).join("\n"));
  const oracle = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", join(import.meta.dirname, "Oracle.java"), folder];
  return execFileSync("java", oracle, { encoding: "utf8" }).trimEnd().split(/\r?\n/);
}

test("the checker and javac agree on which mutants are legal", { timeout: 600_000 }, async ({ skip }) => {
  const release = javacRelease();
  skip(release < 17, NO_JAVAC);
  const seeds = readdirSync(SEEDS).filter((path) => release >= 21 || !NEEDS_JAVA_21.includes(path));
  const programs = seeds.flatMap((path) => {
    const text = readFileSync(join(SEEDS, path), "utf8");
    return [{ text, change: "unchanged" }, ...mutantsOf(text, SEED, COUNT)].map((mutant) => ({ path, ...mutant }));
  });
  const verdicts = javacVerdicts(
    programs.map(({ text }) => text),
    programs.map(({ path }) => path),
  );
  expect(verdicts).toHaveLength(programs.length);
  expect(programs.filter(({ change }, i) => change === "unchanged" && verdicts[i] !== "legal")).toEqual([]);

  const disagreements = new Set<string>();
  for (const [index, { path, text, change }] of programs.entries()) {
    const theirs = verdicts[index] ?? "";
    const ours = (await check([{ path, text }])).problems.find(({ severity }) => severity === "error")?.message;
    if ((ours === undefined) === (theirs === "legal") || theirs === "crashed" || NEWER_JAVA.test(theirs)) continue;
    disagreements.add(`${path} ${change}  | javac: ${theirs} | ours: ${ours ?? "legal"}`);
  }
  expect([...disagreements].join("\n")).toBe("");
});
