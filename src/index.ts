import { availableParallelism } from "node:os";
import { strictly } from "./report/audit.js";
import type { CheckResult, VerifyResult } from "./report/results.js";
import type { Input } from "./workspace/inputs.js";
import type { CheckOptions, VerifyOptions } from "./workspace/options.js";

export { type Audit, type AuditEntry, type AuditGroup, auditOf } from "./report/audit.js";
export type {
  Assumption,
  CheckResult,
  Failure,
  Location,
  MethodResult,
  Problem,
  Skipped,
  SplitResult,
  Undecided,
  VerifyResult,
} from "./report/results.js";
export type { Feasibility } from "./workspace/feasibility-points.js";
export { type Input, InputError } from "./workspace/inputs.js";
export type { CheckOptions, Progress, VerifyOptions } from "./workspace/options.js";

// The phases are imported on demand, so that the solver loads while they do.

async function analyse(inputs: readonly Input[], options: CheckOptions) {
  const [analysis, { problemOf }] = await Promise.all([
    import("./workspace/analysis.js"),
    import("./workspace/locations.js"),
  ]);
  const { diagnostics, contracts, dependencies, lateErrors } = analysis.analyse(inputs, options);
  return {
    problems: diagnostics.map(problemOf),
    contracts,
    dependencies,
    lateProblems: () => lateErrors?.().map(problemOf) ?? [],
  };
}

/** Parses and type-checks, JML's and Ptolemy's static rules included. Rejects with `InputError` if a path cannot be read. */
export async function check(inputs: readonly Input[], options: CheckOptions = {}): Promise<CheckResult> {
  const { problems, contracts } = await analyse(inputs, options);
  return { ok: contracts !== undefined, problems };
}

/** Checks, then proves each method against its contract. Rejects with `InputError` if a path cannot be read. */
export async function verify(inputs: readonly Input[], options: VerifyOptions = {}): Promise<VerifyResult> {
  const { signal, jobs = availableParallelism() } = options;
  if (!Number.isInteger(jobs) || jobs < 1) throw new RangeError(`jobs must be a positive integer, not ${jobs}`);
  signal?.throwIfAborted();
  const prover = (await import("./prove/prover.js")).createProver({ jobs, signal });
  try {
    const { problems, contracts, dependencies, lateProblems } = await analyse(inputs, options);
    if (!contracts) return { ok: false, problems, methods: [], assumptions: [] };
    const { verifyProgram } = await import("./workspace/verification.js");
    const { methods, assumptions, warnings } = await verifyProgram(contracts, prover, jobs, options, dependencies);
    const late = lateProblems();
    if (late.length > 0) return { ok: false, problems: [...problems, ...late], methods: [], assumptions: [] };
    const ok = methods.every((method) => method.verdict === "verified");
    const result = { ok, problems: [...problems, ...warnings], methods, assumptions };
    return options.strict ? strictly(result) : result;
  } finally {
    await prover.close();
  }
}
