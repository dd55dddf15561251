import { elementKind } from "../../contracts/footprints.js";
import { conjunctsOf, withoutConversions } from "../../contracts/trees.js";
import type { Term } from "../../ivl/language.js";
import { and, equal, FALSE, implies, ite, not, or, select } from "../../ivl/terms.js";
import { isStatic } from "../../types/algebra/members.js";
import type {
  Conversion,
  ElementAccess,
  Expression,
  ExpressionOf,
  FieldAccess,
  Logical,
} from "../../types/model/expressions.js";
import { isReference } from "../../types/model/java-type.js";
import { isJmlClass } from "../../types/model/mathematical-types.js";
import { contains } from "../../types/model/walk.js";
import { bind } from "../core/scope.js";
import { Unsupported } from "../core/unsupported.js";
import {
  convert,
  fixedValue,
  hasNoNullElement,
  lengthOf,
  localValue,
  requireIndex,
  requireNonNull,
  thisValue,
} from "../values/access.js";
import { canonicalBox, isBoxOf } from "../values/boxes.js";
import type { Place } from "../values/heap.js";
import { classOf, printed, unboxed } from "../values/intrinsics.js";
import { binary, constantValue, unary } from "../values/operators.js";
import { elementFacts, fieldFacts, isNonNull, isNoticed } from "../values/typing.js";
import { snapshotContents, specArray } from "./array-snapshots.js";
import { modelFieldValue } from "./model-fields.js";
import { specMatch, specSwitch } from "./patterns.js";
import { specCall, specNew } from "./pure-calls.js";
import { quantified } from "./quantifiers.js";
import { guarded, isGround, type SpecScope, specSite } from "./spec-scope.js";

/** A specification expression as a term. Its side conditions and the facts about what it reads are emitted first. */
export function spec(scope: SpecScope, node: Expression): Term {
  const { tracer, options } = scope.lowering;
  const value = tracer?.specified(scope, node, () => translate(scope, node)) ?? translate(scope, node);
  options.origins?.set(value, node.span);
  return value;
}

function translate(scope: SpecScope, node: Expression): Term {
  const { lowering } = scope;
  const site = specSite(scope);
  switch (node.kind) {
    case "literal":
      return constantValue(lowering, node.value, node.type);
    case "local":
      return localValue(scope, node);
    case "this":
      return thisValue(site, scope, node);
    case "field":
      return field(scope, node);
    case "element":
      return element(scope, node);
    case "length":
      return lengthOf(site, spec(scope, node.array), node.span);
    case "unary":
      return unary(site, node, spec(scope, node.operand));
    case "binary":
      return binary(site, node, spec(scope, node.left), spec(scope, node.right));
    case "logical":
      return logical(scope, node);
    case "conditional": {
      const test = spec(scope, node.test);
      const ifTrue = spec(guarded(withPatterns(scope, node.test), test), node.ifTrue);
      return ite(test, ifTrue, spec(guarded(scope, not(test)), node.ifFalse));
    }
    case "concat":
      return concatenation(scope, node);
    case "convert":
      return conversion(scope, node);
    case "instanceof":
      return specMatch(scope, spec(scope, node.operand), node.pattern, node.span).test;
    case "switch":
      return specSwitch(scope, node);
    case "call":
      return specCall(scope, node);
    case "new":
      return specNew(scope, node);
    case "newArray":
    case "arrayLiteral":
    case "arrayClone":
      return specArray(scope, node);
    case "quantified":
      return quantified(scope, node);
    case "arithmetic":
      return spec({ ...scope, specMath: node.mode }, node.operand);
    case "let":
      return spec(bind(scope, [node.symbol], [spec(scope, node.value)]), node.body);
    default:
      return jmlPrimary(scope, node);
  }
}

function jmlPrimary(scope: SpecScope, node: Expression): Term {
  const { lowering } = scope;
  const { heap, types } = lowering;
  switch (node.kind) {
    case "result":
    case "count": {
      const value = scope[node.kind];
      if (!value) throw new Unsupported(`\\${node.kind} at this place`, node.span);
      return value;
    }
    case "old": {
      const state = node.label === undefined ? scope.old : scope.labels.get(node.label);
      if (!state) throw new Unsupported(`\\old with the label ${node.label}`, node.span);
      refuseUnbornSelf(scope, node.operand);
      const isEntry = scope.entryValues !== undefined && state === scope.labels.get("Pre");
      const bindings = isEntry ? new Map([...scope.entryValues, ...scope.bindings]) : scope.bindings;
      return spec({ ...scope, state, bindings }, node.operand);
    }
    case "fresh": {
      const object = spec(scope, node.operand);
      // To `this(…)` and `super(…)` the object is as new as it is to `new`.
      const isSelf = scope.isSelfNew && scope.self ? equal(object, scope.self) : FALSE;
      return or(isSelf, and(isNonNull(object), not(heap.isAllocated(scope.old, object))));
    }
    case "nonNullElements":
      if (node.operand.type.kind !== "array") throw new Unsupported("\\nonnullelements of a collection", node.span);
      return hasNoNullElement(lowering, scope.state, spec(scope, node.operand), node.operand.type);
    case "invariantFor":
      return lowering.invariants.of(scope, spec(scope, node.operand), node.operand.type, node.span);
    case "typeOf": {
      if (!isReference(node.operand.type)) return types.literal(node.operand.type);
      const object = spec(scope, node.operand);
      requireNonNull(specSite(scope), scope, object, node.span);
      return types.typeOf(object);
    }
    case "elementType": {
      const operand = spec(scope, node.operand);
      return types.elementTypeOf(isReference(node.operand.type) ? types.typeOf(operand) : operand);
    }
    case "classLiteral":
      return classOf(specSite(scope), types.literal(node.of));
    case "typeLiteral":
      if (node.of.kind === "variable") throw new Unsupported("\\type of a type variable", node.span);
      return types.literal(node.of);
    default:
      throw new Unsupported(constructOf(node), node.span);
  }
}

