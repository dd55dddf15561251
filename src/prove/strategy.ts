import type { Goal } from "../ivl/block-equations.js";
import { type Attempt, DEFAULT_WORK_SECONDS, FIRST_ATTEMPT, RETRIES, type Retry, SPLIT_ATTEMPT } from "./attempts.js";
import { splitGoal } from "./conjuncts.js";
import type { Counterexample, ProofLimits, ProofOutcome } from "./outcome.js";
import type { Features } from "./query.js";
import { type Answer, BUDGET_SPENT, type Oracle, type Verdict } from "./session.js";
import { TIME_LIMIT_REACHED } from "./solver.js";

/** Into how many parts a set of goals that was too hard is split. */
const SPLIT_WIDTH = 6;

/** The share of the budget that sorting the goals may use. The rest is kept for retries. */
const TRIAGE_SHARE = 0.6;

/** What is known of a goal that the first attempt did not settle. */
interface Doubt {
  features: Features;
  reason: string;
  candidate: Finding | undefined;
  retried: boolean;
}

/** A counterexample, and how it was found. */
interface Finding extends Counterexample {
  readonly attempt: Attempt;
}

interface Group {
  readonly goals: readonly Goal[];
  readonly attempt: Attempt;
  /** Whether a lone goal may be split into its conjuncts. */
  readonly mayDivide: boolean;
}

/** Settles as many of a procedure's goals as the budget allows. */
export function decide(goals: readonly Goal[], oracle: Oracle, limits: ProofLimits): Promise<ProofOutcome> {
  return new Search(goals, oracle, limits).run(limits.isQuick ?? false);
}

class Search {
  readonly #oracle: Oracle;
  readonly #mode: ProofLimits["search"];
  readonly #retries: readonly Retry[];
  readonly #budget: number;
  /** A larger budget makes each attempt larger too. */
  readonly #scale: number;
  /** In the procedure's order. */
  readonly #ids: readonly number[];
  /** A goal leaves only by being proved, or by being replaced with its conjuncts. */
  readonly #unproved: Set<Goal>;
  readonly #doubts = new Map<Goal, Doubt>();
  readonly #failures = new Map<number, Finding>();
  /** The work that settled nothing, by the id of the lone goal that it was spent on. */
  readonly #costs = new Map<number, number>();
  #effort = 0;
  #wasted = 0;
  #hasGivenUp = false;

  constructor(goals: readonly Goal[], oracle: Oracle, limits: ProofLimits) {
    const { workSeconds = DEFAULT_WORK_SECONDS, search, onlyMatches } = limits;
    this.#mode = search;
    this.#retries = RETRIES.filter(({ tuning }) => !onlyMatches || tuning !== "model-based");
    this.#oracle = oracle;
    this.#budget = workSeconds * 1000;
    this.#scale = Math.max(1, workSeconds / DEFAULT_WORK_SECONDS);
    this.#ids = [...new Set(goals.map((goal) => goal.id))];
    this.#unproved = new Set(goals);
  }

