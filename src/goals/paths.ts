import { groupedBy } from "../common/grouping.js";
import { type Goal as Assertion, blockEquations, type Segment, segmentsBefore } from "../ivl/block-equations.js";
import { cutLoops } from "../ivl/cut-loops.js";
import { commonDominator } from "../ivl/flow-graph.js";
import type { Command, Program, Term, Variable } from "../ivl/language.js";
import { passify } from "../ivl/passify.js";
import { makeReducible } from "../ivl/reducible.js";
import { equal } from "../ivl/terms.js";
import { type Fact, Inexpressible } from "./goal.js";
import { interning } from "./plain-terms.js";
import { isRange, operandsOf } from "./shapes.js";

/** All the steps of one of the cases hold. */
export interface Fork<Origin> {
  readonly cases: readonly (readonly Step<Origin>[])[];
}

export type Step<Origin> = Fact<Origin> | Fork<Origin>;

/** What is known on the way to the assertions that share one id. */
export interface Approach<Origin> {
  /** Versions that are assigned in one place, in order. Such an equation may be assumed on the other paths too. */
  readonly definitions: readonly { readonly target: Variable; readonly value: Term; readonly origin?: Origin }[];
  /** On the way to all of them. */
  readonly shared: readonly Step<Origin>[];
  readonly ends: readonly { readonly steps: readonly Step<Origin>[]; readonly condition: Term }[];
}

/** Reads a procedure's paths as nested conjunctions and disjunctions, along its dominator tree. */
export class Paths<Origin> {
  readonly #origins: (Origin | undefined)[] = [];
  readonly #intern = interning();
  readonly #assertions: ReadonlyMap<number, readonly Assertion[]>;

  constructor(
    program: Program,
    private readonly originOf: (term: Term) => Origin | undefined,
  ) {
    const reducible = makeReducible(program.procedure);
    if (!reducible) throw new Inexpressible("a loop with several entries");
    const cut = cutLoops(reducible);
    const blocks = cut.blocks.map((block) => ({
      ...block,
      commands: block.commands.flatMap((command) => this.#traced(command)),
    }));
    const assertions = blockEquations(passify({ ...program, procedure: { ...cut, blocks } }));
    this.#assertions = groupedBy(assertions, ({ id }) => id);
  }

  to(id: number): Approach<Origin> {
    const assertions = this.#assertions.get(id) ?? [];
    const assignments = segmentsBefore(assertions)
      .flatMap(({ steps }) => steps)
      .filter((step) => step.kind === "assign");
    const counts = groupedBy(assignments, ({ target }) => target.name);
    const definitions: Approach<Origin>["definitions"][number][] = [];
    const own = new Map<Segment, Step<Origin>[]>();
    const between = (top: Segment | undefined, bottom: Segment | undefined): Step<Origin>[] => {
      const chain: Segment[] = [];
      for (let each = bottom; each && each !== top; each = each.dominator) chain.push(each);
      return chain.reverse().flatMap((each) => own.get(each) ?? []);
    };
    for (const segment of segmentsBefore(assertions)) {
      const { predecessors, dominator } = segment;
      const steps = predecessors.length > 1 ? forked(predecessors.map((each) => between(dominator, each))) : [];
      let origin: Origin | undefined;
      for (const step of segment.steps) {
        if (step.kind === "assume") steps.push({ condition: step.condition, origin });
        else if (step.kind === "assign" && counts.get(step.target.name)?.length === 1)
          definitions.push({ ...step, origin });
        else if (step.kind === "assign")
          steps.push({
            condition: equal(step.target, step.value),
            subject: { name: step.target.name, role: "definition" },
          });
        origin = step.kind === "trace" ? this.#origins[step.id] : undefined;
      }
      own.set(segment, steps);
    }
    const top = commonDominator(assertions.map(({ after }) => after));
    const ends = assertions.map(({ after, condition }) => ({ steps: between(top, after), condition }));
    return { definitions, shared: between(undefined, top), ends };
  }

  /** One assumption for each conjunct, between `trace`s that carry its origin through the passes. */
  #traced(command: Command): Command[] {
    const from = (origin: Origin | undefined, traced: Command): Command[] => [
      { kind: "trace", id: this.#origins.push(origin) - 1, values: [] },
      traced,
      { kind: "trace", id: -1, values: [] },
    ];
    const assumed = (condition: Term, outer?: Origin): Command[] => {
      const origin = this.originOf(condition) ?? outer;
      const parts = isRange(this.#intern(condition)) ? [] : operandsOf(condition, "and");
      return parts.length > 0
        ? parts.flatMap((part) => assumed(part, origin))
        : from(origin, { kind: "assume", condition });
    };
    switch (command.kind) {
      case "trace":
        return [];
      case "assign":
        return from(this.originOf(command.value), command);
      case "assume":
        return assumed(command.condition);
      case "assert":
        return [{ ...command, kind: "check" }, ...assumed(command.condition)];
      default:
        return [command];
    }
  }
}

/** The cases as one step, with what several of them start with said once. */
function forked<Origin>(cases: readonly (readonly Step<Origin>[])[]): Step<Origin>[] {
  const groups = [...groupedBy(cases, ([first]) => first).values()].map(([one = [], ...others]) => {
    let shared = 0;
    while (shared < one.length && others.every((other) => other[shared] === one[shared])) shared++;
    if (shared === one.length) return [...one];
    return [...one.slice(0, shared), ...forked([one, ...others].map((each) => each.slice(shared)))];
  });
  return groups.length === 1 ? (groups[0] ?? []) : [{ cases: groups }];
}
