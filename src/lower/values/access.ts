import { elementKind } from "../../contracts/footprints.js";
import type { Term } from "../../ivl/language.js";
import { and, forall, INT, implies, int, less, lessOrEqual, TRUE } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import type { Conversion, Expression, LocalAccess, Pattern, This } from "../../types/model/expressions.js";
import { erasure, isReference, isSubclass, type JavaType, rawType } from "../../types/model/java-type.js";
import type { FieldSymbol, LocalSymbol } from "../../types/model/symbols.js";
import type { Lowering } from "../core/lowering.js";
import type { Scope, Site } from "../core/scope.js";
import { Unsupported } from "../core/unsupported.js";
import type { State } from "./heap.js";
import { unboxed } from "./intrinsics.js";
import { constantValue, convertPrimitive } from "./operators.js";
import { REF, sortOf } from "./sorts.js";
import { enclosingInstanceOf, enumConstant, hasType, isNonNull } from "./typing.js";

// The reads and checks that code and specifications have in common.

export function localValue(scope: Scope, node: LocalAccess): Term {
  const { symbol } = node;
  const { lowering } = scope;
  if (symbol.constant !== undefined) return constantValue(lowering, symbol.constant, symbol.type);
  const bound = scope.bindings.get(symbol);
  if (bound) return bound;
  const variable = scope.locals.get(symbol);
  if (variable) return scope.state.valueOf(variable);
  if (!["local", "anonymous"].includes(scope.owner.nesting) || !scope.self) {
    throw new Unsupported(`the variable ${symbol.name} at this place`, node.span);
  }
  const value = capturedValue(lowering, symbol, scope.self);
  const exists = isReference(symbol.type) ? lowering.heap.isAllocated(scope.state, value) : TRUE;
  if (scope.self.kind === "variable" && scope.unfolding.length === 0 && !scope.isInInvariant) {
    lowering.code.assume(
      and(hasType(lowering, value, symbol.type), exists, symbol.nullness.nonNull ? isNonNull(value) : TRUE),
    );
  }
  return value;
}

/** A local of the enclosing method, fixed when the object was made. */
export function capturedValue({ declarations }: Lowering, symbol: LocalSymbol, object: Term): Term {
  return declarations.call(`$captured.${declarations.nameFor(symbol, symbol.name)}`, [object], sortOf(symbol.type));
}

export function thisValue(site: Site, scope: Scope, node: This): Term {
  const { lowering } = scope;
  let object = scope.self;
  for (let owner = scope.owner; object && owner !== node.of; ) {
    const enclosing = owner.isInner ? owner.enclosing : undefined;
    if (!enclosing || (isSubclass(owner, node.of) && !encloses(node.of, owner))) break;
    const outer = enclosingInstanceOf(lowering, owner, object);
    const isOlder = less(lowering.heap.birthOf(outer), lowering.heap.birthOf(object));
    site.know(implies(isNonNull(object), and(lowering.types.isInstance(outer, rawType(enclosing)), isOlder)), outer);
    object = outer;
    owner = enclosing;
  }
  if (!object) throw new Unsupported("this at this place", node.span);
  return object;
}

function encloses(outer: This["of"], inner: This["of"]): boolean {
  return inner.enclosing !== undefined && (inner.enclosing === outer || encloses(outer, inner.enclosing));
}

/** The value of a field that needs no heap. */
export function fixedValue(lowering: Lowering, field: FieldSymbol): Term | undefined {
  if (field.isEnumConstant) return enumConstant(lowering, field);
  return field.constant === undefined ? undefined : constantValue(lowering, field.constant, field.type);
}

export function requireNonNull(site: Site, scope: Scope, reference: Term, span: Span): void {
  if (reference !== scope.self) site.require("NullDeReference", isNonNull(reference), span);
}

export function requireIndex(site: Site, array: Term, index: Term, span: Span): void {
  site.require("NullDeReference", isNonNull(array), span);
  site.require("NegativeIndex", lessOrEqual(int(0), index), span);
  site.require("TooLargeIndex", less(index, site.lowering.heap.lengthOf(array)), span);
}

export function lengthOf(site: Site, array: Term, span: Span): Term {
  const { heap } = site.lowering;
  site.require("NullDeReference", isNonNull(array), span);
  site.know(heap.hasValidLength(array), heap.lengthOf(array));
  return heap.lengthOf(array);
}

/** Every conversion but boxing, which allocates in code and not in specifications. */
export function convert(site: Site, node: Conversion, value: Term): Term {
  const { lowering } = site;
  switch (node.how) {
    case "primitive":
      return convertPrimitive(site, value, node.operand.type, node.type, node.span);
    case "unbox":
      site.require("NullUnbox", isNonNull(value), node.span);
      return unboxed(site, value, node.type);
    case "unchecked":
      throw new Unsupported("an unchecked cast in a specification", node.span);
    case "erased":
      // Only an unchecked cast can make this one fail, and those are never verified.
      // A specification alone can see a private `E[]` at another type, and that array may be a mere `Object[]`.
      if (!isPrivateArray(node.operand)) site.presume(hasType(lowering, value, node.type), value);
      return value;
    default:
      if (value.sort.kind !== REF.kind) throw new Unsupported("this cast", node.span);
      site.require("BadCast", lowering.types.conforms(value, node.type), node.span);
      return value;
  }
}

function isPrivateArray(node: Expression): boolean {
  return node.kind === "field" && node.field.type.kind === "array" && node.field.visibility === "private";
}

export function matches(lowering: Lowering, value: Term, pattern: Pattern & { kind: "binding" }, span: Span): Term {
  if (!isReference(pattern.type)) throw new Unsupported("a primitive pattern", span);
  return lowering.types.isInstance(value, erasure(pattern.type));
}

/** The array is not null, and neither is any element, down to `levels` levels of arrays. */
export function hasNoNullElement(
  lowering: Lowering,
  state: State,
  array: Term,
  type: JavaType,
  levels = Infinity,
): Term {
  if (type.kind !== "array" || !isReference(type.element) || levels === 0) return isNonNull(array);
  const { heap, declarations } = lowering;
  const index = declarations.bound("i", INT);
  const element = heap.read(state, { part: elementKind(type.element), object: array, index });
  const isIndex = and(lessOrEqual(int(0), index), less(index, heap.lengthOf(array)));
  return and(
    isNonNull(array),
    forall([index], implies(isIndex, hasNoNullElement(lowering, state, element, type.element, levels - 1))),
  );
}
