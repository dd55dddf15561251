import { closure } from "../../common/closure.js";
import type { Term } from "../../ivl/language.js";
import * as terms from "../../ivl/terms.js";
import { isQuantifier } from "../../ivl/traverse.js";
import { TermKeys } from "../../prove/term-keys.js";
import type { Binder, Expression } from "../model.js";
import { operandsOf, subexpressions } from "../traverse.js";
import { argumentOf, isOn } from "./attributes.js";
import { bind, type Scope, valueIn } from "./scope.js";

const HEAVIEST_WEIGHT = 1000n;

export function quantified(binder: Binder, outer: Scope): Term {
  const { scope, binders, guard } = bind(outer, binder.typeParameters, binder.variables);
  const body = valueIn(scope, binder.body);
  const given = binder.triggers.map((trigger) => trigger.map((each) => scope.lowering.term(each, scope)));
  const triggers = given.length > 0 ? given : triggersBesideNopats(binder, scope);
  const term =
    binder.kind === "forall"
      ? terms.forall(binders, terms.implies(guard, body), triggers)
      : terms.exists(binders, terms.and(guard, body), triggers);
  const weight = argumentOf(binder, "weight");
  const hasWeight = typeof weight === "bigint" && weight >= 0n && weight <= HEAVIEST_WEIGHT;
  return hasWeight && isQuantifier(term) ? { ...term, weight: Number(weight) } : term;
}

/** With `{:nopats}`, the other calls and entries that mention every variable. Otherwise the prover chooses. */
function triggersBesideNopats({ attributes, body, variables }: Binder, scope: Scope): Term[][] {
  const avoided = attributes
    .flatMap(({ name, args }) => (name === "nopats" ? args : []))
    .filter((arg) => typeof arg !== "string");
  if (avoided.length === 0) return [];
  const keys = new TermKeys([], ({ name }) => name);
  const lower = (expression: Expression): Term => scope.lowering.term(expression, scope);
  const avoidedKeys = new Set(avoided.map((each) => keys.of(lower(each))));
  const mayTrigger = (part: Expression): boolean => {
    if (part.kind !== "select" && (part.kind !== "apply" || isOn(part.callee, "never_pattern"))) return false;
    const mentioned = subexpressions(part).flatMap((each) => (each.kind === "variable" ? each.variable : []));
    return variables.every((variable) => mentioned.includes(variable));
  };
  return [...closure([body], (part) => (part.kind === "old" || "body" in part ? [] : operandsOf(part)))]
    .filter(mayTrigger)
    .map(lower)
    .filter((term) => !avoidedKeys.has(keys.of(term)))
    .map((term) => [term]);
}
