import { cacheFolder, DiskStore } from "../cache/disk-store.js";
import type { Instrumented, JavaFile } from "../runtime/instrument.js";
import { type FileTree, writeTree } from "./folders.js";
import { type JavacOptions, type JavacResult, javac } from "./javac.js";
import type { Jdk } from "./jdk.js";
import { libraryClasses } from "./library.js";

export interface ProgramOptions extends JavacOptions {
  /** Compiled together with the program. */
  readonly extraSources?: readonly JavaFile[];
  /** More folders under `jvm/`, such as `harness`. Each is compiled once, against those before it, and cached. */
  readonly libraries?: readonly string[];
  /** The cache's folder, or false for none. By default, what the JDK's environment says. */
  readonly cache?: string | false;
}

/** Compiles a program into `out`, with the library that its checks call, so that `java -cp OUT Main` runs it. */
export async function compileProgram(
  jdk: Jdk,
  program: Pick<Instrumented, "files">,
  options: ProgramOptions,
): Promise<JavacResult> {
  const { out, classPath = [], extraSources = [], libraries = [], cache = cacheFolder(jdk.env), signal } = options;
  const store = cache === false ? undefined : new DiskStore(cache);
  let classes: FileTree = new Map();
  const files = [...program.files, ...extraSources];
  const usesChecks = libraries.length > 0 || files.some(({ text }) => text.includes("org.jmlspecs.runtime"));
  for (const name of usesChecks ? ["checks", ...libraries] : [])
    classes = new Map([...classes, ...(await libraryClasses(jdk, name, { store, signal }, classes))]);
  writeTree(out, classes);
  return javac(jdk, files, { ...options, classPath: [out, ...classPath] });
}
