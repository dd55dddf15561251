import { isStatic } from "../../types/algebra/members.js";
import { constantOf } from "../../types/constants.js";
import type { Conversion, ElementAccess, Expression, ExpressionOf } from "../../types/model/expressions.js";
import { erasure, isReference, type JavaType } from "../../types/model/java-type.js";
import { childrenOf, isExpression } from "../../types/model/walk.js";
import { announcement, invocation, registration } from "../events/announcements.js";
import { quoted, sourceType } from "../output/java-text.js";
import { arithmetic, narrowingCast, negation } from "./arithmetic.js";
import { lambda } from "./bodies.js";
import { call, creation } from "./calls.js";
import { guarded } from "./guards.js";
import { type CodeScope, called, isAccident, nameOf, passThrough, siteAt } from "./scope.js";
import { switchCases } from "./statements.js";
import { assignment } from "./writes.js";

export const ILLEGAL_NULL = "An object may be illegally null";

/** Wraps the checks around an expression and its parts. */
export function expression(scope: CodeScope, node: Expression): void {
  const { text, companion } = scope;
  switch (node.kind) {
    case "local": {
      const renamed = scope.renamed.get(node.symbol);
      if (renamed) text.replace(node.span.start, node.span.end, renamed);
      return;
    }
    case "field":
      guarded(scope, node, ["readable"], node, () => fieldOwner(scope, node));
      return;
    case "length":
      dereferenced(scope, node.array);
      return;
    case "arrayClone":
      allocated(scope, node, () => dereferenced(scope, node.array));
      return;
    case "element":
      element(scope, node);
      return;
    case "unary":
      negation(scope, node);
      return;
    case "binary":
      arithmetic(scope, node);
      return;
    case "convert":
      conversion(scope, node);
      return;
    case "assign":
      assignment(scope, node);
      return;
    case "call":
      call(scope, node);
      return;
    case "new":
      creation(scope, node);
      return;
    case "newArray":
      allocated(scope, node, () => sizes(scope, node.lengths), node.lengths.length);
      return;
    case "arrayLiteral": {
      const elements = (): void => {
        for (const each of node.elements) expression(scope, each);
      };
      const { start } = node.span;
      if (!companion.compilation.tracksWrites) elements();
      else
        allocated(scope, node, () => {
          if (text.code[start] === "{") text.insert(start, `new ${sourceType(erasure(node.type))} `);
          elements();
        });
      return;
    }
    case "switch":
      selector(scope, node);
      switchCases(scope, node.cases);
      return;
    case "lambda":
      lambda(scope, node);
      return;
    case "methodReference":
      if (node.receiver) dereferenced(scope, node.receiver);
      return;
    case "announce":
      announcement(scope, node);
      return;
    case "invoke":
      invocation(scope, node);
      return;
    case "register":
    case "unregister":
      registration(scope, node);
      return;
    case "unsupported":
      companion.compilation.notExecutable(node.span, `what is inside ${node.construct}`);
      return;
    default:
      for (const child of childrenOf(node)) if (isExpression(child)) expression(scope, child);
  }
}

/** What stands before the dot. */
export function fieldOwner(scope: CodeScope, { field, target }: ExpressionOf<"field">): void {
  if (target) (isStatic(field) ? expression : dereferenced)(scope, target);
}

export function mayBeNull(node: Expression): boolean {
  if (!isReference(node.type)) return false;
  if (node.kind === "convert") return node.how !== "box" && mayBeNull(node.operand);
  if (node.kind === "literal") return node.value === null;
  const certain = [
    "this",
    "new",
    "newArray",
    "arrayLiteral",
    "arrayClone",
    "concat",
    "lambda",
    "methodReference",
    "classLiteral",
  ];
  return !certain.includes(node.kind) && constantOf(node) === undefined;
}

/** Reports a null value. The arms of a conditional are checked one by one, since its type depends on its place. */
export function nonNull(scope: CodeScope, node: Expression, kind: string, message: string, site: string): void {
  const inner = node.kind === "convert" && node.span.start === node.operand.span.start ? node.operand : node;
  if (inner.kind === "conditional" && isReference(inner.type)) {
    expression(scope, inner.test);
    for (const arm of [inner.ifTrue, inner.ifFalse]) nonNull(scope, arm, kind, message, site);
  } else if (!mayBeNull(node) || inner.kind === "switch") expression(scope, node);
  else passThrough(scope, node.span, "nonNull", () => expression(scope, node), `"${kind}"`, quoted(message), site);
}