  async run(isQuick: boolean): Promise<ProofOutcome> {
    const groups: Group[] = [{ goals: [...this.#unproved], attempt: FIRST_ATTEMPT, mayDivide: true }];
    await this.#triage(groups, this.#budget * TRIAGE_SHARE);
    if (isQuick) return this.#outcome();
    await this.#retry();
    await this.#triage(groups, this.#budget);
    await this.#retry();
    return this.#outcome();
  }

  /** Proves the easy goals in bulk, and singles out the others. Leaves in `groups` what the budget did not reach. */
  async #triage(groups: Group[], budget: number): Promise<void> {
    while (this.#canSpend(budget)) {
      if (this.#mode === "first-failure" && (await this.#meetsFailure())) return;
      const group = groups.shift();
      if (!group) return;
      const goals = group.goals.filter((goal) => this.#isOpen(goal));
      const [first] = goals;
      if (!first) continue;
      const answer = await this.#ask(goals, group.attempt);
      const { verdict } = answer;
      if (verdict.kind === "proved") continue;
      if (verdict.kind !== "unknown") {
        this.#doubt(verdict.goal, answer, group.attempt);
        groups.unshift({ ...group, goals: goals.filter((goal) => goal !== verdict.goal) });
      } else if (goals.length > 1) {
        groups.push(...chunks(goals).map((chunk) => ({ ...group, goals: chunk, attempt: SPLIT_ATTEMPT })));
      } else {
        const parts = group.mayDivide ? splitGoal(first) : [];
        if (parts.length < 2) {
          this.#doubt(first, answer, group.attempt);
          continue;
        }
        this.#unproved.delete(first);
        for (const part of parts) this.#unproved.add(part);
        groups.push(...chunks(parts).map((chunk) => ({ goals: chunk, attempt: SPLIT_ATTEMPT, mayDivide: false })));
      }
    }
  }

  /** Settles the doubts at once, since one that stays ends the search. */
  async #meetsFailure(): Promise<boolean> {
    if (this.#failures.size === 0) await this.#retry();
    this.#hasGivenUp = this.#failures.size > 0 || [...this.#doubts.keys()].some((goal) => this.#unproved.has(goal));
    return this.#hasGivenUp;
  }

  /** Gives every doubtful goal the cheap attempts before any gets the dear ones. */
  async #retry(): Promise<void> {
    const fresh = [...this.#doubts].filter(([, doubt]) => !doubt.retried);
    for (const attempt of this.#retries) {
      for (const [goal, doubt] of fresh) {
        if (!this.#canSpend(this.#budget)) return;
        // Bit-blasting loses track of floats in maps, so its candidate is no reason to stop trying.
        const hasCandidate = doubt.candidate !== undefined && doubt.candidate.attempt.tuning !== "bit-blasting";
        if (this.#mode === "screening" && (hasCandidate || !doubt.features.nonlinear)) continue;
        if (!this.#isOpen(goal) || !attempt.suits(doubt.features, hasCandidate)) continue;
        this.#doubt(goal, await this.#ask([goal], attempt), attempt);
        // Narrowing finds models, and is no attempt at a proof.
        const onlyNarrows = attempt.arithmetic === "small" || (attempt.pinning !== undefined && !attempt.tabulate);
        doubt.retried ||= !onlyNarrows && !this.#oracle.outOfTime;
      }
    }
  }

  async #ask(goals: readonly Goal[], attempt: Attempt): Promise<Answer> {
    const work = Math.min(attempt.work * this.#scale, this.#budget - this.#wasted);
    const answer = await this.#oracle.ask(goals, { ...attempt, work });
    const { verdict } = answer;
    this.#effort += answer.effort;
    if (verdict.kind === "proved") for (const goal of goals) this.#unproved.delete(goal);
    else if (verdict.kind === "confirmed") this.#failures.set(verdict.goal.id, finding(verdict, attempt));
    else this.#waste(goals, answer.work);
    return answer;
  }

  #waste([goal, other]: readonly Goal[], work: number): void {
    this.#wasted += work;
    if (goal && !other) this.#costs.set(goal.id, (this.#costs.get(goal.id) ?? 0) + work);
  }

  #doubt(goal: Goal, { verdict, features }: Answer, attempt: Attempt): void {
    const doubt = this.#doubts.get(goal) ?? { features, reason: BUDGET_SPENT, candidate: undefined, retried: false };
    this.#doubts.set(goal, doubt);
    doubt.features = features;
    if (verdict.kind === "candidate") doubt.candidate ??= finding(verdict, attempt);
    if (verdict.kind === "unknown") doubt.reason = verdict.reason;
  }

  #isOpen(goal: Goal): boolean {
    return this.#unproved.has(goal) && !this.#failures.has(goal.id);
  }

  #canSpend(budget: number): boolean {
    return !this.#hasGivenUp && this.#wasted < budget && !this.#oracle.outOfTime;
  }

  #outcome(): ProofOutcome {
    const failures = new Map(this.#failures);
    const reasons = new Map<number, string>();
    for (const goal of this.#unproved) {
      const { id } = goal;
      const doubt = this.#doubts.get(goal);
      if (doubt?.candidate && doubt.retried && !failures.has(id)) failures.set(id, doubt.candidate);
      reasons.set(id, this.#oracle.outOfTime ? TIME_LIMIT_REACHED : (doubt?.reason ?? BUDGET_SPENT));
    }
    const [costliest] = [...this.#costs]
      .filter(([id]) => reasons.has(id) && !failures.has(id))
      .sort(([, a], [, b]) => b - a);
    return {
      ...(costliest && { costliest: costliest[0] }),
      failures: this.#ids
        .flatMap((id) => failures.get(id) ?? [])
        .map(({ id, trace, confirmed }) => ({ id, trace, confirmed })),
      undecided: this.#ids.flatMap((id) => {
        const reason = reasons.get(id);
        return reason === undefined || failures.has(id) ? [] : [{ id, reason }];
      }),
      effort: this.#effort,
    };
  }
}

function finding({ kind, goal, trace }: Extract<Verdict, { goal: Goal }>, attempt: Attempt): Finding {
  return { id: goal.id, trace, confirmed: kind === "confirmed", attempt };
}

function chunks(goals: readonly Goal[]): Goal[][] {
  const size = Math.ceil(goals.length / SPLIT_WIDTH);
  return Array.from({ length: Math.ceil(goals.length / size) }, (_, i) => goals.slice(i * size, (i + 1) * size));
}
