import type { CheckResult, VerifyResult } from "./report/results.js";
import { engineFor } from "./workspace/engine.js";
import type { Input } from "./workspace/inputs.js";
import type { CheckOptions, VerifyOptions } from "./workspace/options.js";
import { Workspace } from "./workspace/workspace.js";

export type { QueueOptions } from "./queue/options.js";
export { QueueError } from "./queue/queue-error.js";
export { type Audit, type AuditEntry, type AuditGroup, auditOf } from "./report/audit.js";
export type {
  Assumption,
  BrittleProof,
  CheckResult,
  Failure,
  Location,
  MethodProfile,
  MethodResult,
  Problem,
  Profile,
  SeededRun,
  Shard,
  Skipped,
  SplitResult,
  Stability,
  Undecided,
  VerifyResult,
} from "./report/results.js";
export type { Feasibility } from "./workspace/feasibility-points.js";
export { type Input, InputError } from "./workspace/inputs.js";
export type { CheckOptions, Progress, VerifyOptions } from "./workspace/options.js";

// The phases are imported on demand: a cached run needs none, and otherwise the solver loads while they do.

/** Parses and type-checks, JML's and Ptolemy's static rules included. Rejects with `InputError` if a path cannot be read. */
export async function check(inputs: readonly Input[], options: CheckOptions = {}): Promise<CheckResult> {
  const [{ analyse }, { problemOf }] = await Promise.all([
    import("./workspace/analysis.js"),
    import("./workspace/locations.js"),
  ]);
  const { diagnostics, contracts } = analyse(inputs, options);
  return { ok: contracts !== undefined, problems: diagnostics.map(problemOf) };
}

/** Checks, then proves each method against its contract. Rejects with `InputError` if a path cannot be read. */
export async function verify(inputs: readonly Input[], options: VerifyOptions = {}): Promise<VerifyResult> {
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
