import type { Term, Variable } from "../../ivl/language.js";
import {
  add,
  and,
  BOOL,
  equal,
  exists,
  forall,
  freeNames,
  implies,
  int,
  ite,
  less,
  lessOrEqual,
  not,
  operation,
  or,
  TRUE,
} from "../../ivl/terms.js";
import type { Quantified } from "../../types/model/expressions.js";
import { Unsupported } from "../core/unsupported.js";
import { narrow } from "../values/integers.js";
import { integerType } from "../values/sorts.js";
import { abstracted } from "./abstraction.js";
import { Fold, type FoldKind } from "./folds.js";
import { withBinders } from "./quantifiers.js";
import { spec } from "./spec-expressions.js";
import { demand, guarded, isGround, type SpecScope, specSite } from "./spec-scope.js";

/** `\sum`, `\product`, `\num_of`, `\min`, `\max` and `\choose`. */
export function aggregate(outer: SpecScope, node: Quantified): Term {
  const { quantifier, span } = node;
  const { scope, variables, domain } = withBinders(outer, node.variables);
  const range = node.range ? spec(scope, node.range) : TRUE;
  const body = spec(guarded(scope, range), node.body);
  if (quantifier === "choose") return choice(outer, node, variables, and(domain, range, body));
  if (body.sort.kind === "float") throw new Unsupported(`\\${quantifier} of floating-point numbers`, span);
  if (quantifier === "min" || quantifier === "max") return extreme(outer, node, variables, and(domain, range), body);
  // The bounds of an `int` or `long` are left out: a range that exceeds them is read as written.
  const isNarrow = node.variables.some((each) => (integerType(each.type)?.width ?? 32) < 32);
  const conditions = [...conjuncts(range), ...(isNarrow ? conjuncts(domain) : [])];
  const total =
    quantifier === "num_of"
      ? folded(outer, node, "count", variables, conditions, ite(body, int(1), int(0)))
      : folded(outer, node, quantifier === "sum" ? "sum" : "product", variables, conditions, body);
  const type = integerType(node.type);
  return type && outer.specMath !== "bigint" ? narrow(specSite(outer), total, undefined, type, span) : total;
}

function conjuncts(term: Term): Term[] {
  return term.kind === "operation" && term.operator === "and" ? term.args.flatMap(conjuncts) : [term];
}

function mentions(term: Term, variable: Variable): boolean {
  return freeNames(term).has(variable.name);
}

/** The condition as `bound <= variable` or `variable < bound`, if it can be put that way. */
function boundIn(condition: Term, variable: Variable, side: "low" | "high"): Term | undefined {
  if (condition.kind !== "operation" || (condition.operator !== "less" && condition.operator !== "lessOrEqual"))
    return undefined;
  const [bound, bounded] = side === "low" ? condition.args : condition.args.toReversed();
  if (!bound || bounded !== variable || mentions(bound, variable)) return undefined;
  return (condition.operator === "less") === (side === "low") ? add(bound, int(1)) : bound;
}

