import { Notation } from "../explain/notation.js";
import type { Event } from "../explain/run.js";
import type { Confirmation } from "../report/results.js";
import { positionAt } from "../source/source-file.js";
import type { Outcome, Violation } from "../trials/outcome.js";
import type { MethodSymbol } from "../types/model/symbols.js";
import type { Sample } from "./samples.js";
import type { Replay } from "./unit-trials.js";

// Why a failure did not happen. Each reason says only what the solver's path and the run have shown.

export type Reason = Required<Pick<Confirmation, "cause" | "message">>;

const LIMITS: Readonly<Record<(Outcome & { kind: "exhausted" })["resource"], string>> = {
  steps: "loop iterations and calls",
  time: "time",
  memory: "memory",
  stack: "stack depth",
};
const MOST_NAMED = 3;

export function violationText({ kind, place, clause }: Violation): string {
  const at = place ?? clause;
  const isElsewhere = place && clause && (clause.line !== place.line || clause.path !== place.path);
  const required = isElsewhere ? `, required at ${clause.path}:${clause.line}` : "";
  return `${kind}${at ? ` at ${at.path}:${at.line}` : ""}${required}`;
}

export function reasonFor({ sample, outcome }: Replay): Reason {
  if (!outcome) {
    const message = sample?.obstacle
      ? `the inputs could not be built: ${sample.obstacle}`
      : "the solver gave no inputs that lead to it";
    return { cause: "inputs", message };
  }
  const doubt = sample && !sample.isExact ? " (the solver was not sure of them)" : "";
  switch (outcome.kind) {
    case "refused":
      return { cause: "refused", message: `the solver's inputs${doubt} were refused: ${outcome.reason}` };
    case "notExecutable":
      return { cause: "notExecutable", message: `the solver's inputs could not be checked: ${outcome.reason}` };
    case "exhausted":
      return { cause: "limit", message: `the run hit its limit on ${LIMITS[outcome.resource]}` };
    case "exited":
      return { cause: "limit", message: "the run ended the JVM" };
    case "violated":
      return {
        cause: "otherViolation",
        message: `another violation came first: ${violationText(outcome.violations[0])}`,
      };
    case "passed":
      return whyPassed(sample, outcome);
  }
}

function whyPassed(sample: Sample | undefined, { result, thrown }: Outcome & { kind: "passed" }): Reason {
  const ending = thrown ? `threw ${thrown}` : result ? `returned ${result}` : "ended";
  const run = `the run ${ending} with no violation`;
  const loops = loopsOn(sample?.events ?? []);
  const callees = calleesOn(sample?.events ?? []);
  const own = callees.filter(({ owner }) => owner.fromSource);
  // The library's contracts are close to its code, so they are the last to suspect.
  const suspects = own.length > 0 || loops.length > 0 ? own : callees;
  const allowances = [...loops, ...(suspects.length > 0 ? [contractsText(suspects)] : [])];
  const [gap] = sample?.gaps ?? [];
  const doubt = gap ?? (sample && !sample.isExact ? "the solver was not sure of its values" : undefined);
  const caveat = doubt ? ` (${doubt})` : "";
  if (allowances.length === 0) return { cause: gap ? "inputs" : "passed", message: `${run}${caveat}` };
  return { cause: loops.length > 0 ? "loop" : "callee", message: `${allowances.join(", and ")}, but ${run}${caveat}` };
}

/** The last loop on the path, at whose head the solver chose a state. */
function loopsOn(events: readonly Event[]): string[] {
  const last = events.findLast((event) => event.kind === "loop");
  if (last?.kind !== "loop" || (last.node.kind !== "loop" && last.node.kind !== "forEach")) return [];
  const notation = new Notation();
  const values = last.variables.slice(0, MOST_NAMED).map(({ name, value }) => `${name} = ${notation.text(value)}`);
  const state = `this state${values.length > 0 ? ` (${values.join(", ")})` : ""}`;
  const { span, spec } = last.node;
  const { line } = positionAt(span.file, span.start);
  return spec.invariants.length > 0
    ? [`the invariant of the loop at line ${line} admits ${state}`]
    : [`the loop at line ${line} has no invariant to rule out ${state}`];
}

/** The methods on the path that the proof knows only by their contracts, the latest first. */
function calleesOn(events: readonly Event[]): MethodSymbol[] {
  const called = events.flatMap((event) => {
    if (event.kind !== "code" && event.kind !== "effects") return [];
    return event.node.kind === "call" || event.node.kind === "new" ? event.node.method : [];
  });
  const isOpaque = ({ modifiers, owner, kind }: MethodSymbol): boolean =>
    !modifiers.has("inline") && !(kind === "constructor" && owner.qualifiedName === "java.lang.Object");
  return [...new Set(called.reverse())].filter(isOpaque);
}

function contractsText(methods: readonly MethodSymbol[]): string {
  const names = [...new Set(methods.map(({ name }) => `\`${name}\``))];
  const listed = [...names.slice(0, MOST_NAMED), ...(names.length > MOST_NAMED ? ["others"] : [])].join(" and ");
  return names.length === 1 ? `the contract of ${listed} allows this` : `the contracts of ${listed} allow this`;
}
