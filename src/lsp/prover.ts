import { basename } from "node:path";
import type { Connection, WorkDoneProgressServerReporter } from "vscode-languageserver";
import { MemoryStore } from "../cache/store.js";
import { engineFor } from "../workspace/engine.js";
import type { EngineOptions, Progress } from "../workspace/options.js";
import { Workspace } from "../workspace/workspace.js";
import type { Board } from "./board.js";
import type { Report } from "./report.js";

/** Runs the proofs of one document at a time, and puts each result on the board as it comes. */
export class Prover {
  #workspace: Promise<Workspace> | undefined;
  /** For each open document, its methods' texts as they were last proved. Those that differ go first. */
  readonly #texts = new Map<string, Map<string, string>>();

  constructor(
    private readonly connection: Connection,
    private readonly board: Board,
    private readonly options: EngineOptions,
  ) {}

  /** Rejects if there is no solver, and looks for one again the next time. */
  workspace(): Promise<Workspace> {
    this.#workspace ??= this.#open().catch((cause: unknown) => {
      this.#workspace = undefined;
      throw cause;
    });
    return this.#workspace;
  }

  /** The report has been checked. Never rejects. The user may abort `run` from the progress bar. */
  async prove(report: Report, run: AbortController): Promise<void> {
    const { snapshot } = report;
    const { signal } = run;
    const texts = this.#texts.get(snapshot.uri) ?? new Map<string, string>();
    this.#texts.set(snapshot.uri, texts);
    const bar = this.#progressBar(report, run);
    let hasShownEdit = false;
    const onProgress = ({ done, total, method, result, isEdited }: Progress): void => {
      if (!result || signal.aborted) return;
      report.add(result);
      if (isEdited && !hasShownEdit) this.board.show(report);
      else this.board.showSoon(report);
      hasShownEdit ||= isEdited === true;
      void bar.then((each) => each?.report((100 * done) / total, `${done}/${total} ${method}`));
    };
    const stop = (): void => {
      report.stage = "unproved";
      this.board.show(report);
    };
    signal.addEventListener("abort", stop);
    try {
      report.start();
      this.board.show(report);
      const workspace = await this.workspace();
      const options = { ...snapshot.options, signal, onProgress };
      const { problems, methods } = await workspace.verifyAnalysed(snapshot.analysis(), options, texts);
      signal.throwIfAborted();
      report.finish(problems);
      const present = new Set(methods.map(({ signature }) => signature));
      for (const signature of texts.keys()) if (!present.has(signature)) texts.delete(signature);
    } catch (cause) {
      if (signal.aborted) return;
      if (process.env.ALMAGEST_DEBUG) console.error(cause);
      report.stage = "unproved";
      report.fault = cause instanceof Error ? cause.message : String(cause);
    } finally {
      signal.removeEventListener("abort", stop);
      // Other methods may still be at work after a fault.
      run.abort();
      void bar.then((each) => each?.done());
    }
    this.board.show(report);
  }

  forget(uri: string): void {
    this.#texts.delete(uri);
  }

  async close(): Promise<void> {
    await (await this.#workspace?.catch(() => undefined))?.close();
  }

  async #open(): Promise<Workspace> {
    const engine = await engineFor(this.options);
    const workspace = new Workspace({ ...engine, store: engine.store ?? new MemoryStore() });
    await workspace.warmUp();
    return workspace;
  }

  /** No proof waits for the client to grant it. */
  async #progressBar({ snapshot }: Report, run: AbortController): Promise<WorkDoneProgressServerReporter | undefined> {
    try {
      const bar = await this.connection.window.createWorkDoneProgress();
      bar.token.onCancellationRequested(() => run.abort());
      bar.begin(`Verifying ${basename(snapshot.file.path)}`, 0, undefined, true);
      return bar;
    } catch {
      return undefined;
    }
  }
}
