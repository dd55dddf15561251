import { flatInputs, Notation } from "../explain/notation.js";
import { distinctValues, readings } from "../explain/readings.js";
import { type Run, runOf } from "../explain/run.js";
import type { LowerOptions } from "../lower/core/lowering.js";
import type { Obligation } from "../lower/core/obligations.js";
import { Unsupported } from "../lower/core/unsupported.js";
import { isWithin } from "../lower/tracing/tracer.js";
import type { Lowered } from "../lower/units/start.js";
import type { Counterexample } from "../prove/outcome.js";
import type { Obstacle } from "../report/match-results.js";
import type { NamedValue } from "../report/results.js";
import type { Span } from "../source/source-file.js";
import { distinct } from "../workspace/findings.js";
import { locationOf } from "../workspace/locations.js";
import type { Verifier } from "../workspace/verifier.js";

export type Wording = Pick<Obstacle, "aspect" | "message">;

type Lower = (options: LowerOptions) => Lowered;

/** Proves the obligations of a comparison, and describes each that fails or stays open. */
export async function obstaclesTo(
  verifier: Verifier,
  lower: Lower,
  wordingOf: (obligation: Obligation) => Wording,
): Promise<Obstacle[]> {
  const { prover, options, limits } = verifier;
  try {
    const { program, obligations } = lower(options);
    if (obligations.length === 0) return [];
    const { failures, undecided } = await prover.prove(program, limits);
    const values = await valuesOf(verifier, lower, obligations, failures);
    const obstacles = obligations.flatMap((obligation, id): Obstacle[] => {
      const [failure, open] = [failures.find((each) => each.id === id), undecided.find((each) => each.id === id)];
      if (!failure && !open) return [];
      const { aspect, message } = wordingOf(obligation);
      const place = clauseAt(aspect === "definedness" ? obligation.span : obligation.clause);
      if (!failure || obligation.isLimit) {
        const doubt = `The solver could not rule this out (${open?.reason ?? "a limit of the verifier"}): ${message}`;
        return [{ verdict: "undecided", aspect, message: doubt, ...place }];
      }
      const counterexample = { values: values.get(id) ?? [], confirmed: failure.confirmed };
      return [{ verdict: "broken", aspect, message, ...place, counterexample }];
    });
    return distinct(obstacles, ({ message, clause }) => [message, clause]);
  } catch (problem) {
    limits.signal?.throwIfAborted();
    return [stoppedBy(problem)];
  }
}

export function clauseAt(span: Span | undefined): Pick<Obstacle, "clause"> {
  return span?.file.path && !span.file.isStock ? { clause: locationOf(span) } : {};
}

/** A symbol of one contract has no counterpart where the other is. */
export class NoCounterpart extends Error {}

/** What is known of a comparison that threw. */
export function stoppedBy(problem: unknown): Obstacle {
  const undecided = { verdict: "undecided", aspect: "contract" } as const;
  if (problem instanceof NoCounterpart) return { ...undecided, message: problem.message };
  if (problem instanceof Unsupported) {
    const message = `The contracts cannot be compared, as ${problem.construct} is not supported yet.`;
    return { ...undecided, message, ...clauseAt(problem.span) };
  }
  if (process.env.ALMAGEST_DEBUG) console.error(problem);
  return {
    ...undecided,
    aspect: "internal",
    message: `Internal error: ${problem instanceof Error ? problem.message : String(problem)}`,
  };
}

function clausesOf({ span, clause = span, cases = [] }: Obligation): Span[] {
  return [clause, ...cases.flat()];
}

/** By the id of the obligation. A failure stands whether or not it can be illustrated. */
async function valuesOf(
  { prover, options, limits }: Verifier,
  lower: Lower,
  obligations: readonly Obligation[],
  failures: readonly Counterexample[],
): Promise<Map<number, NamedValue[]>> {
  if (failures.length === 0) return new Map();
  try {
    const traced = failures.flatMap(({ id }) => obligations[id] ?? []).flatMap(clausesOf);
    const { tracer, program } = lower({ ...options, traced });
    if (!tracer) return new Map();
    const examples = await prover.illustrate(program, { failures, wishes: tracer.wishes }, limits);
    return new Map(examples.map((each) => [each.id, valuesIn(runOf(tracer.points, each), obligations[each.id])]));
  } catch (problem) {
    if (process.env.ALMAGEST_DEBUG) console.error(problem);
    return new Map();
  }
}

/** The inputs, the outcome, and what the failing clause reads. */
function valuesIn({ inputs, events }: Run, obligation: Obligation | undefined): NamedValue[] {
  const notation = new Notation();
  const before = flatInputs(inputs);
  const clauses =
    obligation && /Postcondition|Implication|Undefined/.test(obligation.kind) ? clausesOf(obligation) : [];
  const outcome = events.flatMap((event): NamedValue[] => {
    if (event.kind === "throw") return [{ name: "thrown", value: notation.text(event.value) }];
    const isResult = event.kind === "code" && event.node.kind === "result";
    return isResult ? [{ name: "\\result", value: notation.text(event.value) }] : [];
  });
  const last = events.findLast(
    (event) => event.kind === "spec" && clauses.some((each) => isWithin(event.node.span, each)),
  );
  const known = new Set([...before, ...outcome].map(({ name }) => name));
  const read = last?.kind === "spec" ? readings(last.node, last.values, notation) : [];
  return distinctValues([...before, ...outcome, ...read.filter(({ name }) => !known.has(name))]);
}
