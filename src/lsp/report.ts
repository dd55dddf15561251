import type { MethodResult, Problem } from "../report/results.js";
import { once } from "../types/once.js";
import { problemOf } from "../workspace/locations.js";
import { keyOf, type Method, methodsIn, type Status } from "./methods.js";
import type { Snapshot } from "./snapshot.js";

/** What has been found of one snapshot. It is dropped with the snapshot, so nothing in it is ever out of date. */
export class Report {
  /** Absent until the snapshot has been checked. */
  problems: readonly Problem[] | undefined;
  stage: "unproved" | "running" | "proved" = "unproved";
  /** Why the last run could not go on. */
  fault: string | undefined;
  readonly methods = once(() => methodsIn(this.snapshot));
  readonly #results = new Map<string, MethodResult[]>();
  readonly #ending = new AbortController();

  constructor(readonly snapshot: Snapshot) {}

  /** Aborted when the snapshot is no longer current. */
  get signal(): AbortSignal {
    return this.#ending.signal;
  }

  get errors(): Problem[] {
    return this.problems?.filter(({ severity }) => severity === "error") ?? [];
  }

  get hasResults(): boolean {
    return this.#results.size > 0;
  }

  check(): void {
    this.problems ??= this.snapshot.analysis().diagnostics.map(problemOf);
  }

  start(): void {
    this.stage = "running";
    this.fault = undefined;
    this.#results.clear();
  }

  add(result: MethodResult): void {
    this.#results.set(keyOf(result), [...(this.#results.get(keyOf(result)) ?? []), result]);
  }

  finish(problems: readonly Problem[]): void {
    this.stage = "proved";
    this.problems = problems;
    // A proof may be the first to read a `.jml` file, and an error there voids them all.
    if (this.errors.length > 0) this.#results.clear();
  }

  end(): void {
    this.#ending.abort();
  }

  resultsOf({ key }: Method): readonly MethodResult[] {
    return this.#results.get(key) ?? [];
  }

  statusOf(method: Method): Status {
    if (method.isSkipped) return "skipped";
    const verdicts = this.resultsOf(method).map(({ verdict }) => verdict);
    if (verdicts.includes("failed")) return "failed";
    if (verdicts.length === method.units.length) return verdicts.includes("undecided") ? "undecided" : "verified";
    if (this.fault) return "undecided";
    return this.stage === "running" ? "running" : "stale";
  }
}
