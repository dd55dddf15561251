import type { Goal, Segment } from "../ivl/block-equations.js";
import type { Program } from "../ivl/language.js";
import { type Attempt, BASE_OPTIONS } from "./attempts.js";
import type { TraceStep } from "./outcome.js";
import { type Features, type Query, QueryBuilder } from "./query.js";
import { type Solver, TIME_LIMIT_REACHED } from "./solver.js";
import { type Expression, info, readResponses, readValue } from "./solver-output.js";
import type { SolverRequest } from "./z3-worker.js";

export type Verdict =
  | { readonly kind: "proved" }
  /**
   * A `confirmed` model satisfies the query. A `candidate` satisfies it but for quantifiers. A `hint` may also be
   * wrong about arithmetic, and says only which goal to look at.
   */
  | { readonly kind: "confirmed" | "candidate" | "hint"; readonly goal: Goal; readonly trace: readonly TraceStep[] }
  | { readonly kind: "unknown"; readonly reason: string };

export interface Answer {
  readonly verdict: Verdict;
  readonly features: Features;
  readonly effort: number;
}

/** What the strategy needs of a solver. */
export interface Oracle {
  ask(goals: readonly Goal[], attempt: Attempt): Promise<Answer>;
  readonly outOfTime: boolean;
}

export const BUDGET_SPENT = "the solver's resource budget ran out";

/** A query that runs this much slower than usual has hung, in a part of Z3 that does not count its work. */
const HANG_MILLISECONDS = 5000;
const HANG_RESOURCES_PER_MILLISECOND = 100;

class SolverLost extends Error {}

/** Puts one procedure's queries to a solver, within a limit on the time that they take together. */
export class Session implements Oracle {
  readonly #solver: Solver;
  readonly #queries: QueryBuilder;
  #millisecondsLeft: number;

  constructor(program: Program, solver: Solver, timeoutSeconds: number) {
    this.#solver = solver;
    this.#queries = new QueryBuilder(program);
    this.#millisecondsLeft = timeoutSeconds * 1000;
  }

  get outOfTime(): boolean {
    return this.#millisecondsLeft <= 0;
  }

  async ask(goals: readonly Goal[], attempt: Attempt): Promise<Answer> {
    const query = this.#queries.build(goals, attempt.arithmetic);
    const { features } = query;
    try {
      const responses = await this.#send({ kind: "script", text: script(query, attempt) }, attempt.resources);
      const verdict = await this.#verdict(responses, goals, query, attempt);
      return { verdict, features, effort: Number(info(responses, ":rlimit")) };
    } catch (error) {
      if (!(error instanceof SolverLost)) throw error;
      return { verdict: { kind: "unknown", reason: error.message }, features, effort: attempt.resources };
    }
  }

  async #verdict(
    responses: readonly Expression[],
    goals: readonly Goal[],
    query: Query,
    attempt: Attempt,
  ): Promise<Verdict> {
    const [status] = responses;
    const { arithmetic } = attempt;
    const { groundNonlinear, nonlinear } = query.features;
    const unknown = { kind: "unknown", reason: "the solver found neither a proof nor a counterexample" } as const;
    if (status === "unsat") return arithmetic === "small" ? unknown : { kind: "proved" };
    if (status !== "sat" && status !== "unknown") throw new Error(`the solver answered ${JSON.stringify(status)}`);
    const reason = info(responses, ":reason-unknown");
    if (status === "unknown" && !reason.includes("incomplete")) return { kind: "unknown", reason: BUDGET_SPENT };
    if (status === "unknown" && attempt.tactic) return unknown;
    const counterexample = await this.#counterexample(goals, query);
    if (!counterexample) return unknown;
    const wrongArithmetic = status === "unknown" && reason.includes("arithmetic");
    if (wrongArithmetic || (arithmetic === "linear" && groundNonlinear)) return { kind: "hint", ...counterexample };
    const exact = !nonlinear || arithmetic === "exact" || !query.features.quantifiers;
    return { kind: status === "sat" && exact ? "confirmed" : "candidate", ...counterexample };
  }

  /** Walks back from a failing goal through the segments that the model passes. */
  async #counterexample(goals: readonly Goal[], query: Query): Promise<{ goal: Goal; trace: TraceStep[] } | undefined> {
    const model = await this.#evaluate([...query.flags.values(), ...query.traced.values()]);
    const holds = (each: Goal | Segment): boolean => model.get(query.flags.get(each)) === "true";
    const goal = goals.find(holds);
    const path: Segment[] = [];
    for (let segment = goal?.after; segment; segment = segment.predecessors.find(holds)) path.push(segment);
    const trace = path
      .reverse()
      .flatMap((segment) => segment.steps.filter((step) => step.kind === "trace"))
      .map(({ id, values }) => ({
        id,
        values: values.map((term) => readValue(model.get(query.traced.get(term)), term.sort)),
      }));
    return goal && { goal, trace };
  }

  async #evaluate(terms: readonly string[]): Promise<Map<string | undefined, Expression | undefined>> {
    const distinct = [...new Set(terms)];
    const [pairs] = await this.#send({ kind: "follow-up", text: `(get-value (${distinct.join(" ")}))` }, 0);
    return new Map(distinct.map((term, i) => [term, pairs?.[i]?.[1]]));
  }

  async #send(request: SolverRequest, resources: number): Promise<readonly Expression[]> {
    if (this.outOfTime) throw new SolverLost(TIME_LIMIT_REACHED);
    await this.#solver.ready();
    const allowed = Math.min(this.#millisecondsLeft, HANG_MILLISECONDS + resources / HANG_RESOURCES_PER_MILLISECOND);
    const start = performance.now();
    const reply = await this.#solver.send(request, allowed);
    // A timer may fire a little early.
    const timedOut = reply.kind === "lost" && reply.reason === TIME_LIMIT_REACHED;
    this.#millisecondsLeft -= timedOut ? allowed : performance.now() - start;
    if (reply.kind === "lost") throw new SolverLost(reply.reason);
    return readResponses(reply.text);
  }
}

function script(query: Query, attempt: Attempt): string {
  return [
    ...Object.entries({ ...BASE_OPTIONS, ...attempt.options }).map(([name, value]) => `(set-option :${name} ${value})`),
    query.text,
    `(set-option :rlimit ${attempt.resources})`,
    attempt.tactic ? `(check-sat-using ${attempt.tactic})` : "(check-sat)",
    "(set-option :rlimit 0)",
    "(get-info :reason-unknown)",
    "(get-info :rlimit)",
  ].join("\n");
}
