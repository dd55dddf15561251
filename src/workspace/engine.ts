import { availableParallelism } from "node:os";
import { cacheFolder, DiskStore } from "../cache/disk-store.js";
import type { Store } from "../cache/store.js";
import { BUILD_ID } from "../common/build-id.js";
import type { Backend } from "../prove/job.js";
import type { SolverProgram } from "../prove/process-solver.js";
import type { Solver } from "../prove/solver.js";
import type { EngineOptions, VerifyOptions } from "./options.js";

/** The solvers and the cache that options name. Making one starts no solver. */
export interface Engine {
  /** Engines with the same identity give the same repeatable results. */
  readonly identity: string;
  readonly solver: string;
  readonly store?: Store;
  start(): Promise<Backend>;
}

export async function engineFor(options: EngineOptions & Pick<VerifyOptions, "signal">): Promise<Engine> {
  const { jobs = availableParallelism(), cache = cacheFolder(process.env) } = options;
  if (!Number.isInteger(jobs) || jobs < 1) throw new RangeError(`jobs must be a positive integer, not ${jobs}`);
  const store = cache ? new DiskStore(cache) : undefined;
  if (options.queue !== undefined) {
    const { queueEngine } = await import("../queue/queue-engine.js");
    return { ...(await queueEngine(options.queue, options)), store };
  }
  const isNative = options.solverPath || (options.solver ?? "embedded") !== "embedded";
  const native = isNative ? await (await import("./native-solver.js")).findSolver(options) : undefined;
  return {
    identity: native ? `${BUILD_ID} ${native.name} ${native.version}` : BUILD_ID,
    solver: native?.name ?? "embedded",
    store,
    async start() {
      const [{ localBackend }, startSolver] = await Promise.all([
        import("../prove/local-backend.js"),
        starterOf(native),
      ]);
      return localBackend(startSolver, jobs);
    },
  };
}

async function starterOf(program: SolverProgram | undefined): Promise<() => Solver> {
  if (!program) return (await import("../prove/z3-worker.js")).embeddedSolver;
  const { ProcessSolver } = await import("../prove/process-solver.js");
  return () => new ProcessSolver(program);
}
