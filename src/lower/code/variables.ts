import { elementKind } from "../../contracts/footprints.js";
import type { Term, Variable } from "../../ivl/language.js";
import { and, implies, isTrue, TRUE } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import { isStatic } from "../../types/algebra/members.js";
import type { Assignment, ElementAccess, Expression, FieldAccess } from "../../types/model/expressions.js";
import { isReference } from "../../types/model/java-type.js";
import type { FieldSymbol, LocalSymbol } from "../../types/model/symbols.js";
import { Unsupported } from "../core/unsupported.js";
import { checkFieldGuards } from "../rules/field-guards.js";
import { checkWrite } from "../rules/frames.js";
import { write } from "../rules/havoc.js";
import { checkRead } from "../rules/reads.js";
import { spec } from "../spec/spec-expressions.js";
import { checked } from "../spec/spec-scope.js";
import { fixedValue, requireIndex, requireNonNull, thisValue } from "../values/access.js";
import type { Place } from "../values/heap.js";
import { isLender, isWithin, ownershipOfLocal, proveWithin } from "../values/ownership.js";
import { isExact } from "../values/runtime-types.js";
import { sortOf } from "../values/sorts.js";
import { elementFacts, fieldFacts, isNonNull, isValue } from "../values/typing.js";
import { type CodeScope, codeSite } from "./code-scope.js";
import { evaluate, evaluatePair, hasEffects } from "./expressions.js";
import { checkGenericStore } from "./generic-stores.js";
import { checkRawUse } from "./raw-types.js";

// Reading and writing locals, fields and elements.

/** Makes a local. Its value is known to be of its type only `when` that holds. */
export function declare(scope: CodeScope, symbol: LocalSymbol, value?: Term, when: Term = TRUE): Variable {
  const { lowering } = scope;
  const variable = lowering.code.variable(symbol.name, sortOf(symbol.type));
  scope.locals.set(symbol, variable);
  if (!value) lowering.code.havoc(variable);
  else if (scope.reassigned.has(symbol)) lowering.code.assign(variable, value);
  else lowering.code.define(variable, value);
  if (value && !isTrue(when)) {
    lowering.code.assume(implies(when, isValue(lowering, scope.state, variable, symbol.type)));
    lowering.invariants.notice(variable, symbol.type);
  }
  return variable;
}

/** What is known of a local that has been havocked. */
export function assumeLocalIsValid({ lowering }: CodeScope, symbol: LocalSymbol, variable: Variable): void {
  // A lent object need not be within reach.
  const owned =
    isLender(lowering, lowering.method) || symbol.role !== "variable"
      ? TRUE
      : ownershipOfLocal(lowering, variable, symbol);
  const isPresent = symbol.nullness.nonNull ? isNonNull(variable) : TRUE;
  lowering.code.assume(and(isValue(lowering, lowering.heap.current, variable, symbol.type), isPresent, owned));
  lowering.invariants.notice(variable, symbol.type);
}

export function checkNonNull(
  scope: CodeScope,
  holder: FieldSymbol | LocalSymbol,
  value: Term,
  span: Span,
  isInitial = false,
): void {
  if (!holder.nullness.nonNull || !isReference(holder.type)) return;
  const kind = isInitial ? "PossiblyNullInitialization" : "PossiblyNullAssignment";
  const message = `This may be null, and ${holder.name} is not declared nullable.`;
  scope.lowering.code.assert({ kind, message, span, ...(isInitial && { detail: holder.name }) }, isNonNull(value));
}

/** Reaching a field of `this` does not let it escape. */
function fieldTarget(scope: CodeScope, { target, field }: FieldAccess): Term | undefined {
  if (!target) return undefined;
  const object = target.kind === "this" ? thisValue(codeSite(scope), scope, target) : evaluate(scope, target);
  return isStatic(field) ? undefined : object;
}

/** A specification expression in ghost code or a model method. Its reads are not traced one by one. */
export function specInCode(scope: CodeScope, node: Expression): Term {
  const { parts, isOpen } = scope.lowering.contracts.footprints.ofExpression(node);
  if (scope.lowering.readable.length > 0 && (isOpen || parts.length > 0))
    throw new Unsupported("checking this expression against an accessible clause", node.span);
  return spec(checked(scope), node);
}

export function readField(scope: CodeScope, node: FieldAccess): Term {
  if (node.field.modifiers.has("model")) return specInCode(scope, node);
  const object = fieldTarget(scope, node);
  if (object) requireNonNull(codeSite(scope), scope, object, node.span);
  checkFieldGuards(scope.lowering, "readable", node.field, object, node.span);
  return fixedValue(scope.lowering, node.field) ?? load(scope, { part: node.field, object }, node);
}

