import { basename, join } from "node:path";
import type { Store } from "../cache/store.js";
import { digest } from "../common/digest.js";
import { packageRoot } from "../common/package-root.js";
import { type FileTree, readTree, withTemporaryFolder, writeTree } from "./folders.js";
import { javac } from "./javac.js";
import { describe } from "./javac-messages.js";
import type { Jdk } from "./jdk.js";

export interface LibraryOptions {
  /** Keeps compiled libraries between runs. */
  readonly store?: Store;
  readonly signal?: AbortSignal;
}

/** It goes out with the user's classes, which may be for any release. */
const PORTABLE = "checks";

/** The class files of a folder under `jvm/`, which may use the classes of `needed`. */
export async function libraryClasses(
  jdk: Jdk,
  name: string,
  { store, signal }: LibraryOptions,
  needed: FileTree = new Map(),
): Promise<FileTree> {
  const sources = readTree(join(packageRoot(), "jvm", name), ".java");
  const javacOptions = ["-nowarn", ...(name === PORTABLE ? ["-source", "8", "-target", "8"] : [])];
  const key = digest(
    JSON.stringify(["classes", jdk.javac, jdk.version, javacOptions, packed(sources), packed(needed)]),
  );
  const kept = store?.get(key);
  if (kept !== undefined) return unpacked(kept);
  const files = [...sources].map(([path, text]) => ({ packageName: "", name: basename(path), text: String(text) }));
  const classes = await withTemporaryFolder(async (folder) => {
    const [out, others] = [join(folder, "out"), join(folder, "needed")];
    writeTree(others, needed);
    const { ok, messages } = await javac(jdk, files, { out, classPath: [others], javacOptions, signal });
    if (!ok) throw new Error(`jvm/${name} does not compile:\n${messages.map(describe).join("\n")}`);
    return readTree(out);
  });
  store?.put(key, packed(classes));
  return classes;
}

function packed(tree: FileTree): string {
  return JSON.stringify([...tree].map(([path, content]) => [path, content.toString("base64")]));
}

function unpacked(text: string): FileTree {
  const entries = JSON.parse(text) as [path: string, content: string][];
  return new Map(entries.map(([path, content]) => [path, Buffer.from(content, "base64")]));
}
