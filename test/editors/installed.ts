import { existsSync } from "node:fs";
import { join } from "node:path";

export const ROOT = join(import.meta.dirname, "../..");
export const EXTENSION = join(ROOT, "editors/vscode");

/** Tests whose tools are missing are skipped with a message, but never in CI. */
export function skipsWithout(isPresent: boolean, message: string): boolean {
  if (isPresent || process.env.CI) return false;
  console.warn(message);
  return true;
}

export function skipsExtension(): boolean {
  const message = "The VS Code extension is not tested: run `npm ci` in editors/vscode.";
  return skipsWithout(existsSync(join(EXTENSION, "node_modules")), message);
}
