import type { Contracts } from "../../contracts/contracts.js";
import { isAtLeast, type OwnedModelProgram } from "../../contracts/method-contracts.js";
import { accessedField } from "../../contracts/records.js";
import type { Term } from "../../ivl/language.js";
import { ite } from "../../ivl/terms.js";
import type { Statement } from "../../types/model/statements.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import { contains } from "../../types/model/walk.js";
import type { Lowering } from "../core/lowering.js";
import { bind } from "../core/scope.js";
import { spec } from "./spec-expressions.js";
import type { SpecScope } from "./spec-scope.js";

const OPAQUE_EXPRESSIONS = ["assign", "switch", "newArray", "arrayLiteral", "arrayClone", "lambda", "unsupported"];

/** The body of a method that does not hide it, where it is only declarations, `if`s and `return`s. */
export function definingBody({ contracts }: Pick<Lowering, "contracts">, method: MethodSymbol): Statement | undefined {
  const isShown = method.modifiers.has("inline") || isShownByProgram(contracts, method);
  // Only a model method's recursion is proved to end. Any other might define `f() == !f()`.
  const isTransparent =
    method.modifiers.has("model") ||
    accessedField(method) !== undefined ||
    (isShown && contracts.recursion.callCycleOf(method).size === 0);
  const body = isTransparent && method.resultType.kind !== "void" ? contracts.program.bodyOf(method) : undefined;
  if (!body || contracts.hierarchy.overridersOf(method).length > 0) return undefined;
  return isSimple(body) && !contains(body, (node) => OPAQUE_EXPRESSIONS.includes(node.kind)) ? body : undefined;
}

/** Code that refines a model program with no specification statement is that program. */
function isShownByProgram({ methods }: Contracts, method: MethodSymbol): boolean {
  const isShown = ({ body, visibility }: OwnedModelProgram): boolean =>
    isAtLeast(visibility ?? method.visibility, method.visibility) && isSimple(body);
  return methods.of(method).modelPrograms.some(isShown);
}

function isSimple(statement: Statement): boolean {
  switch (statement.kind) {
    case "block":
      return statement.statements.every(isSimple);
    case "if":
      return isSimple(statement.ifTrue) && (!statement.ifFalse || isSimple(statement.ifFalse));
    case "declare":
    case "return":
      return statement.value !== undefined;
    default:
      return statement.kind === "assert" || statement.kind === "check";
  }
}

/** The value that these statements return. `otherwise` stands for falling off their end. */
export function returnedBy(scope: SpecScope, statements: readonly Statement[], otherwise: Term): Term {
  const [first, ...rest] = statements;
  switch (first?.kind) {
    case undefined:
      return otherwise;
    case "block":
      return returnedBy(scope, [...first.statements, ...rest], otherwise);
    case "return":
      return first.value ? spec(scope, first.value) : otherwise;
    case "declare":
      return returnedBy(first.value ? bind(scope, [first.symbol], [spec(scope, first.value)]) : scope, rest, otherwise);
    case "if": {
      const later = returnedBy(scope, rest, otherwise);
      const arm = (statement?: Statement): Term => returnedBy(scope, statement ? [statement] : [], later);
      return ite(spec(scope, first.test), arm(first.ifTrue), arm(first.ifFalse));
    }
    default:
      return returnedBy(scope, rest, otherwise);
  }
}
