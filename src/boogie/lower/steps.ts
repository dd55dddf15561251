import { closure } from "../../common/closure.js";
import type { Command, Term } from "../../ivl/language.js";
import { and, between, int } from "../../ivl/terms.js";
import { excerptOf, type Span } from "../../source/source-file.js";
import type { Expression, Type } from "../model.js";
import { operandsOf } from "../traverse.js";
import { type Scope, typeIn, valueIn } from "./scope.js";

/** A variable or an expression whose value a counterexample shows. */
export interface Reading {
  readonly name: string;
  readonly type: Type;
  readonly term: Term;
}

/** What a `trace` command stands for. Its terms are those of the readings, and then one for each conjunct. */
export interface TracedStep {
  readonly kind: "entry" | "statement" | "branch" | "loop" | "call" | "exit" | "failure" | "wish";
  readonly span: Span;
  readonly message?: string;
  readonly readings: readonly Omit<Reading, "term">[];
  readonly conjuncts?: readonly Span[];
}

const MOST_READINGS = 12;
const [SMALLEST, LARGEST] = [int(-12), int(12)];

/** Writes the `trace` commands from which a failure's path is read. */
export class Steps {
  readonly all: TracedStep[] = [];

  constructor(private readonly add: (command: Command) => void) {}

  /** The commands, for a caller that places them itself. Arbitrary values come with a wish that they be small. */
  commands(step: Omit<TracedStep, "readings">, given: readonly Reading[] = [], areArbitrary = false): Command[] {
    const readings = shown(given);
    const ints = areArbitrary ? readings.filter(({ term }) => term.sort.kind === "int") : [];
    const areSmall = and(...ints.map(({ term }) => between(SMALLEST, term, LARGEST)));
    return [
      this.#trace(
        { ...step, readings },
        readings.map(({ term }) => term),
      ),
      ...(ints.length > 0 ? [this.#trace({ kind: "wish", span: step.span, readings: [] }, [areSmall])] : []),
    ];
  }

  record(step: Omit<TracedStep, "readings">, readings: readonly Reading[] = [], areArbitrary = false): void {
    for (const command of this.commands(step, readings, areArbitrary)) this.add(command);
  }

  /** Records what a condition reads and which of its conjuncts hold. Gives the step's id. */
  check(scope: Scope, condition: Expression, span: Span): number {
    const readings = shown(readingsIn(scope, condition));
    const parts = conjunctsOf(condition);
    const conjuncts = parts.length > 1 ? parts : [];
    const terms = [...readings.map(({ term }) => term), ...conjuncts.map((each) => valueIn(scope, each))];
    this.add(this.#trace({ kind: "failure", span, readings, conjuncts: conjuncts.map((each) => each.span) }, terms));
    return this.all.length - 1;
  }

  #trace(step: TracedStep, values: readonly Term[]): Command {
    return { kind: "trace", id: this.all.push(step) - 1, values };
  }
}

function shown(readings: readonly Reading[]): Reading[] {
  const byName = new Map(readings.filter(({ type }) => type.kind !== "map").map((each) => [each.name, each]));
  return [...byName.values()].slice(0, MOST_READINGS);
}

/** Its variables, entries and calls, outside binders. */
export function readingsIn(scope: Scope, root: Expression): Reading[] {
  const isRead = ({ kind }: Expression): boolean => ["variable", "old", "select", "apply"].includes(kind);
  const parts = closure([root], (part) => (part.kind === "old" || "body" in part ? [] : operandsOf(part)));
  return [...parts]
    .filter((part) => isRead(part) && part.type.kind !== "map" && part.span.end > part.span.start)
    .slice(0, 2 * MOST_READINGS)
    .map((part) => ({ name: excerptOf(part.span), type: typeIn(scope, part.type), term: valueIn(scope, part) }));
}

function conjunctsOf(root: Expression): Expression[] {
  const isAnd = (part: Expression): boolean => part.kind === "binary" && part.operator === "&&";
  const parts = [...closure([root], (part) => (isAnd(part) ? operandsOf(part) : []))];
  return parts.filter((part) => !isAnd(part)).sort((a, b) => a.span.start - b.span.start);
}
