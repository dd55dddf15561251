import { isStatic } from "../../algebra/members.js";
import { isOwnerless } from "../../declarations/ownership.js";
import type { Conversion, Expression, ExpressionOf, FieldAccess, Variable } from "../../model/expressions.js";
import { childrenOf } from "../../model/walk.js";
import { callValue, creationValue } from "./calls.js";
import { assign, checkImplicitCall, sourceOf } from "./flow.js";
import { checkLambda, checkMethodReference } from "./functions.js";
import { localTarget, type Scope, type Target, targetOf } from "./scope.js";
import { bindPattern, checkCases, checkCode } from "./statements.js";
import {
  contentOf,
  copyOf,
  dimensionsOf,
  elementOf,
  emptyArray,
  FREE,
  isShareable,
  join,
  plain,
  READONLY,
  universeOf,
  type Value,
} from "./values.js";

/** Checks an expression, and says who owns its value. */
export function evaluate(scope: Scope, node: Expression): Value {
  const value = computed(scope, node);
  if (isShareable(node.type)) return FREE;
  const isUnowned = isOwnerless(node.type) && value.where !== "readonly" && value.where !== "self";
  return isUnowned ? plain(scope.unowned) : value;
}

function computed(scope: Scope, node: Expression): Value {
  switch (node.kind) {
    case "this":
      return plain(node.of === scope.self ? "self" : "peer");
    case "local":
      return node.symbol.role === "bound" ? READONLY : contentOf(localTarget(scope, node.symbol).place);
    case "field": {
      const { place } = fieldTarget(scope, node, holderOf(scope, node));
      return node.field.modifiers.has("model") ? READONLY : contentOf(place);
    }
    case "element": {
      const array = evaluate(scope, node.array);
      evaluate(scope, node.index);
      return contentOf(elementOf(array, node.type));
    }
    case "assign": {
      const target = writtenTarget(scope, node.target);
      assign({ ...scope, current: contentOf(target.place) }, node.value, target);
      return contentOf(target.place);
    }
    case "current":
      return scope.current ?? READONLY;
    case "convert":
      return converted(scope, node);
    case "old":
      return evaluate(scope, node.operand);
    case "conditional":
      evaluate(scope, node.test);
      return join([evaluate(scope, node.ifTrue), evaluate(scope, node.ifFalse)]);
    case "switch": {
      const yielded: Value[] = [];
      checkCases({ ...scope, yielded }, node);
      return join(yielded);
    }
    case "instanceof":
      bindPattern(scope, node.pattern, sourceOf(scope, node.operand));
      return FREE;
    case "concat":
      for (const operand of [node.left, node.right]) checkImplicitCall(scope, sourceOf(scope, operand), "toString");
      return FREE;
    case "call":
      return callValue(scope, node);
    case "new":
      return creationValue(scope, node);
    case "arrayClone":
      return copyOf(evaluate(scope, node.array), node.type);
    case "newArray":
      for (const length of node.lengths) evaluate(scope, length);
      return emptyArray(node.ownership === "rep" ? "rep" : "peer", node, node.type);
    case "arrayLiteral":
      return literalValue(scope, node);
    case "lambda":
      checkLambda(scope, node);
      return plain("peer");
    case "methodReference":
      checkMethodReference(scope, node);
      return plain("peer");
    case "announce":
    case "invoke":
    case "register":
    case "unregister":
      return eventValue(scope, node);
    default:
      for (const child of childrenOf(node)) checkCode(scope, child);
      return READONLY;
  }
}

function holderOf(scope: Scope, { target, field }: FieldAccess): Value["where"] {
  const object = target && evaluate(scope, target);
  return object && !isStatic(field) ? object.where : scope.unowned;
}

function fieldTarget(scope: Scope, { field }: FieldAccess, holder: Value["where"]): Target {
  return targetOf(scope, holder, field, `field ${field.name}`);
}

function writtenTarget(scope: Scope, node: Variable): Target {
  if (node.kind === "local") return localTarget(scope, node.symbol);
  if (node.kind === "field") {
    const holder = holderOf(scope, node);
    if (holder !== "readonly") return fieldTarget(scope, node, holder);
    return refusedWrite(scope, node, `field ${node.field.name}`);
  }
  evaluate(scope, node.index);
  return elementTarget(scope, node.array, node);
}

/** The place that a write to an element of `array` reaches. */
export function elementTarget(scope: Scope, array: Expression, element: Pick<Expression, "type" | "span">): Target {
  const value = evaluate(scope, array);
  if (value.where === "readonly") return refusedWrite(scope, element, "an array element");
  return { place: elementOf(value, element.type), name: "an element of this array" };
}

function refusedWrite(scope: Scope, { span }: Pick<Expression, "span">, name: string): Target {
  scope.error(
    span,
    `cannot write ${name} through a readonly reference; only its owner's methods may change a rep object`,
  );
  return { place: plain("any"), name };
}

/** A cast with no modifier keeps its operand's. */
function converted(scope: Scope, node: Conversion): Value {
  const value = evaluate(scope, node.operand);
  const { ownership, span } = node;
  if (!ownership) return value;
  if (ownership === "readonly") return READONLY;
  const readonlyDepth = node.hasReadonlyElements ? dimensionsOf(node.type) : 0;
  if (value.where === "readonly") {
    scope.error(span, `a cast from readonly to ${ownership} is not supported, since nothing checks an object's owner`);
    return FREE;
  }
  assignCast(scope, node, value, readonlyDepth);
  return { where: ownership, readonlyDepth };
}

function assignCast(scope: Scope, { span, ownership }: Conversion, value: Value, readonlyDepth: number): void {
  const owner = universeOf(value) ?? ownership;
  if (owner !== ownership) scope.error(span, `a cast cannot make a ${owner} object ${ownership}; owners never change`);
  else if ((value.readonlyDepth ?? readonlyDepth) !== readonlyDepth) {
    scope.error(span, "a cast cannot change whether an array's elements are readonly");
  }
}

/** For a literal that has a modifier, or no place to take one from. */
function literalValue(scope: Scope, node: ExpressionOf<"arrayLiteral">): Value {
  const { ownership, type, elements } = node;
  const dimensions = dimensionsOf(type);
  if (!ownership || type.kind !== "array") {
    const { where, readonlyDepth } = join(elements.map((each) => evaluate(scope, each)));
    if (where === "readonly") return dimensions === 1 ? { where: "free", readonlyDepth: 1 } : READONLY;
    return { where, readonlyDepth: readonlyDepth ? readonlyDepth + 1 : readonlyDepth };
  }
  const array: Value = { where: ownership, readonlyDepth: node.hasReadonlyElements ? dimensions : 0 };
  const target = { place: elementOf(array, type.element), name: "an element of this array" };
  for (const element of elements) assign(scope, element, target);
  return array;
}

/** Handlers are static state, so whatever reaches them has no owner. */
function eventValue(scope: Scope, node: ExpressionOf<"announce" | "invoke" | "register" | "unregister">): Value {
  const place = plain(scope.unowned);
  if (node.kind === "announce") {
    for (const arg of node.args) assign(scope, arg, { place, name: `event ${node.event.name}` });
    checkCode({ ...scope, result: { place, name: `the result of event ${node.event.name}` } }, node.body);
  } else if (node.kind !== "invoke") assign(scope, node.operand, { place, name: node.kind });
  return place;
}
