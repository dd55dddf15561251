import { warning } from "../../source/diagnostic.js";
import type { Span } from "../../source/source-file.js";
import type { Expression, Type } from "../model.js";
import { freeVariables } from "../types.js";
import type { Checker, Draft, Inference } from "./scope.js";

/** Runs `check`, and then puts its final type into everything that it made, unless an outer check will. */
export function inferring<Result>(checker: Checker, span: Span, check: () => Result): Result {
  if (checker.inference) return check();
  const inference: Inference = { nodes: [], afterwards: [] };
  checker.inference = inference;
  const errors = checker.typeErrors.length;
  const result = check();
  const { unifier } = checker;
  if (unifier.hasHoles) {
    const open = inference.nodes.filter((node) => typeArgumentsOf(node).some((type) => hasHole(checker, type)));
    if (!unifier.closeHoles() && checker.typeErrors.length === errors) {
      checker.typeError(span, "no type arguments fit here; state a type, as in 'e : T'");
    }
    for (const node of inference.nodes) settle(checker, node);
    for (const node of open) warnOfGuess(checker, node.span, typeArgumentsOf(node));
  }
  for (const action of inference.afterwards) action();
  unifier.forget();
  checker.inference = undefined;
  return result;
}

export function afterInference(checker: Checker, action: () => void): void {
  checker.inference?.afterwards.push(action);
}

/** Every expression passes through here, so that the holes in its types are filled. */
export function tracked(checker: Checker, node: Expression): Expression {
  if (checker.unifier.hasHoles) checker.inference?.nodes.push(node);
  return node;
}

export function typeArgumentsOf(node: Expression): readonly Type[] {
  return "typeArguments" in node ? node.typeArguments : [];
}

function hasHole({ unifier }: Checker, type: Type): boolean {
  return freeVariables([unifier.known(type)]).some((variable) => unifier.isOpen(variable));
}

function settle({ unifier }: Checker, node: Draft<Expression>): void {
  node.type = unifier.known(node.type);
  if ("typeArguments" in node) node.typeArguments = node.typeArguments.map((type) => unifier.known(type));
}

function warnOfGuess(checker: Checker, span: Span, args: readonly Type[]): void {
  const chosen = args.map((type) => checker.show(type)).join(", ");
  const message = `nothing determines the type arguments here, so they are taken to be <${chosen}>`;
  checker.warnings.push({ ...warning(span, message), hint: "state the type, as in 'e : T'" });
}