/** An expression whose null would make the JVM throw. */
export function dereferenced(
  scope: CodeScope,
  node: Expression,
  kind = "PossiblyNullDeReference",
  message = "A null object is dereferenced",
): void {
  if (!mayBeNull(node) || !isAccident(scope, "NullPointerException", node.span)) expression(scope, node);
  else nonNull(scope, node, kind, message, siteAt(scope, node.span));
}

export function present(scope: CodeScope, node: Expression): void {
  dereferenced(scope, node, "PossiblyNullValue", ILLEGAL_NULL);
}

export function selector(
  scope: CodeScope,
  { selector: value, cases }: Pick<ExpressionOf<"switch">, "selector" | "cases">,
): void {
  const takesNull = cases.some(({ constants }) =>
    constants.some((each) => each.kind === "literal" && each.value === null),
  );
  (takesNull ? expression : present)(scope, value);
}

export function allocated(scope: CodeScope, { span }: Expression, inside: () => void, depth = 1): void {
  if (!scope.companion.compilation.tracksWrites) inside();
  else passThrough(scope, span, "born", inside, ...(depth > 1 ? [depth] : []));
}

function sizes(scope: CodeScope, lengths: readonly Expression[]): void {
  for (const node of lengths) {
    if (!isAccident(scope, "NegativeArraySizeException", node.span)) expression(scope, node);
    else passThrough(scope, node.span, "size", () => expression(scope, node), siteAt(scope, node.span));
  }
}

export function checksIndex(scope: CodeScope, { span }: ElementAccess): boolean {
  return isAccident(scope, "ArrayIndexOutOfBoundsException", span);
}

function element(scope: CodeScope, node: ElementAccess): void {
  const { array, index } = node;
  const indexed = (): void => expression(scope, index);
  if (!checksIndex(scope, node)) {
    dereferenced(scope, array);
    indexed();
    return;
  }
  const site = siteAt(scope, node.span);
  if (array.kind === "local" && !assigns(index)) {
    dereferenced(scope, array);
    scope.text.wrap(
      index.span,
      called(scope, "index", nameOf(scope, array.symbol), "").slice(0, -1),
      indexed,
      `, ${site})`,
    );
    return;
  }
  hold(scope, array, site, () => dereferenced(scope, array));
  passThrough(scope, index.span, "takeIndex", indexed, site);
}

export function assigns(node: Expression): boolean {
  return (
    node.kind === "assign" ||
    node.kind === "switch" ||
    node.kind === "announce" ||
    childrenOf(node).some((each) => isExpression(each) && assigns(each))
  );
}

/** Keeps the value for a later part of the expression. */
export function hold(scope: CodeScope, { span }: Expression, site: string, inside: () => void): void {
  if (scope.body) scope.body.holdsValues = true;
  passThrough(scope, span, "hold", inside, site);
}

function isNameable(type: JavaType): boolean {
  return type.kind === "array" ? isNameable(type.element) : type.kind === "class" || type.kind === "primitive";
}

function conversion(scope: CodeScope, node: Conversion): void {
  const { operand, how, span } = node;
  const isWritten = span.start !== operand.span.start;
  const isFunction = (value: Expression): boolean =>
    ["lambda", "methodReference", "conditional", "switch"].includes(value.kind);
  const type = erasure(node.type);
  if (how === "unbox") dereferenced(scope, operand, "PossiblyNullUnbox", "Attempt to unbox a null object");
  else if (how === "primitive" && isWritten) narrowingCast(scope, node);
  // A constant is narrowed without a cast only as long as it is one.
  else if (how === "primitive" && constantOf(operand) !== undefined && /byte|short|char/.test(sourceType(node.type)))
    return;
  else if (
    how === "cast" &&
    isWritten &&
    mayBeNull(operand) &&
    !isFunction(operand) &&
    isNameable(type) &&
    !isPolymorphic(operand) &&
    isAccident(scope, "ClassCastException", span)
  ) {
    const wanted = scope.companion.qualified(scope.companion.type(type));
    passThrough(scope, operand.span, "castable", () => expression(scope, operand), wanted, siteAt(scope, span));
  } else expression(scope, operand);
}

/** javac reads the signature of a method handle's call off the expressions around it. */
export function isPolymorphic(node: Expression): boolean {
  return (
    node.kind === "call" && node.method.owner.packageName === "java.lang.invoke" && node.method.modifiers.has("native")
  );
}
