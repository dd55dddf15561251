import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve, sep } from "node:path";
import { JdkError } from "./jdk-error.js";

/** Contents by relative path, with `/` between its parts. */
export type FileTree = ReadonlyMap<string, Buffer>;

/** The folder is removed when `use` is done, or when the process exits before that. */
export async function withTemporaryFolder<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = temporaryFolder();
  const remove = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  process.setMaxListeners(process.getMaxListeners() && process.getMaxListeners() + 1).once("exit", remove);
  try {
    return await use(folder);
  } finally {
    process.off("exit", remove).setMaxListeners(process.getMaxListeners() && process.getMaxListeners() - 1);
    remove();
  }
}

function temporaryFolder(): string {
  try {
    return mkdtempSync(resolve(tmpdir(), "almagest-"));
  } catch (cause) {
    throw new JdkError(`cannot make a temporary folder in ${tmpdir()} (${(cause as NodeJS.ErrnoException).code})`);
  }
}

export function readTree(folder: string, ending = ""): FileTree {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(ending) && statSync(join(folder, path)).isFile())
    .sort();
  return new Map(paths.map((path) => [path.replaceAll(sep, "/"), readFileSync(join(folder, path))]));
}

export function writeTree(folder: string, tree: FileTree): void {
  mkdirSync(folder, { recursive: true });
  for (const [path, content] of tree) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}
