import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { type Connection, DidChangeWatchedFilesNotification } from "vscode-languageserver";
import { FolderWatcher } from "../workspace/folder-watcher.js";
import type { Documents } from "./documents.js";

/** A build or a checkout changes many files, one after another. */
const SETTLING_MILLISECONDS = 50;
const PATTERN = "**/{*.java,*.jml,*.jar,pom.xml,*.gradle,*.gradle.kts}";

/** Watches where the open documents look for files, since not every client watches, and none outside its folders. */
export class DiskWatcher {
  readonly #watcher = new FolderWatcher(
    () => this.notice(),
    (folder, code) => this.connection.console.warn(`cannot watch ${folder} (${code})`),
  );
  #watched = "";
  #hasNoticed = false;
  #settling: NodeJS.Timeout | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly documents: Documents,
    private readonly onChange: (affected: readonly string[]) => void,
  ) {
    connection.onDidChangeWatchedFiles(() => this.notice());
  }

  /** The client's events add those that change a project's layout. */
  enlistClient(): void {
    const watchers = [{ globPattern: PATTERN }];
    this.connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(() => {});
  }

  /** To be called when the documents may have looked in new places. */
  update(): void {
    const snapshots = this.documents.uris.flatMap((uri) => this.documents.snapshotOf(uri) ?? []);
    const paths = snapshots.flatMap(({ sought, found, options }) => [
      ...sought,
      ...[...found, ...(options.classPath ?? [])].map((path) => resolve(path.replace(/!\/.*/, ""))),
    ]);
    const folders = [...new Set([...new Set(paths.map(dirname))].map(nearestExisting))].sort();
    if (folders.join("\0") === this.#watched) return;
    this.#watched = folders.join("\0");
    this.#watcher.watch(folders);
    // A file may have changed between its reading and now.
    this.#settle();
  }

  notice(): void {
    // A folder may have been replaced by another of the same name.
    this.#watched = "";
    this.#hasNoticed = true;
    this.#settle();
  }

  close(): void {
    this.#watcher.close();
    clearTimeout(this.#settling);
  }

  #settle(): void {
    this.#settling ??= setTimeout(() => {
      this.#settling = undefined;
      const affected = this.#hasNoticed ? this.documents.revalidate() : this.documents.confirm();
      this.#hasNoticed = false;
      if (affected.length > 0) this.onChange(affected);
      else if (this.#watched === "") this.update();
    }, SETTLING_MILLISECONDS);
  }
}

function nearestExisting(folder: string): string {
  return existsSync(folder) || dirname(folder) === folder ? folder : nearestExisting(dirname(folder));
}