const CONSTRUCTS: Partial<Record<Expression["kind"], string>> = {
  lambda: "a lambda",
  methodReference: "a method reference",
  reach: "\\reach",
  lockset: "\\lockset",
};

export function constructOf(node: Expression): string {
  return node.kind === "unsupported" ? node.construct : (CONSTRUCTS[node.kind] ?? "this expression at this place");
}

/** An object's fields are first seen with the values that its constructor leaves, so they have no earlier ones. */
export function refuseUnbornSelf(scope: SpecScope, node: Expression): void {
  if (scope.isSelfNew && contains(node, (each) => each.kind === "this" && each.of === scope.owner)) {
    throw new Unsupported("the pre-state of the object that a constructor builds", node.span);
  }
}

function logical(scope: SpecScope, node: Logical): Term {
  const left = spec(scope, node.left);
  if (node.operator === "||") return or(left, spec(guarded(scope, not(left)), node.right));
  const right = spec(guarded(withPatterns(scope, node.left), left), node.right);
  return node.operator === "&&" ? and(left, right) : implies(left, right);
}

/** Binds the pattern variables that a true condition introduces. */
function withPatterns(scope: SpecScope, condition: Expression): SpecScope {
  let inner = scope;
  for (const part of conjunctsOf(condition)) {
    if (part.kind !== "instanceof" || (part.pattern.kind === "binding" && !part.pattern.symbol)) continue;
    inner = specMatch(inner, spec({ ...inner, isChecked: false }, part.operand), part.pattern, part.span).scope;
  }
  return inner;
}

function field(scope: SpecScope, node: FieldAccess): Term {
  const { lowering, state } = scope;
  const fixed = fixedValue(lowering, node.field);
  if (fixed) return fixed;
  const object = node.target && !isStatic(node.field) ? spec(scope, node.target) : undefined;
  if (object) requireNonNull(specSite(scope), scope, object, node.span);
  const stored = (): Term =>
    read(scope, { part: node.field, object }, node, (place) => fieldFacts(lowering, state, node.field, place));
  return node.field.modifiers.has("model") ? modelFieldValue(scope, node, object, stored) : stored();
}

function element(scope: SpecScope, node: ElementAccess): Term {
  const { lowering, state } = scope;
  const [object, index] = [spec(scope, node.array), spec(scope, node.index)];
  requireIndex(specSite(scope), object, index, node.span);
  const contents = snapshotContents(object);
  if (contents) return select(contents, index);
  return read(scope, { part: elementKind(node.type), object, index }, node, (place) => {
    const facts = elementFacts(lowering, state, node.type, place);
    if (scope.isInInvariant || !lowering.invariants.concerns(node.type)) return facts;
    return and(facts, isNoticed(lowering, lowering.heap.read(state, place)));
  });
}

function read(scope: SpecScope, place: Place, node: Expression, facts: (place: Place) => Term): Term {
  const { lowering, state } = scope;
  const { heap, code, invariants } = lowering;
  const value = heap.read(state, place);
  if (isGround(scope, value)) {
    code.assume(facts(place));
    if (!scope.isInInvariant) invariants.notice(value, node.type);
  } else {
    const object = isGround(scope, place.object) ? place.object : undefined;
    code.assume(heap.forEveryPlace(state, place.part, facts, object));
    if (!scope.isInInvariant) invariants.noticeSome(node.type);
  }
  return value;
}

function conversion(scope: SpecScope, node: Conversion): Term {
  const site = specSite(scope);
  const value = spec(scope, node.operand);
  const source = withoutConversions(node.operand);
  // A mathematical value cannot say that it holds no null. Unboxing a null in one gives some number.
  if (node.how === "unbox" && source.kind === "call" && isJmlClass(source.method.owner))
    return unboxed(site, value, node.type);
  if (node.how !== "box") return convert(site, node, value);
  const box = canonicalBox(scope.lowering, value, node.operand.type);
  site.know(isBoxOf(scope.lowering, box, value, node.type), box);
  return box;
}

function concatenation(scope: SpecScope, node: ExpressionOf<"concat">): Term {
  const site = specSite(scope);
  const { strings } = scope.lowering;
  const textOf = (operand: Expression): Term => {
    const text = printed(site, spec(scope, operand), operand.type);
    if (!text) throw new Unsupported("joining an object to a string in a specification", operand.span);
    return text;
  };
  const text = strings.concat(textOf(node.left), textOf(node.right));
  const string = strings.stringWith(text);
  site.know(strings.holds(string, text), string);
  return string;
}
