import { type Run, RunCache } from "../cache/run-cache.js";
import type { Backend } from "../prove/job.js";
import { watchingForOutage } from "../queue/outage.js";
import { strictly } from "../report/audit.js";
import type { InferResult } from "../report/infer-results.js";
import type { VerifyResult } from "../report/results.js";
import type { Analysis, Reading } from "./analysis.js";
import { type Engine, engineFor } from "./engine.js";
import type { InferOptions } from "./inferring/options.js";
import { hasBoogie, type Input, readInputs } from "./inputs.js";
import type { VerifyOptions } from "./options.js";
import { Profiler } from "./profile.js";
import { openProofFolder } from "./proof-folder.js";

/** Most proofs of one method take less. */
const HEAD_START_MILLISECONDS = 500;

/** Verifies, any number of times, on solvers that it starts at the first need and keeps until it is closed. */
export class Workspace {
  readonly #engine: Engine;
  /** A digest of each unit's text as it was last verified, by its signature. */
  readonly #texts = new Map<string, string>();
  #backend: Promise<Backend> | undefined;

  readonly #staysWarm: boolean;
  /** The files that the last run found or was given. Known only where there is a cache. */
  filesRead: readonly string[] = [];

  /** One that `staysWarm` runs the phases even for a cached result, so that they are ready for the next edit. */
  constructor(engine: Engine, { staysWarm = false } = {}) {
    this.#staysWarm = staysWarm;
    this.#engine = engine;
  }

  /** Aborting `options.signal` ends this run at its next query, and leaves the solvers running. */
  async verify(inputs: readonly Input[], options: VerifyOptions = {}): Promise<VerifyResult> {
    options.signal?.throwIfAborted();
    if (options.junit !== undefined && !options.confirm) throw new RangeError("junit needs confirm");
    const profiler = new Profiler();
    const { identity, store } = this.#engine;
    const given = readInputs(inputs, options.encoding);
    const proofFolder = await openProofFolder(inputs, options);
    const means = proofFolder ? `${identity} ${proofFolder.digest}` : identity;
    const cache = store && !options.onQuery ? new RunCache(store, means, inputs, given, options) : undefined;
    let run = this.#staysWarm ? undefined : cache?.recall();
    profiler.endPhase("read");
    if (run) replay(run, options);
    else {
      // The solver loads while the phases do.
      const started = await this.warmUp();
      const { backend, signal } = options.queue
        ? watchingForOutage(started, options.signal)
        : { backend: started, signal: options.signal };
      const { runPhases } = await import("./phases.js");
      profiler.endPhase("load");
      const reading = { given, watch: cache?.watch };
      const fresh = await runPhases(
        inputs,
        { ...options, signal },
        {
          engine: this.#engine,
          backend,
          reading,
          profiler,
          texts: this.#texts,
          proofFolder,
        },
      );
      signal?.throwIfAborted();
      if (fresh.isRepeatable) cache?.remember(fresh.run);
      this.filesRead = cache?.filesRead ?? [];
      run = fresh.run;
    }
    const hasError = run.result.problems.some(({ severity }) => severity === "error");
    let result = options.strict && !hasError ? strictly(run.result) : run.result;
    // Never from the cache: what a program does depends on the JDK and on the world.
    if (options.confirm && !hasBoogie(inputs) && result.methods.some(({ failures }) => failures.length > 0)) {
      const { withConfirmations } = await import("./confirming.js");
      result = await withConfirmations(result, inputs, options, {
        engine: this.#engine,
        backend: await this.warmUp(),
        given,
      });
      profiler.endPhase("confirm");
    }
    return options.profile ? { ...result, profile: profiler.profile() } : result;
  }

  /**
   * For a caller that has checked the program itself, as an editor does at each key. `texts` takes the place of the
   * workspace's own record of what was last verified.
   */
  async verifyAnalysed(analysis: Analysis, options: VerifyOptions, texts: Map<string, string>): Promise<VerifyResult> {
    const [backend, { runPhases }] = await Promise.all([this.warmUp(), import("./phases.js")]);
    options.signal?.throwIfAborted();
    const means = {
      engine: this.#engine,
      backend,
      analysis,
      headStart: HEAD_START_MILLISECONDS,
      profiler: new Profiler(),
      texts,
      proofFolder: await openProofFolder(analysis.units?.slice(0, 1).map(({ file }) => file) ?? [], options),
    };
    const { run } = await runPhases([], options, means);
    options.signal?.throwIfAborted();
    return run.result;
  }

  async infer(inputs: readonly Input[], options: InferOptions, reading?: Reading): Promise<InferResult> {
    const { inferInputs } = await import("./inferring/infer-inputs.js");
    // The solvers are only lent.
    const start = async (): Promise<Backend> => {
      const backend = await this.warmUp();
      return { width: backend.width, perform: (job) => backend.perform(job), close: async () => {} };
    };
    return inferInputs(inputs, options, { engine: { ...this.#engine, start }, reading });
  }

  warmUp(): Promise<Backend> {
    this.#backend ??= this.#engine.start();
    return this.#backend;
  }

  async close(): Promise<void> {
    // Whoever needed the backend has had the error of its start.
    const backend = await this.#backend?.catch(() => undefined);
    await backend?.close();
  }
}

/** Verifies on solvers that are ended afterwards. */
export async function verifyOnce(inputs: readonly Input[], options: VerifyOptions): Promise<VerifyResult> {
  const workspace = new Workspace(await engineFor(options));
  const close = (): Promise<void> => workspace.close();
  options.signal?.addEventListener("abort", close);
  try {
    return await workspace.verify(inputs, options);
  } finally {
    options.signal?.removeEventListener("abort", close);
    await close();
  }
}

/** Tells the listeners what the run told them when it was made. */
function replay({ result: { methods }, skipped }: Run, { onSkipped, onProgress }: VerifyOptions): void {
  for (const method of skipped) onSkipped?.(method);
  for (const [i, result] of methods.entries())
    onProgress?.({ done: i + 1, total: methods.length, method: result.signature, result, isEdited: false });
}
