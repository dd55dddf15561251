import type { Axiom, Program, Term } from "../ivl/language.js";
import { equal, forall, sortText } from "../ivl/terms.js";
import { children, isQuantifier, mapChildren, memoised } from "../ivl/traverse.js";
import { clausesOf, operandsOf } from "./shapes.js";

/** Gives terms of the same structure the same identity, and folds what that makes trivial. */
export function interning(): (term: Term) => Term {
  const byKey = new Map<string, Term>();
  const numbers = new Map<Term, number>();
  return memoised((given, recur) => {
    const term = mapChildren(isQuantifier(given) ? { ...given, triggers: [] } : given, recur);
    const key = JSON.stringify([headOf(term), sortText(term.sort), children(term).map((each) => numbers.get(each))]);
    // Folding may have made a new literal below.
    if (children(term).some((each) => !numbers.has(each))) return recur(term);
    const known = byKey.get(key);
    if (known) return known;
    byKey.set(key, term);
    numbers.set(term, numbers.size);
    return term;
  });
}

function headOf(term: Term): unknown {
  switch (term.kind) {
    case "literal":
      return Object.is(term.value, -0) ? "-0" : String(term.value);
    case "operation":
      return [term.operator];
    case "variable":
    case "apply":
      return [term.kind, term.name];
    default:
      return [term.kind, term.variables.map(({ name, sort }) => [name, sortText(sort)])];
  }
}

/** The same program, in which each macro is a function with an axiom that defines it. */
export function withoutMacros(program: Program): Program {
  const definitions = program.functions.flatMap(({ name, parameters, result, body }): Axiom[] => {
    const application: Term = { kind: "apply", name, sort: result, args: parameters };
    return body ? [{ about: [name], condition: forall(parameters, equal(application, body)) }] : [];
  });
  const functions = program.functions.map(({ name, parameters, result }) => ({ name, parameters, result }));
  return { ...program, functions, axioms: [...program.axioms, ...definitions] };
}

/** Puts each function in the place of its twin. */
export function mergingTwins(program: Program): (term: Term) => Term {
  const twins = twinsIn(program);
  return memoised((given, recur) => {
    const term = mapChildren(given, recur);
    return term.kind === "apply" && twins.has(term.name) ? { ...term, name: twins.get(term.name) ?? term.name } : term;
  });
}

/** `g` is a twin of `f` if an axiom says that `f(x) = g(x)` everywhere. Twins serve only to steer a solver's triggers. */
function twinsIn({ axioms }: Program): Map<string, string> {
  const twins = new Map<string, string>();
  for (const clause of axioms.flatMap(({ condition }) => clausesOf(condition))) {
    const variables = clause.kind === "forall" ? clause.variables : [];
    const [left, right] = operandsOf(clause.kind === "forall" ? clause.body : clause, "equal").flatMap((side) =>
      side.kind === "apply" &&
      side.args.length === variables.length &&
      side.args.every((arg, i) => arg.kind === "variable" && arg.name === variables[i]?.name)
        ? side.name
        : [],
    );
    if (left !== undefined && right !== undefined) twins.set(right, left);
  }
  return twins;
}
