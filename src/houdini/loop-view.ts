import type { Term, Variable } from "../ivl/language.js";
import { freeNames, int, subtract } from "../ivl/terms.js";
import { replacing, substitution } from "../ivl/traverse.js";
import { type Formulas, literalsOf, operandsOf } from "./formulas.js";
import type { Linear } from "./linear.js";
import type { Loop } from "./loops.js";
import type { Demand, Path, Walk, Walker } from "./paths.js";
import type { Samples } from "./samples.js";

/** The guesses grow with the square of the ints that are looked at. */
const MOST_COUNTERS = 10;
const MOST_TESTS = 24;
const MOST_LOOPS_AHEAD = 4;

/** What is known of the whole procedure. */
export interface Setting {
  readonly formulas: Formulas;
  readonly linear: Linear;
  readonly walker: Walker;
  readonly samples: Samples;
  readonly fromEntry: Walk;
  /** The procedure's variables that an invariant may mention. */
  readonly variables: readonly Variable[];
  /** Their names, and those of the constants. */
  readonly names: ReadonlySet<string>;
  isLive(variable: Variable, loop: Loop): boolean;
  /** What is written or has been guessed so far for a loop. */
  claimsAt(loop: Loop): readonly Term[];
}

/** An int that the loop changes. */
export interface Counter {
  readonly variable: Variable;
  readonly start: Term | undefined;
  /** What an iteration can add to it, if that is always a constant. */
  readonly steps: readonly bigint[] | undefined;
}

/** One loop, as guessing sees it. Every term is over the values at its head. */
export class LoopView {
  readonly formulas: Formulas;
  readonly linear: Linear;
  /** What the loop changes and later reads. */
  readonly changing: readonly Variable[];
  readonly counters: readonly Counter[];
  /** Paths from the head back to it. */
  readonly iterations: readonly Path[];
  /** The conditions on those paths. */
  readonly tests: readonly Term[];
  /** The assertions in the loop and after it, and the invariants of the loops that it leads to. */
  readonly demands: readonly Demand[];
  readonly #setting: Setting;
  readonly #entries: readonly Path[];

  constructor(
    readonly loop: Loop,
    setting: Setting,
  ) {
    this.#setting = setting;
    this.formulas = setting.formulas;
    this.linear = setting.linear;
    this.#entries = setting.fromEntry.arrivals.get(loop) ?? [];
    const { arrivals, demands } = setting.walker.fromHead(loop);
    this.iterations = arrivals.get(loop) ?? [];
    this.changing = setting.variables.filter((each) => loop.targets.has(each.name) && setting.isLive(each, loop));
    const conditions = this.formulas.distinct(this.iterations.flatMap((path) => path.conditions));
    const tests = conditions.map((each) => this.formulas.expanded(each) ?? each).flatMap(literalsOf);
    this.tests = this.formulas.distinct(tests.filter((test) => this.isRelevant(test))).slice(0, MOST_TESTS);
    this.counters = this.changing
      .filter(({ sort }) => sort.kind === "int")
      .slice(0, MOST_COUNTERS)
      .map((variable) => ({ variable, start: this.startsOf(variable)[0], steps: this.stepsOf(variable) }));
    const near = [...arrivals].filter(([other], i) => i < MOST_LOOPS_AHEAD || loop.enclosing.includes(other));
    const elsewhere = near.flatMap(([other, paths]) =>
      paths.slice(0, other === loop ? 0 : 1).flatMap((path) =>
        setting.claimsAt(other).map((claim) => ({
          claim: substitution(path.values)(claim),
          path,
          isInvariant: true,
          isInside: other.enclosing.includes(loop),
        })),
      ),
    );
    this.demands = [...demands, ...elsewhere];
  }

  /** If so, guessing a weaker form of the claim is a waste. */
  seemsTrue(claim: Term): boolean {
    return this.#setting.samples.agreeOn(this.loop, claim, true);
  }

  canName(term: Term): boolean {
    return [...freeNames(term)].every((name) => this.#setting.names.has(name));
  }

  changes(term: Term): boolean {
    return [...freeNames(term)].some((name) => this.loop.targets.has(name));
  }

  /** What the loop cannot change is known at its head anyway. */
  isRelevant(term: Term): boolean {
    return this.canName(term) && this.changes(term);
  }

  /** The values with which a variable can enter the loop, in terms of what the loop leaves alone. */
  startsOf({ name }: Variable): Term[] {
    const fixed = this.#setting.variables.filter((each) => !this.changes(each));
    const starts = this.#entries.flatMap((path) => {
      const value = path.values.get(name);
      return value ? [this.#inTermsOf(path, [...this.#owners(path, fixed), ...fixed])(value)] : [];
    });
    return this.formulas.distinct(starts.filter((start) => this.canName(start)));
  }

  /** What an iteration on this path adds to an int: one term for each branch of a conditional expression. */
  increments(term: Term, path: Path): Term[] {
    return branchesOf(substitution(path.values)(term)).map((value) => this.linear.plain(subtract(value, term)));
  }

  stepsOf(term: Term, paths = this.iterations): bigint[] | undefined {
    const steps = paths.flatMap((path) => this.increments(term, path)).map((it) => this.linear.distance(it, int(0)));
    return steps.every((step) => step !== undefined) ? [...new Set(steps)] : undefined;
  }

  /** What was assumed on the way in, and what is claimed of the loops around it and of the one before. */
  entryFacts(): Term[] {
    const { variables, claimsAt } = this.#setting;
    const facts = this.#entries.slice(0, 2).flatMap((path) => {
      const outer = [...path.heads].flatMap(([loop, values]) => claimsAt(loop).map(substitution(values)));
      return [this.#owners(path, variables), this.changing].flatMap((preferred) =>
        [...path.conditions, ...outer].map(this.#inTermsOf(path, [...preferred, ...variables])),
      );
    });
    return this.formulas.distinct(facts.filter((fact) => this.isRelevant(fact)));
  }

  /** The variables that still hold an unknown value of their own. */
  #owners({ values }: Path, variables: readonly Variable[]): Variable[] {
    return variables.filter(({ name }) => {
      const value = values.get(name);
      return value?.kind === "variable" && this.#setting.walker.owners.get(value.name)?.name === name;
    });
  }

  /** Rewrites a path's unknowns with the first of these variables that tells them at its end. */
  #inTermsOf({ values }: Path, variables: readonly Variable[]): (term: Term) => Term {
    const { keyOf } = this.formulas;
    const [exact, shifted] = [new Map<string, Term>(), new Map<string, Term>()];
    for (const variable of variables.toReversed()) {
      const value = values.get(variable.name);
      if (!value || this.canName(value)) continue;
      exact.set(keyOf(value), variable);
      if (variable.sort.kind !== "int") continue;
      const { constant, parts } = this.linear.sumOf(value);
      if (parts.length === 1 && parts[0]?.factor === 1n)
        shifted.set(keyOf(parts[0].term), this.linear.plain(subtract(variable, int(constant))));
    }
    return replacing((term) => exact.get(keyOf(term)) ?? shifted.get(keyOf(term)));
  }
}

function branchesOf(term: Term): Term[] {
  const [, ...branches] = operandsOf(term, "ite");
  return branches.length > 0 ? branches.flatMap(branchesOf) : [term];
}
