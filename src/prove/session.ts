import type { Goal, Segment } from "../ivl/block-equations.js";
import type { Program, Term } from "../ivl/language.js";
import { equal, INT, int } from "../ivl/terms.js";
import { type Attempt, DEFAULT_WORK_SECONDS } from "./attempts.js";
import type { Dialect } from "./dialect.js";
import type { ProofLimits, TraceStep } from "./outcome.js";
import { type Features, type Query, QueryBuilder } from "./query.js";
import { type Solver, type SolverRequest, TIME_LIMIT_REACHED } from "./solver.js";
import { type Expression, errorIn, info, readResponses, readValue } from "./solver-output.js";
import { TABLE_ARGUMENTS } from "./tabulate.js";
import { EMBEDDED_Z3 } from "./z3-dialect.js";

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
  /** The solver's resource count. */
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

/** A query that runs this much slower than usual has hung, in a part of the solver that does not count its work. */
const HANG_MILLISECONDS = 10_000;
const HANG_MILLISECONDS_PER_WORK = 15;
/** The processor time that a procedure with no time limit may take, as a multiple of its budget. */
const TIME_PER_WORK = 20;

/** A solver does not count the work of starting and reading a query. */
const STARTING_WORK = 5;
const CHARACTERS_PER_WORK = 2000;
/** A query that hangs or crashes is likely to do so again under other settings. */
const LOST_WORK = 4000;

/** Z3 reads its limit as 32 bits, and zero as no limit. */
const MOST_RESOURCES = 2 ** 31;

const STATUSES: readonly (Expression | undefined)[] = ["sat", "unsat", "unknown"];
const LONGEST_QUOTE = 200;

class SolverLost extends Error {}

/** Puts one procedure's queries to a solver, within a limit on the time that they take together. */
export class Session implements Oracle {
  readonly #solver: Solver;
  readonly #dialect: Dialect;
  readonly #queries: QueryBuilder;
  readonly #limits: ProofLimits;
  #millisecondsLeft: number;
  #processorMillisecondsLeft: number;
  #hasLostSolver = false;
  readonly cost = { queries: 0, effort: 0, milliseconds: 0 };

  constructor(program: Program, solver: Solver, limits: ProofLimits) {
    const { timeoutSeconds, workSeconds = DEFAULT_WORK_SECONDS } = limits;
    this.#solver = solver;
    this.#dialect = solver.dialect ?? EMBEDDED_Z3;
    this.#queries = new QueryBuilder(program, this.#dialect.needsLiteralMaps);
    // Wall time counts only if it is asked for, because it depends on how busy the machine is.
    this.#millisecondsLeft = (timeoutSeconds ?? Infinity) * 1000;
    this.#processorMillisecondsLeft = (timeoutSeconds === undefined ? workSeconds * TIME_PER_WORK : Infinity) * 1000;
    this.#limits = limits;
  }

  get isRepeatable(): boolean {
    return !this.#hasLostSolver && !this.outOfTime;
  }

  get outOfTime(): boolean {
    return this.#millisecondsLeft <= 0 || this.#processorMillisecondsLeft <= 0;
  }

  ask(goals: readonly Goal[], attempt: Attempt): Promise<Answer> {
    return this.#ask(goals, attempt, []);
  }

  /** `guesses` narrow the search for a model, so with any of them an unsatisfiable query proves nothing. */
  async #ask(goals: readonly Goal[], attempt: Attempt, guesses: readonly Term[]): Promise<Answer> {
    const query = this.#queries.build(goals, attempt, guesses);
    const { features } = query;
    const setting = this.#dialect.settings[attempt.tuning];
    const seed = (this.#limits.seed ?? 0) + (attempt.tuning === "reseeded" ? 1 : 0);
    try {
      const text = this.#dialect.script(query.text, setting, seed, this.#resourceLimit(attempt));
      this.#limits.onQuery?.(text);
      this.cost.queries++;
      const responses = await this.#send({ kind: "script", text }, attempt.work);
      const verdict = await this.#verdict(responses, goals, query, attempt);
      const effort = this.#dialect.effort(responses);
      this.cost.effort += effort;
      const work = STARTING_WORK + query.text.length / CHARACTERS_PER_WORK + effort / setting.pace;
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
      const effort = this.#resourceLimit(attempt);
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
    const reason = info(responses, ":reason-unknown");
    const isWithinLimit = this.#dialect.effort(responses) < this.#resourceLimit(attempt);
    // Ctrl-C reaches a native solver too, and what it answers then must not be kept.
    if (status === "unknown" && isWithinLimit && this.#dialect.isForeign && /interrupted|canceled/.test(reason))
      throw new SolverLost("the solver was interrupted");
    // A tactic that keeps a candidate model gives no reason.
    const hasModel = this.#dialect.settings[attempt.tuning].tactic ? isWithinLimit : reason.includes("incomplete");
    if (status === "unknown" && !hasModel) return { kind: "unknown", reason: BUDGET_SPENT };
    const counterexample = await this.#counterexample(goals, query);
    if (!counterexample) return INCONCLUSIVE;
    const { groundNonlinear, nonlinear, quantifiers, conversions, floatArithmetic } = query.features;
    const wrongArithmetic =
      (status === "unknown" && this.#dialect.doubtsArithmetic(reason, query.features)) ||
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
    const wall = this.#millisecondsLeft;
    const processor = Math.min(this.#processorMillisecondsLeft, HANG_MILLISECONDS + work * HANG_MILLISECONDS_PER_WORK);
    const start = performance.now();
    const reply = await this.#solver.send(request, wall, processor, this.#limits.signal);
    if (reply.kind === "lost") this.#limits.signal?.throwIfAborted();
    const taken = performance.now() - start;
    const used = reply.processorMilliseconds ?? taken;
    this.#millisecondsLeft -= taken;
    this.#processorMillisecondsLeft -= used;
    this.cost.milliseconds += taken;
    if (reply.kind === "output") return this.#responses(request, reply.text);
    // A timer may fire a little early.
    if (reply.reason === TIME_LIMIT_REACHED && used < processor && Number.isFinite(wall)) this.#millisecondsLeft = 0;
    throw new SolverLost(reply.reason);
  }

  #responses(request: SolverRequest, output: string): readonly Expression[] {
    const responses = readResponses(output).filter((response) => !this.#dialect.isHarmless(response));
    const [error] = responses.flatMap((response) => errorIn(response) ?? []);
    // A solver does not always keep a candidate model.
    if (request.kind === "follow-up") return error ? [] : responses;
    const [status, ...rest] = responses;
    const isWellFormed =
      STATUSES.includes(status) && rest.every(Array.isArray) && !Number.isNaN(this.#dialect.effort(responses));
    if (isWellFormed && !error) return responses;
    const Fault = this.#dialect.isForeign ? SolverLost : Error;
    if (error) throw new Fault(`the solver rejected a query: ${error.slice(0, LONGEST_QUOTE)}`);
    throw new Fault(`the solver answered ${JSON.stringify(output.trim().slice(0, LONGEST_QUOTE))}`);
  }

  #resourceLimit({ work, tuning }: Attempt): number {
    return Math.min(Math.ceil(work * this.#dialect.settings[tuning].pace), MOST_RESOURCES);
  }
}