export function readElement(scope: CodeScope, node: ElementAccess): Term {
  const [object, index] = evaluatePair(scope, node.array, node.index);
  requireIndex(codeSite(scope), object, index, node.span);
  return load(scope, { part: elementKind(node.type), object, index }, node);
}

export function load({ lowering }: CodeScope, place: Place, { type, span }: Pick<Expression, "type" | "span">): Term {
  const { heap, code, invariants } = lowering;
  const { part } = place;
  checkRead(lowering, place, span);
  const value = heap.read(heap.current, place);
  code.assume(
    typeof part === "string"
      ? elementFacts(lowering, heap.current, type, place)
      : fieldFacts(lowering, heap.current, part, place),
  );
  invariants.notice(value, type);
  return value;
}

/** A variable whose target and index have been evaluated. */
interface Target {
  /** The JVM's checks on the target. */
  check(): void;
  read(): Term;
  store(value: Term): void;
}

/** JLS 15.26: a plain assignment checks its target after evaluating the value, and a compound one before. */
export function assignment(scope: CodeScope, node: Assignment, isInitial = false): Term {
  const { code } = scope.lowering;
  const target = targetOf(scope, node, isInitial);
  if (node.form !== "plain") target.check();
  const current = node.form === "plain" ? undefined : code.freeze(target.read());
  const value = code.freeze(evaluate({ ...scope, current }, node.value));
  if (node.form === "plain") target.check();
  target.store(value);
  return node.form === "postfix" && current ? current : value;
}

function targetOf(scope: CodeScope, { target, value, span }: Assignment, isInitial: boolean): Target {
  const { code } = scope.lowering;
  const keep = (term: Term): Term => (hasEffects(value) ? code.freeze(term) : term);
  if (target.kind === "local") return localTarget(scope, target.symbol, span);
  if (target.kind === "element") {
    const [array, index] = evaluatePair(scope, target.array, target.index);
    return elementTarget(scope, target, keep(array), keep(index), value);
  }

  const evaluated = fieldTarget(scope, target);
  const place = { part: target.field, object: evaluated && keep(evaluated) };
  return {
    check: () => place.object && requireNonNull(codeSite(scope), scope, place.object, target.span),
    read: () => {
      checkFieldGuards(scope.lowering, "readable", target.field, place.object, target.span);
      return load(scope, place, target);
    },
    store: (stored) => {
      if (!isInitial) checkFieldGuards(scope.lowering, "writable", target.field, place.object, target.span);
      checkNonNull(scope, target.field, stored, span, isInitial);
      if (place.object) checkRawUse(scope, target.target, target.field, [stored], span);
      const { lowering } = scope;
      const isGuarded = lowering.contracts.invariants.some(
        (each) =>
          each.restsOnOwned && lowering.contracts.footprints.ofExpression(each.expression).parts.includes(target.field),
      );
      if (isGuarded && place.object) proveWithin(lowering, isWithin(lowering, place.object), span);
      checkWrite(scope.lowering, scope.frames, place, target.span);
      write(scope.lowering, place, stored);
    },
  };
}

function localTarget(scope: CodeScope, symbol: LocalSymbol, span: Span): Target {
  const { code } = scope.lowering;
  // A switch can jump over a declaration.
  const variable = scope.locals.get(symbol) ?? declare(scope, symbol);
  if (scope.bindings.has(symbol)) throw new Unsupported(`assigning ${symbol.name} at this place`, span);
  return {
    check: () => {},
    read: () => variable,
    store: (value) => {
      checkNonNull(scope, symbol, value, span);
      code.assign(variable, value);
    },
  };
}

function elementTarget(scope: CodeScope, node: ElementAccess, object: Term, index: Term, source: Expression): Target {
  const { lowering } = scope;
  const { types } = lowering;
  const site = codeSite(scope);
  const place = { part: elementKind(node.type), object, index };
  return {
    check: () => requireIndex(site, object, index, node.span),
    read: () => load(scope, place, node),
    store: (value) => {
      if (isReference(node.type) && !isExact(node.type) && source.type.kind !== "null") {
        site.require("BadArrayAssignment", types.canHold(object, value), node.span);
      }
      checkGenericStore(scope, { array: object, element: node.type, stored: source.type, value, span: node.span });
      checkWrite(lowering, scope.frames, place, node.span);
      write(lowering, place, value);
    },
  };
}