/** Folds over the last variable first. Conditions that give no bound filter the items. */
function folded(
  scope: SpecScope,
  node: Quantified,
  kind: FoldKind,
  variables: readonly Variable[],
  conditions: readonly Term[],
  item: Term,
): Term {
  const { declarations, code } = scope.lowering;
  const variable = variables.at(-1);
  if (!variable) return item;
  const outerVariables = variables.slice(0, -1);
  const [lower, upper] = (["low", "high"] as const).map((side) =>
    conditions.find((each) => boundIn(each, variable, side)),
  );
  const [low, high] = [lower && boundIn(lower, variable, "low"), upper && boundIn(upper, variable, "high")];
  if (!low || !high || variable.sort.kind !== "int") {
    throw new Unsupported(`\\${node.quantifier} without a lower and an upper bound on each variable`, node.span);
  }
  const isOwn = (condition: Term): boolean => outerVariables.length === 0 || mentions(condition, variable);
  const filter = and(...conditions.filter((each) => each !== lower && each !== upper && isOwn(each)));
  const unit = int(kind === "product" ? 1 : 0);
  const kept = ite(filter, item, item.sort.kind === "real" ? operation("intToReal", item.sort, unit) : unit);
  const fold = new Fold(declarations, kind, abstracted(declarations, [kept], variable), item.sort);
  const total = fold.over(low, high, specSite(scope).know);
  // A loop checks its next partial sum for overflow before any invariant names that sum.
  if (outerVariables.length === 0 && isGround(scope, total) && high.kind === "variable") {
    code.assume(declarations.call(`$mentioned.${item.sort.kind}`, [fold.over(low, add(high, int(1)), () => {})], BOOL));
  }
  // In `i < j && j < n`, `n` bounds `i` as well.
  const inherited = outerVariables
    .filter((each) => lower?.kind === "operation" && lower.args[0] === each && !mentions(high, each))
    .map((each) => less(each, high));
  const remaining = [...conditions.filter((each) => !isOwn(each)), ...inherited];
  return folded(scope, node, kind === "count" ? "sum" : kind, outerVariables, remaining, total);
}

/** An empty range gives the type's greatest value for `\min`, and its least for `\max`. */
function extreme(scope: SpecScope, node: Quantified, variables: readonly Variable[], range: Term, item: Term): Term {
  const { declarations } = scope.lowering;
  const [variable, other] = variables;
  const isBounded = (side: "low" | "high"): boolean =>
    conjuncts(range).some((each) => variable && boundIn(each, variable, side));
  if (!variable || other || !isBounded("low") || !isBounded("high")) {
    throw new Unsupported(`\\${node.quantifier} over anything but one bounded integer`, node.span);
  }
  const shape = abstracted(declarations, [range, item], variable);
  const name = declarations.nameFor(
    `${node.quantifier} ${node.type.kind === "primitive" && node.type.name} ${shape.key}`,
    `$${node.quantifier}`,
  );
  const type = integerType(node.type);
  return declarations.call(name, shape.values, item.sort, () => {
    const parameters = shape.values.map((value) => declarations.bound("p", value.sort));
    const [value, position] = [declarations.call(name, parameters, item.sort), declarations.bound("i", variable.sort)];
    const [isIn = TRUE, each = item] = shape.at(position, parameters);
    const [isReached = TRUE, reached = item] = shape.at(
      declarations.call(`${name}$at`, parameters, variable.sort),
      parameters,
    );
    const isDefault = type ? equal(value, int(node.quantifier === "min" ? type.max : type.min)) : TRUE;
    const isBest = node.quantifier === "min" ? lessOrEqual(value, each) : lessOrEqual(each, value);
    const facts = and(
      ite(isReached, equal(value, reached), isDefault),
      forall([position], implies(isIn, and(isReached, isBest))),
    );
    return [forall(parameters, facts, [[value]])];
  });
}

function choice(scope: SpecScope, node: Quantified, [variable, other]: readonly Variable[], condition: Term): Term {
  if (!variable || other) throw new Unsupported("\\choose with several variables", node.span);
  demand(
    scope,
    { kind: "ChooseNotDefined", message: "There may be no value to choose.", span: node.span },
    exists([variable], condition),
  );
  return chosen(scope, variable, condition, "$choose");
}

/** A value that meets the condition if any does. The same condition always gives the same value. */
export function chosen({ lowering }: SpecScope, variable: Variable, condition: Term, hint: string): Term {
  const { declarations } = lowering;
  const shape = abstracted(declarations, [condition], variable);
  const name = declarations.nameFor(`choose ${shape.key}`, hint);
  return declarations.call(name, shape.values, variable.sort, () => {
    const parameters = shape.values.map((value) => declarations.bound("p", value.sort));
    const [value, rival] = [declarations.call(name, parameters, variable.sort), declarations.bound("v", variable.sort)];
    const meets = (candidate: Term): Term => shape.at(candidate, parameters)[0] ?? TRUE;
    return [forall(parameters, or(meets(value), forall([rival], not(meets(rival)))), [[value]])];
  });
}
