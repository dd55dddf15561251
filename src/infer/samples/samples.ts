import { caseExpressions, type MethodCase } from "../../contracts/cases.js";
import { conjunctsOf, nodesOf } from "../../contracts/trees.js";
import { isStatic } from "../../types/algebra/members.js";
import { isVariable } from "../../types/checking/assignments.js";
import type { Expression } from "../../types/model/expressions.js";
import { isReference, isSubclass, rawType } from "../../types/model/java-type.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import type { LoopNode, Subject } from "../loop-view.js";
import { type Evaluator, planner } from "./evaluator.js";
import { Inputs } from "./inputs.js";
import { Runner } from "./runner.js";
import { Ref, type State, snapshotOf, UNDEFINED, UNKNOWN, type Value } from "./state.js";

const MOST_TRIES = 600;
const ENOUGH_RUNS = 45;
const MOST_HEADS_IN_A_RUN = 14;
const FUEL_FOR_A_RUN = 4000;
const FUEL_FOR_A_GUESS = 3000;
/** Fewer turns than this tell too little to guess freely. */
const ENOUGH_TURNS = 10;

interface Head {
  readonly state: State;
  readonly evaluator: Evaluator;
  /** The state at the head one turn earlier. */
  readonly previous?: State;
}

/** The states in which some runs on small inputs reach each loop. A guess that is false in one needs no solver. */
export class Samples {
  /** Some run has broken the method's contract, so no invariant can save it. */
  isRefuted = false;
  private readonly heads = new Map<LoopNode, Head[]>();
  private readonly plan = planner();

  constructor(private readonly subject: Subject) {
    const { contracts, method, code } = subject;
    if (!method) return;
    const { cases } = contracts.methods.of(method);
    const hints = nodesOf([...code, ...cases.flatMap(caseExpressions)]).flatMap((each) =>
      each.kind === "literal" && typeof each.value === "bigint" ? each.value : [],
    );
    for (let seed = 0, runs = 0; seed < MOST_TRIES && runs < ENOUGH_RUNS; seed++)
      if (this.run(method, cases, new Inputs(seed, hints))) runs++;
    // Late states refute the most.
    for (const heads of this.heads.values()) heads.reverse();
  }

  /** Returns whether the input was accepted, and led into a loop. */
  private run(method: MethodSymbol, cases: readonly MethodCase[], inputs: Inputs): boolean {
    const seen = new Map<LoopNode, State[]>();
    const runner: Runner = new Runner(this.subject.contracts, inputs, this.plan, (loop, state) => {
      const own = seen.get(loop) ?? [];
      seen.set(loop, [...own, state]);
      if (own.length >= MOST_HEADS_IN_A_RUN) return;
      const heads = this.heads.get(loop) ?? [];
      this.heads.set(loop, heads);
      heads.push({ state, evaluator, previous: state.count ? own.at(-1) : undefined });
    });
    const { evaluator } = runner;
    evaluator.fuel = FUEL_FOR_A_RUN;
    const type = rawType(method.owner);
    const outcome = attempt(() => {
      const self = isStatic(method) ? null : new Ref(type, [], method.kind === "method");
      const args = method.parameters.map((each) =>
        inputs.value(each.type, isReference(each.type) && !each.nullness.nonNull),
      );
      const earlier = new Map<string, State>();
      const state: State = {
        self,
        locals: new Map(method.parameters.map((each, i) => [each, args[i] ?? null])),
        items: new Map(),
        fields: new Map(),
        earlier,
      };
      const applying = this.accepted(evaluator, state, method, cases);
      if (applying.length === 0) return false;
      const start = snapshotOf(state);
      earlier.set("", start);
      const result = runner.body(state, method);
      const end = { ...state, result, locals: start.locals };
      this.isRefuted ||= applying.some(({ ensures }) =>
        ensures.some(({ expression }) => attempt(() => evaluator.value(end, expression)) === false),
      );
      return true;
    });
    return outcome !== false && [...seen.values()].some((states) => states.length > 1);
  }

  /** The cases that apply. An equation is met by assigning its left side, since chance would seldom meet it. */
  private accepted(
    evaluator: Evaluator,
    state: State,
    method: MethodSymbol,
    cases: readonly MethodCase[],
  ): MethodCase[] {
    const meets = (clause: Expression): boolean =>
      conjunctsOf(clause).every((part) => {
        if (
          cases.length === 1 &&
          part.kind === "binary" &&
          part.operator === "==" &&
          isVariable(part.left) &&
          !(part.left.kind === "field" && part.left.field.modifiers.has("model"))
        )
          attempt(
            () =>
              part.kind === "binary" &&
              isVariable(part.left) &&
              evaluator.value(state, { ...part, kind: "assign", form: "plain", target: part.left, value: part.right }),
          );
        return attempt(() => evaluator.value(state, part)) === true;
      });
    const hasSelf = method.kind === "method" && !isStatic(method) && !method.modifiers.has("helper");
    const invariants = this.subject.contracts.invariants.filter(
      (each) => !each.isImplicit && isSubclass(method.owner, each.owner) && (each.isStatic || hasSelf),
    );
    if (![...invariants.map(({ expression }) => expression), ...(this.subject.assumed ?? [])].every(meets)) return [];
    return cases.filter(({ origin, prelude }) => {
      for (const [i, each] of origin.parameters.entries())
        state.locals.set(each, state.locals.get(method.parameters[i] ?? each) ?? null);
      return prelude.every((clause) => {
        if (clause.kind === "old") state.locals.set(clause.symbol, evaluator.value(state, clause.value));
        return clause.kind !== "requires" || meets(clause.expression);
      });
    });
  }

  isSampled(loop: LoopNode): boolean {
    return (this.heads.get(loop) ?? []).filter(({ previous }) => previous).length >= ENOUGH_TURNS;
  }

  private valueAt({ evaluator }: Head, state: State, node: Expression): Value | symbol {
    evaluator.fuel = FUEL_FOR_A_GUESS;
    return attempt(() => evaluator.value(state, node));
  }

  /** Whether it is false or undefined in some state. */
  refutes(loop: LoopNode, guess: Expression): boolean {
    const heads = this.heads.get(loop) ?? [];
    let unknowns = 0;
    for (const [i, head] of heads.entries()) {
      const value = this.valueAt(head, head.state, guess);
      if (value === UNKNOWN && ++unknowns > i / 2 + 3) return false;
      if (value !== false && value !== UNDEFINED) continue;
      // It is likely to refute the next guess too.
      heads.unshift(...heads.splice(i, 1));
      return true;
    }
    return false;
  }

  /** Whether it is seen to be false in every state. */
  neverHolds(loop: LoopNode, claim: Expression): boolean {
    return (
      this.isSampled(loop) &&
      (this.heads.get(loop) ?? []).every((head) => this.valueAt(head, head.state, claim) === false)
    );
  }

  refutesVariant(loop: LoopNode, variant: Expression): boolean {
    return (this.heads.get(loop) ?? []).some((head) => {
      if (!head.previous) return false;
      const [before, now] = [head.previous, head.state].map((state) => this.valueAt(head, state, variant));
      return typeof before === "bigint" && typeof now === "bigint" && (before < 0n || now >= before);
    });
  }
}

function attempt<Result>(evaluate: () => Result): Result | symbol {
  try {
    return evaluate();
  } catch (problem) {
    if (problem === UNDEFINED || problem === UNKNOWN) return problem;
    throw problem;
  }
}
