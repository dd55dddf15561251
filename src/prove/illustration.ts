import type { Goal } from "../ivl/block-equations.js";
import { type Attempt, FIRST_ATTEMPT, RETRIES } from "./attempts.js";
import type { Counterexample, Illustration } from "./outcome.js";
import type { Answer, Oracle } from "./session.js";

/** What one procedure's illustrations may spend together, and one query for easier values. */
const BUDGET = 5000;
const WISHING_WORK = 200;
const MOST_WISHING_QUERIES = 12;

/** Finds counterexamples that are easy to read, for assertions that are known to fail. It decides nothing. */
export async function illustrate(
  goals: readonly Goal[],
  oracle: Oracle,
  { failures, wishes }: Illustration,
): Promise<Counterexample[]> {
  const search = new Search(oracle, wishes);
  const found: Counterexample[] = [];
  for (const { id, confirmed } of failures) {
    const own = goals.filter((goal) => goal.id === id);
    const example = own.length > 0 && (await search.find(own, confirmed));
    if (example) found.push(example);
  }
  return found;
}

interface Finding {
  readonly example: Counterexample;
  readonly attempt: Attempt;
}

class Search {
  readonly #oracle: Oracle;
  readonly #wishes: readonly number[];
  #spent = 0;

  constructor(oracle: Oracle, wishes: readonly number[]) {
    this.#oracle = oracle;
    this.#wishes = wishes;
  }

  async find(goals: readonly Goal[], isConfirmed: boolean): Promise<Counterexample | undefined> {
    const ideal = await this.#wishing(goals, FIRST_ATTEMPT, this.#wishes);
    if (ideal && (ideal.confirmed || !isConfirmed)) return ideal;
    const plain = await this.#anyExample(goals, isConfirmed);
    return plain && (ideal && !plain.example.confirmed ? ideal : this.#improved(goals, plain));
  }

  async #anyExample(goals: readonly Goal[], isConfirmed: boolean): Promise<Finding | undefined> {
    let best: Finding | undefined;
    let answer: Answer | undefined;
    for (const attempt of [{ ...FIRST_ATTEMPT, suits: () => true }, ...RETRIES]) {
      if (answer && !attempt.suits(answer.features, best !== undefined)) continue;
      answer = await this.#ask(goals, attempt);
      if (!answer || answer.verdict.kind === "proved") break;
      const example = exampleIn(answer);
      if (example && (example.confirmed || !isConfirmed)) return { example, attempt };
      best ??= example && { example, attempt };
    }
    return best;
  }

  /** Grants as many wishes as it can, earlier ones first, by halving each set that cannot be granted whole. */
  async #improved(goals: readonly Goal[], { example, attempt }: Finding): Promise<Counterexample> {
    const passed = new Set(example.trace.map(({ id }) => id));
    const relevant = this.#wishes.filter((id) => passed.has(id));
    const sets = relevant.length > 0 ? [relevant] : [];
    const granted: number[] = [];
    let best = example;
    for (let queries = 0; queries < MOST_WISHING_QUERIES; queries++) {
      const set = sets.shift();
      if (!set) break;
      const better = await this.#wishing(goals, attempt, [...granted, ...set]);
      if (better && (better.confirmed || !best.confirmed)) {
        best = better;
        granted.push(...set);
      } else if (set.length > 1) sets.unshift(set.slice(0, set.length >> 1), set.slice(set.length >> 1));
    }
    return best;
  }

  async #wishing(
    goals: readonly Goal[],
    attempt: Attempt,
    ids: readonly number[],
  ): Promise<Counterexample | undefined> {
    const answer = await this.#ask(goals, { ...attempt, wishes: new Set(ids), work: WISHING_WORK });
    return answer && exampleIn(answer);
  }

  async #ask(goals: readonly Goal[], attempt: Attempt): Promise<Answer | undefined> {
    if (this.#spent >= BUDGET || this.#oracle.outOfTime) return undefined;
    const work = Math.min(attempt.work, BUDGET - this.#spent);
    const answer = await this.#oracle.ask(goals, { ...attempt, work, showsTraced: true });
    this.#spent += answer.work;
    return answer;
  }
}

function exampleIn({ verdict }: Answer): Counterexample | undefined {
  if (verdict.kind !== "confirmed" && verdict.kind !== "candidate") return undefined;
  return { id: verdict.goal.id, trace: verdict.trace, confirmed: verdict.kind === "confirmed" };
}
