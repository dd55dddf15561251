import type { ExploreResult } from "./report/explore-results.js";
import type { InferResult } from "./report/infer-results.js";
import type { CompatibilityResult, MatchResult } from "./report/match-results.js";
import type { CheckResult, VerifyResult } from "./report/results.js";
import type { TestResult } from "./report/test-results.js";
import type { CompileOptions, CompileResult, RunOptions, RunResult } from "./workspace/compiling/options.js";
import type { DocOptions, DocResult } from "./workspace/documenting/options.js";
import type { ExploreOptions } from "./workspace/exploring/options.js";
import type { InferOptions } from "./workspace/inferring/options.js";
import type { Input } from "./workspace/inputs.js";
import type { CompatibilityOptions, MatchOptions } from "./workspace/matching/options.js";
import type { CheckOptions, VerifyOptions } from "./workspace/options.js";
import type { ProveOptions, ProveResult } from "./workspace/proofs/options.js";
import type { TestOptions } from "./workspace/testing/options.js";
import { verifyOnce } from "./workspace/workspace.js";

export { OutputError } from "./common/output-error.js";
export { JdkError } from "./jvm/jdk-error.js";
export type { QueueOptions } from "./queue/options.js";
export { QueueError } from "./queue/queue-error.js";
export { type Audit, type AuditEntry, type AuditGroup, auditOf } from "./report/audit.js";
export type {
  ExploredFailure,
  ExploreFigures,
  ExploreGap,
  ExploreResult,
  Schedule,
  ScheduleMove,
  ScheduleRow,
} from "./report/explore-results.js";
export type { InferResult, InferredMethod, SuggestedPrecondition } from "./report/infer-results.js";
export type {
  Aspect,
  Candidate,
  Change,
  Client,
  CompatibilityResult,
  MatchKind,
  MatchResult,
  Obstacle,
  QueryResult,
} from "./report/match-results.js";
export type {
  Assumption,
  BrittleProof,
  CheckResult,
  Confirmation,
  Failure,
  InferredLoop,
  Location,
  MethodProfile,
  MethodResult,
  Problem,
  Profile,
  Remedy,
  SeededRun,
  Shard,
  Skipped,
  SplitResult,
  Stability,
  Undecided,
  VerifyResult,
} from "./report/results.js";
export type { TestedMethod, TestFailure, TestResult, TrialCounts } from "./report/test-results.js";
export type { CompileOptions, CompileResult, RunOptions, RunResult } from "./workspace/compiling/options.js";
export type { DocOptions, DocResult } from "./workspace/documenting/options.js";
export type { ExploreOptions, Reduction } from "./workspace/exploring/options.js";
export type { Feasibility } from "./workspace/feasibility-points.js";
export type { InferOptions } from "./workspace/inferring/options.js";
export { type Input, InputError } from "./workspace/inputs.js";
export type { CompatibilityOptions, MatchOptions } from "./workspace/matching/options.js";
export type { CheckOptions, Progress, VerifyOptions } from "./workspace/options.js";
export type { CoqGoal, ProveOptions, ProveResult } from "./workspace/proofs/options.js";
export type { TestOptions } from "./workspace/testing/options.js";

// The phases are imported on demand: a cached run needs none, and otherwise the solver loads while they do.

/** Parses and type-checks, JML's and Ptolemy's static rules included. Rejects with `InputError` if a path cannot be read. */
export async function check(inputs: readonly Input[], options: CheckOptions = {}): Promise<CheckResult> {
  return (await import("./workspace/checking.js")).checkInputs(inputs, options);
}

/** Checks, then proves each method against its contract. Rejects with `InputError` if a path cannot be read. */
export async function verify(inputs: readonly Input[], options: VerifyOptions = {}): Promise<VerifyResult> {
  return verifyOnce(inputs, options);
}

/**
 * Compiles with run-time checks, by the JDK that `JAVA_HOME` or `PATH` leads to. Rejects with `JdkError` if there is
 * none, with `InputError` if a path cannot be read, and with `OutputError` if a file cannot be written.
 */
export async function compile(inputs: readonly Input[], options: CompileOptions = {}): Promise<CompileResult> {
  return (await import("./workspace/compiling/commands.js")).compileInputs(inputs, options);
}

/** Compiles as `compile` does, into a temporary folder, and runs the program. Aborting `signal` kills it. */
export async function run(inputs: readonly Input[], options: RunOptions = {}): Promise<RunResult> {
  return (await import("./workspace/compiling/commands.js")).runInputs(inputs, options);
}

/**
 * Finds the loop invariants and variants that each method's proof needs, and suggests frames and preconditions.
 * With `write`, rejects with `OutputError` if a file cannot be changed.
 */
export async function infer(inputs: readonly Input[], options: InferOptions = {}): Promise<InferResult> {
  return (await import("./workspace/inferring/infer-inputs.js")).inferInputs(inputs, options);
}

/**
 * Verifies, and writes each obligation that stays open as a Coq goal, with a file for its proof. Rejects with
 * `InputError` if a path or the proof folder cannot be read, and with `OutputError` if a file cannot be written.
 */
export async function prove(inputs: readonly Input[], options: ProveOptions = {}): Promise<ProveResult> {
  return (await import("./workspace/proofs/prove-inputs.js")).proveInputs(inputs, options);
}

/**
 * Writes HTML pages with each type's Javadoc, contracts and proofs. Rejects with `InputError` if a path cannot be read
 * or has no type to show, and with `OutputError` if a page cannot be written or would replace a file of the user's.
 */
export async function doc(inputs: readonly Input[], options: DocOptions = {}): Promise<DocResult> {
  return (await import("./workspace/documenting/document-inputs.js")).documentInputs(inputs, options);
}

/** Runs each method on generated inputs in a child JVM, with its contract as the oracle. Rejects as `compile` does. */
export async function test(inputs: readonly Input[], options: TestOptions = {}): Promise<TestResult> {
  return (await import("./workspace/testing/test-inputs.js")).testInputs(inputs, options);
}

/**
 * Finds the methods of `options.in`, or of the JDK, whose contracts fit those in `queries`. Rejects with `InputError`
 * if a path cannot be read, or if `queries` has no method with a contract.
 */
export async function match(queries: readonly Input[], options: MatchOptions): Promise<MatchResult> {
  return (await import("./workspace/matching/match-inputs.js")).matchInputs(queries, options);
}

/**
 * Tells whether every client that was proved against the contracts of `older` holds against those of `newer`. Rejects
 * with `InputError` if a path cannot be read, or if `older` has no type that a client can see.
 */
export async function compatible(
  older: readonly Input[],
  newer: readonly Input[],
  options: CompatibilityOptions = {},
): Promise<CompatibilityResult> {
  return (await import("./workspace/matching/compare-inputs.js")).compareInputs(older, newer, options);
}

/**
 * Runs `main` under every schedule of its threads. Rejects with `InputError` if a path cannot be read, there is no
 * `main`, or the schedule to replay does not fit, and with `OutputError` if a schedule cannot be saved.
 */
export async function explore(inputs: readonly Input[], options: ExploreOptions = {}): Promise<ExploreResult> {
  return (await import("./workspace/exploring/explore-inputs.js")).exploreInputs(inputs, options);
}
