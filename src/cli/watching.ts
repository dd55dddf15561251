import { dirname } from "node:path";
import { MemoryStore } from "../cache/store.js";
import { statusOf } from "../report/findings.js";
import type { MethodResult } from "../report/results.js";
import { paint, printable } from "../report/terminal-text.js";
import { formatMethod } from "../report/text-format.js";
import { conventionalSourceFolders } from "../workspace/build-conventions.js";
import { engineFor } from "../workspace/engine.js";
import { InputError, statIfPresent } from "../workspace/file-access.js";
import { FolderWatcher, foldersUnder } from "../workspace/folder-watcher.js";
import type { Progress } from "../workspace/options.js";
import { placesForProofs } from "../workspace/proof-folder.js";
import { Workspace } from "../workspace/workspace.js";
import { Exit, UsageError } from "./exit-code.js";
import { appearanceOf, type Host } from "./host.js";
import type { Request } from "./settings.js";

/** One run and its report, which leaves out what has been `shown`. */
type VerifyOnce = (host: Host, shown: ReadonlySet<string>) => Promise<number>;

/** Verifies again after each change to a file, until Ctrl-C. */
export async function runWatch(request: Request, host: Host, verifyOnce: VerifyOnce): Promise<number> {
  const watch = new Watch(request, host, verifyOnce);
  try {
    for (let isFirst = true; !host.signal.aborted; isFirst = false) await watch.turn(isFirst);
    return Exit.cancelled;
  } finally {
    await watch.close();
  }
}

class Watch {
  #workspace: Workspace | undefined;
  /** Aborted when the current run's files have changed, or at Ctrl-C. */
  #staleness = new AbortController();
  readonly #unwatchable = new Set<string>();
  readonly #folders = new FolderWatcher(
    () => this.#staleness.abort(),
    (folder, code) => {
      if (!this.#unwatchable.has(folder))
        this.host.stderr.write(`warning: cannot watch ${printable(folder)} (${code})\n`);
      this.#unwatchable.add(folder);
    },
  );

  constructor(
    private readonly request: Request,
    private readonly host: Host,
    private readonly verifyOnce: VerifyOnce,
  ) {
    host.signal.addEventListener("abort", () => {
      this.#staleness.abort();
      void this.close();
    });
  }

  /** Runs once, and waits for a change. */
  async turn(isFirst: boolean): Promise<void> {
    const { host } = this;
    this.#staleness = new AbortController();
    const { signal } = this.#staleness;
    const stale = new Promise((resolve) => signal.addEventListener("abort", resolve));
    if (isFirst) this.#folders.watch(this.#foldersToWatch());
    try {
      await this.#run(signal);
    } catch (cause) {
      // A file that is missing for a moment must not end the watch.
      const isPassing = !isFirst && (cause instanceof InputError || cause instanceof UsageError);
      if (!signal.aborted && !isPassing) throw cause;
      if (!signal.aborted && isPassing) host.stderr.write(`error: ${printable(cause.message)}\n`);
    }
    if (host.signal.aborted) return;
    this.#folders.watch(this.#foldersToWatch());
    if (!signal.aborted) host.stderr.write("Watching for changes. Press Ctrl-C to stop.\n\n");
    await stale;
  }

  async close(): Promise<void> {
    this.#folders.close();
    await this.#workspace?.close();
  }

  async #run(signal: AbortSignal): Promise<void> {
    const shown = new Set<string>();
    const { format = "text", output, confirm } = this.request.settings;
    const showEdited = ({ result, isEdited }: Progress): void => {
      if (!result || !isEdited || (format !== "text" && !output)) return;
      // Failures get their labels only once the proofs are done.
      if (confirm && result.failures.length > 0) return;
      this.#show(result);
      shown.add(result.signature);
    };
    const verify: Host["operations"]["verify"] = async (inputs, options = {}) => {
      if (!this.#workspace) {
        const engine = await engineFor(options);
        this.#workspace = new Workspace({ ...engine, store: engine.store ?? new MemoryStore() }, { staysWarm: true });
      }
      const onProgress = (progress: Progress): void => {
        showEdited(progress);
        options.onProgress?.(progress);
      };
      return this.#workspace.verify(inputs, { ...options, onProgress });
    };
    await this.verifyOnce({ ...this.host, signal, operations: { ...this.host.operations, verify } }, shown);
  }

  #show(method: MethodResult): void {
    const look = appearanceOf(this.host.stdout, this.host.env);
    const status = paint(look, method.verdict === "verified" ? "good" : "bad", statusOf(method));
    const details = formatMethod(method, look);
    this.host.stdout.write(`${printable(method.signature)}: ${status}\n${details && `${details}\n`}`);
  }

  #foldersToWatch(): string[] {
    const { paths, settings } = this.request;
    const searched = [settings.classPath, settings.sourcePath, settings.specsPath].flatMap((each) => each ?? []);
    const isFolder = (path: string): boolean => statIfPresent(path)?.isDirectory() === true;
    const given = paths.filter(isFolder).flatMap((path) => conventionalSourceFolders(path) ?? path);
    return [
      ...given.flatMap(foldersUnder),
      ...placesForProofs(paths, settings),
      ...[...paths, ...searched].map((path) => (isFolder(path) ? path : dirname(path))),
      ...(this.#workspace?.filesRead ?? []).map((path) => dirname(path.replace(/!\/.*/, ""))),
    ];
  }
}
