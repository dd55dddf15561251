import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";

/** Makes a folder that lasts for the whole run, as `inject("scratch")`. */
export default function setup(project: TestProject): () => void {
  const folder = mkdtempSync(join(tmpdir(), "almagest-"));
  project.provide("scratch", folder);
  return () => rmSync(folder, { recursive: true });
}
