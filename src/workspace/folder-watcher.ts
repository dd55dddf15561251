import { type FSWatcher, readdirSync, watch } from "node:fs";
import { extname, join, resolve } from "node:path";
import { MANIFEST } from "./proof-folder.js";

/** The empty one is a folder's. */
const EXTENSIONS = [".java", ".jml", ".bpl", ".class", ".jar", ".v", ""];
/** An editor empties a file and then fills it. */
const SETTLING_MILLISECONDS = 4;

/** Watches folders and not files, because many editors save by putting a new file in the old one's place. */
export class FolderWatcher {
  #watchers: FSWatcher[] = [];
  #settling: NodeJS.Timeout | undefined;

  constructor(
    private readonly onChange: () => void,
    private readonly onFault: (folder: string, code: string) => void,
  ) {}

  /** In place of the earlier ones, since a folder may have been replaced by another of the same name. */
  watch(folders: readonly string[]): void {
    const earlier = this.#watchers;
    this.#watchers = [...new Set(folders.map((folder) => resolve(folder)))].flatMap((folder) => this.#open(folder));
    for (const watcher of earlier) watcher.close();
  }

  close(): void {
    this.watch([]);
    clearTimeout(this.#settling);
  }

  #open(folder: string): FSWatcher[] {
    try {
      return [watch(folder, (_, name) => this.#notice(name ?? "")).on("error", () => this.#notice(""))];
    } catch (cause) {
      const code = cause instanceof Error && "code" in cause ? String(cause.code) : String(cause);
      if (code !== "ENOENT" && code !== "ENOTDIR") this.onFault(folder, code);
      return [];
    }
  }

  #notice(name: string): void {
    if (name.startsWith(".") || !(EXTENSIONS.includes(extname(name).toLowerCase()) || name === MANIFEST)) return;
    clearTimeout(this.#settling);
    this.#settling = setTimeout(this.onChange, SETTLING_MILLISECONDS);
  }
}

/** The folder and those below it, but for hidden ones. None if it is no folder. */
export function foldersUnder(folder: string): string[] {
  try {
    const inner = readdirSync(folder, { withFileTypes: true }).filter(
      (each) => each.isDirectory() && !each.name.startsWith("."),
    );
    return [folder, ...inner.flatMap(({ name }) => foldersUnder(join(folder, name)))];
  } catch {
    return [];
  }
}
