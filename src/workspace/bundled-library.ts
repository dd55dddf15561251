import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { inflateRawSync } from "node:zlib";
import { openClassIndex } from "../classpath/class-index.js";
import type { Library } from "../classpath/library.js";
import { type SourceFile, sourceFile } from "../source/source-file.js";

const INDEX = join("data", "jdk.index");

/** The JDK's API and the contracts under `specs/`, as shipped with the package. */
export function openBundledLibrary(): Library {
  const root = packageRoot();
  const specifications = new Map<string, SourceFile | undefined>();
  return {
    ...openClassIndex(readFileSync(join(root, INDEX)), inflateRawSync),
    specificationOf(name) {
      if (!specifications.has(name)) {
        const path = `${join(root, "specs", ...name.split("."))}.jml`;
        specifications.set(name, existsSync(path) ? sourceFile(path, readFileSync(path, "utf8")) : undefined);
      }
      return specifications.get(name);
    },
  };
}

/** This module runs from `src/workspace` and from `dist`, which lie at different depths. */
export function packageRoot(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, INDEX))) {
    if (folder === dirname(folder)) throw new Error(`the installation is damaged: ${INDEX} is missing`);
    folder = dirname(folder);
  }
  return folder;
}
