import type { Span } from "../../../source/source-file.js";
import { isStatic } from "../../algebra/members.js";
import { isOwnerless } from "../../declarations/ownership.js";
import type { ExpressionOf } from "../../model/expressions.js";
import { type JavaType, rawType } from "../../model/java-type.js";
import type { MethodSymbol, Owned } from "../../model/symbols.js";
import { assign } from "./flow.js";
import { checkClone, keepsToItsArguments } from "./library.js";
import { type Scope, targetOf } from "./scope.js";
import { checkCode } from "./statements.js";
import { isShareable, plain, resultOf } from "./values.js";

// Overrides, lambdas and method references all stand in for another method, whose callers see only its modifiers.

type Declared = Owned & { readonly type: JavaType };

function written({ ownership = "peer", hasReadonlyElements }: Owned): string {
  return hasReadonlyElements ? `${ownership} readonly` : ownership;
}

function accepts(place: Declared, value: Declared): boolean {
  if (place.ownership === "readonly" || written(place) === written(value)) return true;
  return isShareable(place.type) || (isShareable(value.type) && place.ownership !== "rep");
}

function checkParameters(
  scope: Scope,
  span: Span,
  own: readonly (Declared & { name: string })[],
  model: MethodSymbol,
): void {
  for (const [index, promised] of model.parameters.entries()) {
    const parameter = own[index];
    if (!parameter || accepts(parameter, promised)) continue;
    const where = `${model.owner.name}.${model.name}`;
    scope.error(span, `parameter ${parameter.name} must be ${written(promised)}, as it is in ${where}`);
  }
}

function checkResult(scope: Scope, span: Span, own: Declared, model: MethodSymbol): void {
  const promised = resultOf(model);
  const where = `${model.owner.name}.${model.name}`;
  const mustBePeer = scope.unowned !== "peer" && promised.ownership !== "readonly" && !isOwnerless(promised.type);
  if (!accepts(promised, own)) scope.error(span, `the result must be ${written(promised)}, as it is in ${where}`);
  else if (mustBePeer && isOwnerless(own.type) && !isShareable(own.type)) {
    scope.error(span, `the result has no owner, but ${where} promises a peer; declare that result readonly`);
  }
}

export function checkOverride(scope: Scope, span: Span, method: MethodSymbol, overridden: MethodSymbol): void {
  checkParameters(scope, span, method.parameters, overridden);
  checkResult(scope, span, resultOf(method), overridden);
}

/** A function object is not `this`, so nothing that it takes or gives can be owned by `this`. */
function checkNoRep(scope: Scope, span: Span, method: MethodSymbol): boolean {
  const hasRep = [resultOf(method), ...method.parameters].some(({ ownership }) => ownership === "rep");
  if (hasRep)
    scope.error(span, `${method.name} has rep in its signature, which a lambda or a method reference does not support`);
  return !hasRep;
}

export function checkLambda(scope: Scope, { implemented, parameters, body, span }: ExpressionOf<"lambda">): void {
  if (!checkNoRep(scope, span, implemented)) return;
  checkParameters(scope, span, parameters, implemented);
  const result = targetOf(scope, "peer", resultOf(implemented), "the lambda's result");
  checkCode({ ...scope, self: undefined, locals: new Set(parameters), result }, body);
}

export function checkMethodReference(scope: Scope, node: ExpressionOf<"methodReference">): void {
  const { implemented, method, receiver, span } = node;
  if (receiver) assign(scope, receiver, { place: plain("peer"), name: "a method reference" });
  if (!checkNoRep(scope, span, implemented) || (method && !checkNoRep(scope, span, method))) return;
  const isInOwnedCode = scope.unowned !== "peer";
  const isMarked = implemented.parameters.some((each) => written(each) !== "peer");
  if (isMarked || (isInOwnedCode && method && reachesUnowned(method))) {
    scope.error(span, "the ownership of this method reference's arguments cannot be checked; use a lambda");
  } else if (method) {
    checkResult(scope, span, resultOf(method), implemented);
    checkClone(scope, receiver ?? { type: rawType(method.owner), span }, method);
    if (isInOwnedCode) scope.enterOwned(method.kind === "constructor" ? method.owner : method);
    const marked = method.parameters.find(({ hasReadonlyElements }) => hasReadonlyElements);
    if (marked) scope.error(span, `parameter ${marked.name} has readonly elements; use a lambda`);
  }
}

function reachesUnowned(method: MethodSymbol): boolean {
  const isLibraryFunction = !method.owner.fromSource && isStatic(method) && !keepsToItsArguments(method);
  const holdsObjects = [resultOf(method), ...method.parameters].some(({ type }) => !isShareable(type));
  return isOwnerless(rawType(method.owner)) || (isLibraryFunction && holdsObjects);
}
