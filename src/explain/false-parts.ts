import { conjunctsOf, withoutConversions } from "../contracts/trees.js";
import type { Term } from "../ivl/language.js";
import { subterms } from "../ivl/traverse.js";
import type { Obligation } from "../lower/core/obligations.js";
import { isWithin } from "../lower/tracing/tracer.js";
import type { Expression } from "../types/model/expressions.js";
import { codeValues, type Run, type Values } from "./run.js";
import { truthOf } from "./values.js";

/** A specification that the run makes false. */
export interface Refutation {
  readonly whole: Expression;
  /** Its first false conjunct. */
  readonly part: Expression;
  readonly values: Values;
}

/** The clause of the obligation; or for a precondition, the first false `requires` clause of each case. */
export function refutationsOf(run: Run, obligation: Obligation, condition: Term | undefined): Refutation[] {
  const { cases } = obligation;
  const evaluations = run.events.filter((event) => event.kind === "spec");
  if (cases) {
    const found = cases.flatMap((clauses) => {
      const latest = clauses.flatMap((span) => evaluations.findLast(({ node }) => isWithin(node.span, span)) ?? []);
      return latest.flatMap(({ node, values }) => refute(node, values) ?? []).slice(0, 1);
    });
    return found.filter(({ part }, i) => found.findIndex((other) => other.part === part) === i);
  }
  const span = obligation.clause ?? obligation.span;
  const statement = run.events.findLast((event) => event.kind === "statement")?.node;
  if (statement?.kind === "javaAssert" && statement.span === span)
    return [refute(statement.test, codeValues(run.events)) ?? []].flat();
  // An invariant is evaluated for several objects at once.
  const asserted = new Set(subterms(condition ? [condition] : []));
  const own = evaluations.filter(
    ({ node, term }) => isWithin(node.span, span) && term && (term.kind === "literal" || asserted.has(term)),
  );
  return own.flatMap(({ node, values }) => refute(node, values) ?? []).slice(-1);
}

function refute(whole: Expression, values: Values): Refutation | undefined {
  return truthOf(values.get(whole)) === false ? { whole, part: falsePart(whole, values), values } : undefined;
}

/** Looks through conjunctions, and through what merely guards one. */
function falsePart(node: Expression, values: Values): Expression {
  const conjuncts = conjunctsOf(node);
  if (conjuncts.length > 1) {
    const culprit = conjuncts.find((each) => truthOf(values.get(each)) === false);
    return culprit ? falsePart(culprit, values) : node;
  }
  const inner = guardedBy(withoutConversions(node));
  const part = inner && falsePart(inner, values);
  return part && part !== inner ? part : node;
}

function guardedBy(node: Expression): Expression | undefined {
  if (node.kind === "logical" && node.operator === "==>") return node.right;
  return node.kind === "let" || (node.kind === "quantified" && node.quantifier === "forall") ? node.body : undefined;
}
