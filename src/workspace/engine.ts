import { availableParallelism } from "node:os";
import { cacheFolder, DiskStore } from "../cache/disk-store.js";
import type { Store } from "../cache/store.js";
import { BUILD_ID } from "../common/build-id.js";
import type { Backend } from "../prove/job.js";
import type { EngineOptions } from "./options.js";

/** The solvers and the cache that options name. Making one starts nothing. */
export interface Engine {
  /** Engines with the same identity give the same repeatable results. */
  readonly identity: string;
  readonly store?: Store;
  start(): Promise<Backend>;
}

export async function engineFor(options: EngineOptions): Promise<Engine> {
  const { jobs = availableParallelism(), cache = cacheFolder(process.env) } = options;
  if (!Number.isInteger(jobs) || jobs < 1) throw new RangeError(`jobs must be a positive integer, not ${jobs}`);
  return {
    identity: BUILD_ID,
    store: cache ? new DiskStore(cache) : undefined,
    async start() {
      const [{ localBackend }, { embeddedSolver }] = await Promise.all([
        import("../prove/local-backend.js"),
        import("../prove/z3-worker.js"),
      ]);
      return localBackend(embeddedSolver, jobs);
    },
  };
}
