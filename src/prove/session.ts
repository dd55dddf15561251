import type { Goal, Segment } from "../ivl/block-equations.js";
import type { Program, Term } from "../ivl/language.js";
import { equal, INT, int } from "../ivl/terms.js";
import { type Attempt, BASE_OPTIONS } from "./attempts.js";
import type { ProofLimits, TraceStep } from "./outcome.js";
import { type Features, type Query, QueryBuilder } from "./query.js";
import { type Solver, type SolverRequest, TIME_LIMIT_REACHED } from "./solver.js";
import { type Expression, info, readResponses, readValue } from "./solver-output.js";
import { TABLE_ARGUMENTS } from "./tabulate.js";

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
  /** Z3's resource count. */
  readonly effort: number;
  readonly work: number;
}

/** What the strategy needs of a solver. */
export interface Oracle {
  ask(goals: readonly Goal[], attempt: Attempt): Promise<Answer>;
  readonly outOfTime: boolean;
}

export const BUDGET_SPENT = "the solver's resource budget ran out";
const INCONCLUSIVE: Verdict = { kind: "unknown", reason: "the solver found neither a proof nor a counterexample" };

/** A query that runs this much slower than usual has hung, in a part of Z3 that does not count its work. */
const HANG_MILLISECONDS = 10_000;
const HANG_MILLISECONDS_PER_WORK = 15;

/** Z3 does not count the work of starting and reading a query. */
const STARTING_WORK = 5;
const CHARACTERS_PER_WORK = 2000;
/** A query that hangs or crashes is likely to do so again under other settings. */
const LOST_WORK = 4000;

class SolverLost extends Error {}

/** Puts one procedure's queries to a solver, within a limit on the time that they take together. */
export class Session implements Oracle {
  readonly #solver: Solver;
  readonly #queries: QueryBuilder;
  readonly #limits: ProofLimits;
  #millisecondsLeft: number;
  #hasLostSolver = false;
  readonly cost = { queries: 0, effort: 0, milliseconds: 0 };

  constructor(program: Program, solver: Solver, limits: ProofLimits & { readonly timeoutSeconds: number }) {
    this.#solver = solver;
    this.#queries = new QueryBuilder(program);
    this.#millisecondsLeft = limits.timeoutSeconds * 1000;
    this.#limits = limits;
  }

  get isRepeatable(): boolean {
    return !this.#hasLostSolver && !this.outOfTime;
  }

  get outOfTime(): boolean {
    return this.#millisecondsLeft <= 0;
  }

  ask(goals: readonly Goal[], attempt: Attempt): Promise<Answer> {
    return this.#ask(goals, attempt, []);
  }

  /** `guesses` narrow the search for a model, so with any of them an unsatisfiable query proves nothing. */
  async #ask(goals: readonly Goal[], attempt: Attempt, guesses: readonly Term[]): Promise<Answer> {
    const query = this.#queries.build(goals, attempt, guesses);
    const { features } = query;
    try {
      const text = script(query, attempt, this.#limits.seed);
      this.#limits.onQuery?.(text);
      this.cost.queries++;
      const responses = await this.#send({ kind: "script", text }, attempt.work);
      const verdict = await this.#verdict(responses, goals, query, attempt);
      const effort = effortOf(responses);
      this.cost.effort += effort;
      const work = STARTING_WORK + query.text.length / CHARACTERS_PER_WORK + effort / attempt.pace;
      const replay = verdict.kind === "hint" ? await this.#sharpened(verdict.goal, query, attempt) : undefined;
      if (!replay) return { verdict, features, effort, work };
      return {
        verdict: replay.verdict.kind === "unknown" ? verdict : replay.verdict,
        features,
        effort: effort + replay.effort,
        work: work + replay.work,
      };
    } catch (error) {
      if (!(error instanceof SolverLost)) throw error;
      this.#hasLostSolver = true;
      const effort = resourceLimit(attempt);
      return { verdict: { kind: "unknown", reason: error.message }, features, effort, work: attempt.work + LOST_WORK };
    }
  }

