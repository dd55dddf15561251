import { staysErased } from "../../contracts/erased-arrays.js";
import { isOverridable } from "../../contracts/hierarchy.js";
import { createsClosure, nodesOf } from "../../contracts/trees.js";
import type { Term } from "../../ivl/language.js";
import { and, equal, FALSE, or } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import { signatureIn } from "../../types/algebra/members.js";
import { asSuper, declaredType, isRaw, mentions } from "../../types/algebra/substitution.js";
import { isSubtype, isUncheckedConversion } from "../../types/algebra/subtyping.js";
import type { Conversion, Expression } from "../../types/model/expressions.js";
import type { JavaType } from "../../types/model/java-type.js";
import { erasure, isSubclass, typeText } from "../../types/model/java-type.js";
import type { FieldSymbol, LocalSymbol, MethodSymbol } from "../../types/model/symbols.js";
import type { TreeNode } from "../../types/model/walk.js";
import { childrenOf } from "../../types/model/walk.js";
import type { Lowering } from "../core/lowering.js";
import { NULL, REF } from "../values/sorts.js";
import type { CodeScope } from "./code-scope.js";
import { codeSite } from "./code-scope.js";

// The hidden casts of generic code are taken to succeed. That holds as long as nothing unchecked is verified.

function isGeneric(type: JavaType): boolean {
  if (type.kind === "array") return isGeneric(type.element);
  if (type.kind === "wildcard") return [type.upper, type.lower].some((bound) => bound && isGeneric(bound));
  return type.kind === "variable" || (type.kind === "class" && type.args.length > 0);
}

export function requireSafe(
  { lowering }: Pick<CodeScope, "lowering">,
  what: string,
  condition: Term,
  span: Span,
): void {
  const message = `${what}, so a ClassCastException may follow wherever the value is used.`;
  lowering.code.check({ kind: "PossiblyBadCast", message, span, detail: "unchecked" }, condition);
}

/** The JVM checks only the erasure. The rest is proved where the value is one that is known to have the type. */
export function uncheckedConversion(scope: CodeScope, node: Conversion, value: Term): Term {
  const { type, operand, span } = node;
  codeSite(scope).require("BadCast", scope.lowering.types.conforms(value, erasure(type)), span);
  if (isBlank(operand) || (type.kind === "array" && staysErased(scope.lowering.contracts.confinement, node)))
    return value;
  const witnesses = [...scope.locals].filter(([symbol]) => symbol.role === "parameter" && isSubtype(symbol.type, type));
  const isKnown = or(
    equal(value, NULL),
    ...witnesses.map(([, variable]) => (variable.sort === REF ? equal(value, variable) : FALSE)),
  );
  requireSafe(scope, `Nothing checks that this is a ${typeText(type)}`, isKnown, span);
  return value;
}

/** A raw object that has just been made from nothing generic can take any type arguments. */
function isBlank(node: Expression): boolean {
  if (node.kind !== "new" || !isRaw(node.type) || node.outer || node.method.owner.nesting === "local") return false;
  return !node.method.parameters.some(({ type }) => isGeneric(type));
}

/** Null is the only value of a generic type that is safe to pass to a member of a raw type. */
export function checkRawUse(
  scope: CodeScope,
  holder: Expression | undefined,
  member: MethodSymbol | FieldSymbol,
  values: readonly Term[],
  span: Span,
): void {
  const seen = holder && asSuper(holder.kind === "this" ? declaredType(holder.of) : holder.type, member.owner);
  if (!seen || !isRaw(seen)) return;
  const declared = member.kind === "field" ? [member] : member.parameters;
  const generic = values.filter((_, i) => declared[i] && isGeneric(declared[i].type));
  const areNull = and(...generic.map((value) => equal(value, NULL)));
  requireSafe(scope, `Nothing checks what is put into a raw ${seen.symbol.name}`, areNull, span);
}

/** An override may declare only the erasure of the result that callers are promised. */
export function checkErasedResult(lowering: Lowering, method: MethodSymbol, result: Term, span: Span): void {
  const { typeParameters } = method;
  const { owner } = lowering.invariants.subject;
  // An inherited method may be made to implement a further interface.
  const heir = isSubclass(owner, method.owner) ? owner : method.owner;
  const resultIn = (member: MethodSymbol): JavaType => {
    const seen = asSuper(declaredType(heir), member.owner);
    return seen ? signatureIn(seen, member).result : member.resultType;
  };
  const isErasureOf = (parent: MethodSymbol): boolean => {
    const { resultType: promised } = parent;
    if (typeParameters.length === 0 && parent.typeParameters.length > 0)
      return mentions(promised, (part) => parent.typeParameters.some((each) => each === part));
    return isUncheckedConversion(resultIn(method), resultIn(parent));
  };
  const parent = lowering.contracts.program.overriddenBy(method, heir).find(isErasureOf);
  if (parent)
    requireSafe(
      { lowering },
      `Nothing checks that this is a ${typeText(parent.resultType)}`,
      equal(result, NULL),
      span,
    );
}

/** Variable arguments of a generic type are packed in an array that lacks the type it claims. */
export function checkGenericArray(scope: CodeScope, callee: MethodSymbol, packed: Expression | undefined): void {
  const parameter = callee.parameters.at(-1);
  if (packed?.kind !== "arrayLiteral" || parameter?.type.kind !== "array" || !isGeneric(parameter.type)) return;
  const given = packed.elements.map(({ type }) => type).filter(({ kind }) => kind !== "null");
  const isReified = parameter.type.element.kind === "variable" && given.length > 0 && !given.some(isGeneric);
  if (isReified || onlyReads(scope, callee, parameter)) return;
  requireSafe(scope, `These arguments go in an array that is no true ${typeText(parameter.type)}`, FALSE, packed.span);
}

/** Whether every known body uses the array only for its length and its elements. */
function onlyReads({ lowering }: CodeScope, callee: MethodSymbol, parameter: LocalSymbol): boolean {
  const nodes = nodesOf(lowering.contracts.hierarchy.codeOf(callee));
  const isArray = (node: TreeNode): boolean => node.kind === "local" && node.symbol === parameter;
  const isHarmless = (node: TreeNode): boolean =>
    ["element", "length", "forEach"].includes(node.kind) || !childrenOf(node).some(isArray);
  return !isOverridable(callee) && nodes.length > 0 && nodes.every(isHarmless) && !nodes.some(createsClosure);
}
