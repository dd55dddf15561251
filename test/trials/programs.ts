import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { analyse } from "../../src/workspace/analysis.js";
import { hasJdk } from "../library/jdk.js";

export const lacksJdk = !hasJdk && !process.env.CI;

export const programPath = (name: string) => join(import.meta.dirname, "programs", name);

export function analysed(...names: string[]) {
  const { contracts, units, diagnostics } = analyse(names.map(programPath));
  if (!contracts || !units) throw new Error(diagnostics.map(({ message }) => message).join("\n"));
  return { contracts, units };
}

/** A folder that lasts until the end of the test file. */
export function sharedFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "almagest-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}
