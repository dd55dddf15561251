import { join, posix } from "node:path";
import type { TestFile } from "../../trials/junit.js";
import { keepJava } from "../compiling/output.js";

/** Returns the paths. If any would replace a file that Almagest did not write, it throws and writes none. */
export function writeTestFiles(folder: string, files: readonly TestFile[]): string[] {
  const placed = files.map(({ path, text }) => {
    const { dir, base } = posix.parse(path);
    return { packageName: dir.replaceAll("/", "."), name: base, text };
  });
  keepJava(folder, placed, "writing the tests");
  return files.map(({ path }) => join(folder, path));
}
