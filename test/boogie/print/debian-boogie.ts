import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { expect } from "vitest";
import { skipsWithout } from "../../editors/installed.js";

export function skipsBoogie(): boolean {
  const isInstalled = (process.env.PATH ?? "").split(delimiter).some((folder) => existsSync(join(folder, "boogie")));
  return skipsWithout(isInstalled, "Printed programs are not given to Boogie: there is no `boogie` on the PATH.");
}

export function runBoogie(text: string, ...flags: string[]): string {
  const folder = mkdtempSync(join(tmpdir(), "almagest-"));
  try {
    writeFileSync(join(folder, "all.bpl"), text);
    return spawnSync("boogie", ["/nologo", "/noinfer", ...flags, "all.bpl"], { cwd: folder, encoding: "utf8" }).stdout;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The comment above the assertion on this line. An invariant's has a part for entry and one for preservation. */
export function claimAt(text: string, line: number, isPreservation: boolean): string {
  const parts = text.split("\n")[line - 2].trim().slice("// ".length).split("; ");
  return parts[isPreservation ? 1 : 0];
}

/** The claims that Boogie cannot prove, sorted. It must give a verdict on every procedure. */
export function failingInBoogie(text: string): string[] {
  const output = runBoogie(text, "/errorLimit:100");
  expect(output).toMatch(/finished with \d+ verified, \d+ errors?\s*$/);
  expect(output.match(/^Prover error: (?!.*model_compress).*/gm)).toBeNull();
  const errors = [...output.matchAll(/^all\.bpl\((\d+),\d+\): Error (\w+)/gm)];
  return [...new Set(errors.map(([, line, code]) => claimAt(text, Number(line), code === "BP5005")))].sort();
}
