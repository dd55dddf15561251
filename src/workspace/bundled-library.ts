import { readFileSync } from "node:fs";
import { join } from "node:path";
import { inflateRawSync } from "node:zlib";
import { openClassIndex } from "../classpath/class-index.js";
import type { Library } from "../classpath/library.js";
import { JDK_INDEX, packageRoot } from "../common/package-root.js";
import { sourceFile } from "../source/source-file.js";
import { memoize, once } from "../types/once.js";
import { bundledSpecifications } from "./package-root.js";

export const jdkIndex = once(() => openClassIndex(readFileSync(join(packageRoot(), JDK_INDEX)), inflateRawSync));

/** The JDK's API and the contracts under `specs/`, as shipped with the package. */
export function openBundledLibrary(specifications = bundledSpecifications()): Library {
  return {
    ...jdkIndex(),
    specificationOf: memoize((name: string) => {
      const found = specifications.file(`${name.replaceAll(".", "/")}.jml`);
      return found && { ...sourceFile(found.path, new TextDecoder().decode(found.read())), isStock: true };
    }),
  };
}
