import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const JDK_INDEX = join("data", "jdk.index");

/** This module runs from `src/common` and from `dist`, which lie at different depths. */
export function packageRoot(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, JDK_INDEX))) {
    if (folder === dirname(folder)) throw new Error(`the installation is damaged: ${JDK_INDEX} is missing`);
    folder = dirname(folder);
  }
  return folder;
}
