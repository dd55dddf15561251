import type { Range } from "vscode-languageserver";
import { findingsIn } from "../../report/findings.js";
import type { MethodResult } from "../../report/results.js";
import { once } from "../../types/once.js";
import { problemOf } from "../../workspace/locations.js";
import { Diagnostics } from "../diagnostics.js";
import type { Documents } from "../documents.js";
import type { Method } from "../methods.js";
import { overlap, rangeOfSpan } from "../positions.js";
import type { Prover } from "../prover.js";
import type { Report } from "../report.js";
import { FrameFixes } from "./frames.js";
import { handlerFixes } from "./handlers.js";
import { InferredFixes } from "./inferred.js";
import { remedyFix } from "./modifiers.js";
import type { Fix } from "./patches.js";

/** The fixes for one snapshot. */
export class QuickFixes {
  readonly inferred: InferredFixes;
  readonly #diagnostics: Diagnostics;
  readonly #handlers = once(() => handlerFixes(this.report.snapshot));
  readonly #frames = once(() => {
    const { snapshot } = this.report;
    const { contracts } = snapshot.analysis();
    return contracts && new FrameFixes(contracts, snapshot.options);
  });

  constructor(
    private readonly report: Report,
    documents: Documents,
    prover: Prover,
  ) {
    this.inferred = new InferredFixes(report, prover);
    this.#diagnostics = new Diagnostics(report.snapshot, documents);
  }

  async at(range: Range): Promise<Fix[]> {
    const ofMethods = await Promise.all(this.report.methods().map((method) => this.#ofMethod(method, range)));
    return [...this.#ofProblems(range), ...ofMethods.flat()];
  }

  /** The methods in the range whose proofs use invariants that are not written. */
  helpedAt(range: Range): MethodResult[] {
    return this.report
      .methods()
      .filter((method) => overlap(method.range, range))
      .flatMap((method) => this.report.resultsOf(method).slice(0, 1))
      .filter(({ verdict, inferred = [] }) => verdict === "verified" && inferred.length > 0);
  }

  #ofProblems(range: Range): Fix[] {
    const { snapshot } = this.report;
    const problems = snapshot
      .analysis()
      .diagnostics.filter(({ span }) => snapshot.isOwn(span.file.path))
      .map((problem) => ({ problem, diagnostic: this.#diagnostics.ofProblem(problemOf(problem)) }));
    const remedies = problems
      .filter(({ diagnostic }) => overlap(diagnostic.range, range))
      .flatMap(({ problem, diagnostic }) => {
        const fix = remedyFix(problem, snapshot.options);
        return fix ? { ...fix, diagnostic } : [];
      });
    const handlers = this.#handlers().flatMap(({ at, ...fix }) => {
      const place = rangeOfSpan(at);
      const { diagnostic } = problems.find((each) => overlap(each.diagnostic.range, place)) ?? {};
      return overlap(place, range) ? { ...fix, diagnostic } : [];
    });
    return [...remedies, ...handlers];
  }

  async #ofMethod(method: Method, range: Range): Promise<Fix[]> {
    const [unit] = method.units;
    const frames = this.#frames();
    if (unit?.kind !== "method" || !frames || unit.method.owner !== unit.owner) return [];
    const mending = this.report.resultsOf(method).flatMap((result) =>
      findingsIn(result).map(async (finding) => {
        const { failure } = finding;
        const diagnostic = this.#diagnostics.ofFinding(finding, method);
        if (!failure || !overlap(diagnostic.range, range)) return [];
        const framing = frames.mending(unit.method, failure);
        const fixes = framing.length > 0 ? framing : await this.inferred.preconditions(unit.method, result, failure);
        return fixes.map((fix) => ({ ...fix, diagnostic }));
      }),
    );
    return [
      ...(await Promise.all(mending)).flat(),
      ...(overlap(method.nameRange, range) ? frames.missing(unit.method) : []),
    ];
  }
}
