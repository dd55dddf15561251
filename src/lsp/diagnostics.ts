import { basename } from "node:path";
import {
  type Diagnostic,
  type DiagnosticRelatedInformation,
  DiagnosticSeverity,
  type Range,
} from "vscode-languageserver";
import { type Finding, findingsIn, titleOf, valuesText } from "../report/findings.js";
import type { Location, Problem, Step } from "../report/results.js";
import { problemOf } from "../workspace/locations.js";
import type { Documents } from "./documents.js";
import type { Method } from "./methods.js";
import { usesPtolemy } from "./outline.js";
import { rangeOfLocation } from "./positions.js";
import type { Report } from "./report.js";
import type { Snapshot } from "./snapshot.js";

const SOURCE = "almagest";
const TOP: Range = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };
/** Of a longer path, the middle is left out. */
const FIRST_STEPS = 10;
const LAST_STEPS = 40;
const MOST_ERRORS_ELSEWHERE = 10;

/** Turns what was found of one snapshot into the protocol's diagnostics. */
export class Diagnostics {
  constructor(
    private readonly snapshot: Snapshot,
    private readonly documents: Documents,
  ) {}

  /** Errors in other files keep this one from being proved, so it gets one notice of them. */
  ofProblems(problems: readonly Problem[]): Diagnostic[] {
    const own = problems.filter(({ location }) => this.#isOwn(location)).map((each) => this.ofProblem(each));
    const elsewhere = problems.filter(({ location, severity }) => severity === "error" && !this.#isOwn(location));
    const [first] = elsewhere;
    if (!first) return own;
    const notice: Diagnostic = {
      range: TOP,
      severity: DiagnosticSeverity.Warning,
      source: SOURCE,
      code: "ErrorElsewhere",
      message: blockedBy(first),
      relatedInformation: this.#related(elsewhere.slice(0, MOST_ERRORS_ELSEWHERE)),
    };
    return [...own, notice];
  }

  ofProblem({ severity, location, message, hint, related, comparison = [] }: Problem): Diagnostic {
    const sides = comparison.map(({ title, text }) => `${title}: ${text || "(nothing)"}`);
    return {
      range: rangeOfLocation(location),
      severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
      source: SOURCE,
      message: [message, ...sides, ...(hint ? [hint] : [])].join("\n"),
      ...(related.length > 0 && { relatedInformation: this.#related(related) }),
    };
  }

  ofProofs(report: Report): Diagnostic[] {
    const found = (report.hasResults ? report.methods() : []).flatMap((method) =>
      report
        .resultsOf(method)
        .flatMap(findingsIn)
        .map((finding) => this.ofFinding(finding, method)),
    );
    if (!report.fault) return found;
    const message = `not verified: ${report.fault}`;
    return [...found, { range: TOP, severity: DiagnosticSeverity.Error, source: SOURCE, code: "NoProver", message }];
  }

  /** One in another file, such as an inherited body's, is shown at its clause or else at the method's name. */
  ofFinding({ status, kind, message, location, related, notes, advice, failure }: Finding, method: Method): Diagnostic {
    const shownAt = [location, failure?.clause].find((each) => each && this.#isOwn(each));
    const { inputs = [], inputsConfirmed, trace = [], clause, falseParts = [] } = failure ?? {};
    const example = `${inputsConfirmed ? "counterexample" : "unconfirmed counterexample"}: ${valuesText(inputs)}`;
    const heading = status === "failed" ? message : `undecided: ${message}`;
    return {
      range: shownAt ? rangeOfLocation(shownAt) : method.nameRange,
      severity: status === "failed" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
      source: SOURCE,
      code: kind,
      message: [heading, ...(inputs.length > 0 ? [example] : []), ...notes, ...advice].join("\n"),
      relatedInformation: this.#related([
        ...(shownAt === location ? [] : [{ message: "found here", location }]),
        // A terminal shows the false parts in the clause's place.
        ...(clause && falseParts.length > 0 ? [{ message: "required here", location: clause }] : []),
        ...related,
        ...stepsOf(trace),
      ]),
    };
  }

  #isOwn({ path }: Location): boolean {
    return this.snapshot.isOwn(path);
  }

  /** A place in a jar has no URI, and is named in the message. */
  #related(places: Problem["related"]): DiagnosticRelatedInformation[] {
    return places.map(({ message, location }) => {
      const uri = this.documents.uriOf(location.path, this.snapshot);
      return uri
        ? { message, location: { uri, range: rangeOfLocation(location) } }
        : {
            message: `${message} (${location.path}:${location.line})`,
            location: { uri: this.snapshot.uri, range: TOP },
          };
    });
  }
}

export function blockedBy({ location, message }: Problem): string {
  return `not verified, for an error at ${basename(location.path)}:${location.line}: ${message}`;
}

function stepsOf(trace: readonly Step[]): Problem["related"] {
  const steps = trace.map((step, i) => ({
    message: `step ${i + 1}, ${titleOf(step)}${step.values.length > 0 ? `: ${valuesText(step.values)}` : ""}`,
    location: step.location,
  }));
  return steps.filter((_, i) => i < FIRST_STEPS || i >= steps.length - LAST_STEPS);
}

/**
 * Leaves out the errors that remain when the JML is not read, which a Java server reports too. No such server can read
 * Ptolemy, so a file that has any keeps them all.
 */
export function withoutJavaErrors(problems: readonly Problem[], snapshot: Snapshot): readonly Problem[] {
  if (problems.every(({ severity }) => severity !== "error") || usesPtolemy(snapshot.tree())) return problems;
  const placeOf = ({ location: { path, line, column } }: Problem): string => `${path}:${line}:${column}`;
  const inJava = new Set(snapshot.javaErrors().map(problemOf).map(placeOf));
  return problems.filter((problem) => problem.severity !== "error" || !inJava.has(placeOf(problem)));
}
