import { digest } from "../common/digest.js";
import { type Goal, type Segment, segmentsBefore } from "../ivl/block-equations.js";
import type { Program, Term, Variable } from "../ivl/language.js";
import { conjuncts } from "./conjuncts.js";
import type { ProofOutcome } from "./outcome.js";
import { TermKeys } from "./term-keys.js";

// A check stays proved while the paths to it keep their shape and lose none of their facts. Gaining facts does no harm,
// so a callee may promise more. An assertion is a fact for what follows it, so dropping a callee's precondition
// uncovers the checks that leant on it.

/** What one version of a procedure proved, and from which facts. */
export interface ProvedChecks {
  readonly axioms: readonly string[];
  /** In order, by the key of their stretch. */
  readonly facts: Readonly<Record<string, readonly string[]>>;
  /** By the key of the check: how many of its own stretch's facts came before it. */
  readonly proved: Readonly<Record<string, number>>;
}

/** Code with no branch, join or `havoc` in it. Its key stands for the shape of all the paths that lead to it. */
interface Stretch {
  readonly key: string;
  readonly predecessors: readonly Stretch[];
  readonly facts: string[];
  /** How many versions it has named. */
  versions: number;
}

/** A point in a stretch, after some of its facts. */
interface Point {
  readonly stretch: Stretch;
  readonly facts: number;
}

/** Describes a procedure's goals in a way that survives edits elsewhere in it. */
export class CheckLedger {
  /** In topological order. */
  readonly #stretches: Stretch[] = [];
  readonly #checks: readonly (Point & { readonly goal: Goal; readonly keys: readonly string[] })[];
  readonly #axioms: readonly string[];
  /** A version is named after the place that makes it, since an edit changes the numbers in the program's names. */
  readonly #names = new Map<string, string>();
  readonly #keys: TermKeys;

  constructor({ functions, axioms }: Program, goals: readonly Goal[]) {
    this.#keys = new TermKeys(functions, (variable) => this.#name(variable, () => JSON.stringify(variable.name)));
    this.#axioms = axioms.map(({ condition }) => digest(this.#keys.of(condition)));
    const ends = this.#walk(segmentsBefore(goals));
    this.#checks = goals.map((goal) => {
      const point = endOf(goal.after, ends);
      return { ...point, goal, keys: this.#parts(goal.condition).map((part) => digest(point.stretch.key + part)) };
    });
  }

  notCoveredBy(earlier: ProvedChecks): Goal[] {
    const axioms = new Set(this.#axioms);
    if (!earlier.axioms.every((axiom) => axioms.has(axiom))) return this.#checks.map(({ goal }) => goal);
    // For each stretch that is entered with every earlier fact: how far it must run to have its first n earlier facts.
    const needs = new Map<Stretch, number[]>();
    const keepsAll = (stretch: Stretch): boolean => (needs.get(stretch)?.at(-1) ?? Infinity) < Infinity;
    for (const stretch of this.#stretches) {
      const before = earlier.facts[stretch.key];
      if (before && stretch.predecessors.every(keepsAll)) needs.set(stretch, distancesTo(before, stretch.facts));
    }
    const isCovered = ({ stretch, facts }: Point, key: string): boolean =>
      (needs.get(stretch)?.[earlier.proved[key] ?? -1] ?? Infinity) <= facts;
    return this.#checks.filter((check) => !check.keys.every((key) => isCovered(check, key))).map(({ goal }) => goal);
  }

  recordOf({ failures, undecided }: ProofOutcome): ProvedChecks {
    const open = new Set([...failures, ...undecided].map(({ id }) => id));
    const proved = this.#checks
      .filter(({ goal }) => !open.has(goal.id))
      .flatMap(({ keys, facts }) => keys.map((key) => [key, facts] as const));
    return {
      axioms: this.#axioms,
      facts: Object.fromEntries(this.#stretches.map(({ key, facts }) => [key, facts])),
      // Of two equal checks the first rests on less.
      proved: Object.fromEntries(proved.reverse()),
    };
  }

  /** Where each segment ends. */
  #walk(segments: readonly Segment[]): Map<Segment, Point> {
    const fanOut = new Map<Segment, number>();
    for (const each of segments.flatMap(({ predecessors }) => predecessors))
      fanOut.set(each, (fanOut.get(each) ?? 0) + 1);
    const ends = new Map<Segment, Point>();
    const taken = new Map<string, number>();
    const stretchAfter = (predecessors: readonly Stretch[]): Stretch => {
      const route = predecessors.map(({ key }) => key).join();
      const turn = taken.get(route) ?? 0;
      taken.set(route, turn + 1);
      const stretch = { key: digest(`${route}/${turn}`), predecessors, facts: [], versions: 0 };
      this.#stretches.push(stretch);
      return stretch;
    };
    for (const segment of segments) {
      const [only, other] = segment.predecessors;
      let stretch =
        only && !other && fanOut.get(only) === 1
          ? endOf(only, ends).stretch
          : stretchAfter(segment.predecessors.map((each) => endOf(each, ends).stretch));
      for (const step of segment.steps) {
        if (step.kind === "assume") stretch.facts.push(...this.#parts(step.condition).map(digest));
        else if (step.kind === "assign") {
          const value = this.#keys.of(step.value);
          this.#define(step.target, stretch);
          stretch.facts.push(digest(`${this.#keys.of(step.target)} = ${value}`));
        } else if (step.kind === "havoc") {
          stretch = stretchAfter([stretch]);
          for (const target of step.targets) this.#define(target, stretch);
        }
      }
      ends.set(segment, { stretch, facts: stretch.facts.length });
    }
    return ends;
  }

  #parts(condition: Term): string[] {
    return conjuncts(condition).map(this.#keys.of);
  }

  #define(version: Variable, stretch: Stretch): void {
    this.#name(version, () => `${stretch.key}.${stretch.versions++}`);
  }

  #name(variable: Variable, invent: () => string): string {
    const name = this.#names.get(variable.name) ?? invent();
    this.#names.set(variable.name, name);
    return name;
  }
}

function endOf(segment: Segment, ends: ReadonlyMap<Segment, Point>): Point {
  const end = ends.get(segment);
  if (!end) throw new Error("the segments are not in topological order");
  return end;
}

/** For each n from 0, how many of `facts` it takes to have the first n of `wanted`. */
function distancesTo(wanted: readonly string[], facts: readonly string[]): number[] {
  const firsts = new Map(facts.map((fact, i) => [fact, i + 1] as const).reverse());
  const distances = [0];
  for (const fact of wanted) distances.push(Math.max(distances.at(-1) ?? 0, firsts.get(fact) ?? Infinity));
  return distances;
}