  /** Asks about one goal again, with what a model that may be wrong about arithmetic has shown. */
  async #sharpened(goal: Goal, query: Query, attempt: Attempt): Promise<Answer | undefined> {
    if (query.features.conversions && attempt.words === "twinned" && !attempt.tabulate)
      return this.#ask([goal], { ...attempt, words: "exact" }, await this.#twinValues(query));
    if (attempt.factors !== TABLE_ARGUMENTS)
      return attempt.pinning === "wanted" ? this.#pinned(goal, query, attempt) : undefined;
    // The model has worked out the tables. With their entries as factors, products of entries are linear too.
    const model = await this.#evaluate(query.tableEntries);
    const entries = query.tableEntries
      .map((text) => readValue(model.get(text), INT))
      .filter((value) => typeof value === "bigint");
    return this.#ask([goal], { ...attempt, factors: [...new Set([...TABLE_ARGUMENTS, ...entries])] }, []);
  }

  async #pinned(goal: Goal, { operands }: Query, attempt: Attempt): Promise<Answer | undefined> {
    const model = await this.#evaluate([...operands.values()]);
    const values = [...operands].flatMap(([term, text]) => {
      const value = readValue(model.get(text), INT);
      return typeof value === "bigint" ? { term, value } : [];
    });
    if (values.length === 0 || values.length < operands.size) return undefined;
    const factors = [...new Set([...(attempt.tabulate ? TABLE_ARGUMENTS : []), ...values.map(({ value }) => value)])];
    return this.#ask(
      [goal],
      { ...attempt, factors, pinning: "done" },
      values.map(({ term, value }) => equal(term, int(value))),
    );
  }

  async #verdict(
    responses: readonly Expression[],
    goals: readonly Goal[],
    query: Query,
    attempt: Attempt,
  ): Promise<Verdict> {
    const [status] = responses;
    if (status === "unsat") return query.narrowed ? INCONCLUSIVE : { kind: "proved" };
    if (status !== "sat" && status !== "unknown") throw new Error(`the solver answered ${JSON.stringify(status)}`);
    const reason = info(responses, ":reason-unknown");
    // A tactic that keeps a candidate model gives no reason.
    const hasModel = attempt.tactic ? effortOf(responses) < resourceLimit(attempt) : reason.includes("incomplete");
    if (status === "unknown" && !hasModel) return { kind: "unknown", reason: BUDGET_SPENT };
    const counterexample = await this.#counterexample(goals, query);
    if (!counterexample) return INCONCLUSIVE;
    const { groundNonlinear, nonlinear, quantifiers, conversions, floatArithmetic } = query.features;
    const wrongArithmetic =
      (status === "unknown" && reason.includes("arithmetic")) ||
      (attempt.arithmetic === "linear" && attempt.pinning !== "done" && groundNonlinear) ||
      (attempt.words !== "exact" && conversions) ||
      (attempt.words === "opaque" && floatArithmetic);
    if (wrongArithmetic) return { kind: "hint", ...counterexample };
    const exact = !nonlinear || attempt.arithmetic === "exact" || !quantifiers;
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

  /** Equations that give each int the value that its twin has in the model. */
  async #twinValues({ twins }: Query): Promise<Term[]> {
    const model = await this.#evaluate(twins.map(({ text }) => text));
    return twins.flatMap(({ integer, sort, text }) => {
      const value = readValue(model.get(text), sort);
      return typeof value === "bigint" && "width" in sort ? equal(integer, int(BigInt.asIntN(sort.width, value))) : [];
    });
  }

  async #evaluate(terms: readonly string[]): Promise<Map<string | undefined, Expression | undefined>> {
    const distinct = [...new Set(terms)];
    if (distinct.length === 0) return new Map();
    const [pairs] = await this.#send({ kind: "follow-up", text: `(get-value (${distinct.join(" ")}))` }, 0);
    return new Map(distinct.map((term, i) => [term, pairs?.[i]?.[1]]));
  }

  async #send(request: SolverRequest, work: number): Promise<readonly Expression[]> {
    if (this.outOfTime) throw new SolverLost(TIME_LIMIT_REACHED);
    await this.#solver.ready();
    this.#limits.signal?.throwIfAborted();
    const allowed = Math.min(this.#millisecondsLeft, HANG_MILLISECONDS + work * HANG_MILLISECONDS_PER_WORK);
    const start = performance.now();
    const reply = await this.#solver.send(request, allowed);
    // A timer may fire a little early.
    const timedOut = reply.kind === "lost" && reply.reason === TIME_LIMIT_REACHED;
    const taken = timedOut ? allowed : performance.now() - start;
    this.#millisecondsLeft -= taken;
    this.cost.milliseconds += taken;
    if (reply.kind === "lost") throw new SolverLost(reply.reason);
    const responses = readResponses(reply.text);
    const error = responses.find((response) => response[0] === "error");
    if (!error) return responses;
    // Z3 does not always keep a candidate model. Any other error means that we wrote a bad query.
    if (request.kind === "follow-up") return [];
    throw new Error(`the solver rejected a query: ${error[1]}`);
  }
}

/** Z3 reads its limit as 32 bits, and zero as no limit. */
const MOST_RESOURCES = 2 ** 31;

function resourceLimit({ work, pace }: Attempt): number {
  return Math.min(Math.ceil(work * pace), MOST_RESOURCES);
}

function effortOf(responses: readonly Expression[]): number {
  return Number(info(responses, ":rlimit"));
}

function script(query: Query, attempt: Attempt, seed = 0): string {
  const ownSeed = seed + Number(attempt.options["smt.random_seed"] ?? 0);
  const options = { ...BASE_OPTIONS, ...attempt.options, ...(ownSeed > 0 && { "smt.random_seed": ownSeed }) };
  return [
    ...Object.entries(options).map(([name, value]) => `(set-option :${name} ${value})`),
    query.text,
    `(set-option :rlimit ${resourceLimit(attempt)})`,
    attempt.tactic ? `(check-sat-using ${attempt.tactic})` : "(check-sat)",
    "(set-option :rlimit 0)",
    "(get-info :reason-unknown)",
    "(get-info :rlimit)",
  ].join("\n");
}
