import { digest } from "../common/digest.js";
import { fingerprint } from "../ivl/fingerprint.js";
import type { Backend, Job, JobResult } from "../prove/job.js";
import { readOutcome, writeOutcome } from "../prove/outcome-text.js";
import type { Store } from "./store.js";

const NO_COST = { queries: 0, effort: 0, milliseconds: 0, reusedChecks: 0 };

/**
 * The digest of all that a repeatable result depends on. An intermediate program holds every contract, axiom, class
 * relation and option that its proof reads, and no position, so nothing else need be tracked.
 */
export function jobKey({ program, limits, illustration }: Job, engine: string): string {
  const { workSeconds, isQuick, search, seed, onlyMatches } = limits;
  const failures = illustration?.failures.map(({ id, confirmed }) => [id, confirmed]);
  const request = JSON.stringify([
    "job",
    engine,
    workSeconds,
    isQuick,
    search,
    seed,
    onlyMatches,
    failures,
    illustration?.wishes,
  ]);
  return digest(request + fingerprint(program));
}

export function replayed(outcomeText: string): JobResult {
  return { outcome: readOutcome(outcomeText), isRepeatable: true, cost: NO_COST };
}

/** Replays a job that has been done, and gives an edited procedure the checks that its last version proved. */
export function cachedBackend(backend: Backend, store: Store, engine: string): Backend {
  const perform = async (job: Job): Promise<JobResult> => {
    // Whoever asks to see the queries wants them made.
    if (job.limits.onQuery) return backend.perform(job);
    const key = jobKey(job, engine);
    const known = store.get(key);
    if (known !== undefined) return replayed(known);
    const { lineage, seed } = job.limits;
    const recordKey = lineage && digest(JSON.stringify(["checks", engine, lineage, seed]));
    const record = recordKey && store.get(recordKey);
    const result = await backend.perform(recordKey ? { ...job, earlier: record ? JSON.parse(record) : "none" } : job);
    if (result.isRepeatable) store.put(key, writeOutcome(result.outcome));
    if (recordKey && result.checks) store.put(recordKey, JSON.stringify(result.checks));
    return result;
  };
  return {
    get width() {
      return backend.width;
    },
    perform,
    close: () => backend.close(),
  };
}
