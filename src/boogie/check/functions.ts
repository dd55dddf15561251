import type { Axiom, Expression, FunctionSymbol } from "../model.js";
import { type Declaration, hasFlag, type OfKind } from "../syntax/tree.js";
import { BOOL } from "../types.js";
import { checkAttributes } from "./attributes.js";
import { expectType } from "./conversions.js";
import { checkExpression } from "./expressions.js";
import { inferring } from "./inference.js";
import { type Checker, type Draft, innerScope, type Scope } from "./scope.js";
import { resolveSignature } from "./signatures.js";
import { FAULTY } from "./unifier.js";
import { bindVariable, completeVariables } from "./variables.js";

/** What the bodies of a program's functions give, besides themselves. */
export interface Definitions {
  /** Each `{:inline}` or `{:define}` function, with the functions that its body applies. */
  readonly expanded: Map<FunctionSymbol, ReadonlySet<FunctionSymbol>>;
  readonly axioms: Axiom[];
}

/** Gives what an application needs. `complete` checks the rest, once every global name is known. */
export function declareFunction(scope: Scope, node: OfKind<Declaration, "function">, definitions: Definitions) {
  const { checker } = scope;
  const { inner, typeParameters, inputs, outputs } = resolveSignature(scope, node, true);
  const { text: name, span } = node.name;
  const parameters = inputs.map(({ variable }) => variable);
  const result = outputs[0]?.variable.type ?? FAULTY;
  const symbol: Draft<FunctionSymbol> = { name, typeParameters, parameters, result, attributes: [], span };
  const complete = () => {
    for (const { variable } of [...inputs, ...outputs]) bindVariable(inner, variable);
    completeVariables(inner, [...inputs, ...outputs]);
    symbol.attributes = checkAttributes(inner, node);
    const [choice] = symbol.attributes.findLast((each) => each.name === "inline")?.args ?? [];
    if (typeof choice === "object" && choice.kind !== "boolean")
      checker.typeError(choice.span, "a function's {:inline} takes only 'true' or 'false'");
    const expansion = ["inline", "define"].find((flag) => hasFlag(node, flag));
    const written = node.body;
    if (!written && expansion) checker.typeError(span, `the {:${expansion}} function '${name}' needs a body`);
    if (!written) return;
    const callees = new Set<FunctionSymbol>();
    if (expansion) definitions.expanded.set(symbol, callees);
    const inBody = { ...innerScope({ ...inner, variables: scope.variables }), stateless: "a function's body", callees };
    for (const parameter of parameters) inBody.variables.own.set(parameter.name, parameter);
    inferring(checker, written.span, () => {
      const body = checkExpression(inBody, written);
      const { unifier } = checker;
      const isPartial = !expansion && !unifier.unify(result, body.type) && unifier.mayEqual(result, body.type);
      if (isPartial) definitions.axioms.push(definingAxiom(symbol, body));
      else symbol.body = expectType(checker, body, result, `the body of '${name}'`);
    });
  };
  return { symbol, complete };
}

/** A body is an equation, whose sides need have the same type only for some type arguments. */
function definingAxiom(callee: FunctionSymbol, right: Expression): Axiom {
  const { typeParameters, parameters: variables, span } = callee;
  const args = variables.map((variable): Expression => ({ kind: "variable", variable, type: variable.type, span }));
  const left: Expression = { kind: "apply", callee, typeArguments: typeParameters, args, type: callee.result, span };
  const body: Expression = { kind: "binary", operator: "==", left, right, type: BOOL, span };
  const binder = { typeParameters, variables, triggers: [[left]], attributes: [], body };
  return { condition: { kind: "forall", ...binder, type: BOOL, span }, attributes: [], span };
}

/** Reports cycles among the functions that are replaced by their bodies. */
export function refuseEndlessExpansion(checker: Checker, { expanded }: Definitions): void {
  const states = new Map<FunctionSymbol, "open" | "reported" | "done">();
  const path: { readonly symbol: FunctionSymbol; readonly callees: Iterator<FunctionSymbol> }[] = [];
  const enter = (symbol: FunctionSymbol) => {
    const callees = expanded.get(symbol);
    const state = states.get(symbol);
    if (state === "open") {
      const cycle = path.slice(path.findLastIndex((step) => step.symbol === symbol)).map((step) => step.symbol);
      for (const member of cycle) states.set(member, "reported");
      const names = [...cycle, symbol].map(({ name }) => name).join(" → ");
      checker.typeError(symbol.span, `an {:inline} or {:define} function cannot be recursive: ${names}`);
    } else if (callees && !state) {
      states.set(symbol, "open");
      path.push({ symbol, callees: callees.values() });
    }
  };
  for (const root of expanded.keys()) {
    enter(root);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const { done, value } = step.callees.next();
      if (done) {
        states.set(step.symbol, "done");
        path.pop();
      } else enter(value);
    }
  }
}
