import { ancestorsOf } from "../../../contracts/hierarchy.js";
import { isComputed, referenceLevels } from "../../../runtime/spec/expressions.js";
import { isPrimitive } from "../../../types/algebra/primitives.js";
import type { Binary, Conversion, Expression, Logical } from "../../../types/model/expressions.js";
import { erasure, isReference, type JavaType, typeText } from "../../../types/model/java-type.js";
import { isMathematical } from "../../../types/model/mathematical-types.js";
import { conversion, expression, operands, plainExpression } from "../../compile/expressions.js";
import { ArrayClass } from "../../compile/linked-class.js";
import { define, isKnown } from "../../compile/names.js";
import type { Scope } from "../../compile/scope.js";
import type { Slot } from "../../machine/instructions.js";
import type { HeapObject, Value } from "../../machine/values.js";
import { notExecutable, UNKNOWN } from "../claims.js";
import { checksOf, stateOf, withState } from "../context.js";
import { invariantValue } from "../rules/invariants.js";
import { isFresh } from "../rules/watches.js";
import { isSame } from "../values/mathematical.js";
import { realOf } from "../values/reals.js";
import { asJava, converted, isUnbounded, negation, operation } from "./arithmetic.js";
import { specificationCall } from "./calls.js";
import { specificationField } from "./fields.js";
import { hasNoNull, lockset, reach } from "./objects.js";
import { earlier, recall } from "./past.js";
import { quantified } from "./quantifiers.js";

/** An expression in a specification or in ghost code. Gives nothing where it means what it does in Java. */
export function specificationExpression(scope: Scope, node: Expression): Slot | undefined {
  const { code } = scope;
  const saved = stateOf(scope).replaced?.get(node);
  if (saved) return recall(scope, saved);
  switch (node.kind) {
    case "literal":
      return isPrimitive(node.type, "real") ? code.constant(realOf(node.value as number | bigint)) : undefined;
    case "local":
      return node.symbol.constant !== undefined || isKnown(scope, node.symbol)
        ? undefined
        : notExecutable(scope, node.span, `${node.symbol.name}, which has no value here`);
    case "field":
      return specificationField(scope, node);
    case "element": {
      const [array, position] = operands(scope, [node.array, node.index]);
      const index = code.unary(position, Number);
      return code.value((to) => ({ op: "getElement", to, array, index }));
    }
    case "unary":
      return isUnbounded(node.type) ? negation(scope, node, expression(scope, node.operand)) : undefined;
    case "binary":
      return binary(scope, node);
    case "logical":
      return logical(scope, node);
    case "convert":
      return convert(scope, node);
    case "call":
      return specificationCall(scope, node);
    case "new": {
      const cast = (operand: Expression): Expression =>
        isUnbounded(operand.type)
          ? { kind: "convert", how: "primitive", operand, type: operand.type, span: operand.span }
          : operand;
      return plainExpression(scope, { ...node, args: node.args.map(cast) });
    }
    case "quantified":
      return quantified(scope, node);
    case "arithmetic":
      return expression(withState(scope, { math: node.mode }), node.operand);
    case "let":
      define(scope, node.symbol, expression(scope, node.value));
      return expression(scope, node.body);
    default:
      return primary(scope, node);
  }
}

function primary(scope: Scope, node: Expression): Slot | undefined {
  const { span } = node;
  switch (node.kind) {
    case "result":
    case "count":
      return stateOf(scope)[node.kind] ?? notExecutable(scope, span, `\\${node.kind} at this place`);
    case "old":
      return earlier(scope, node);
    case "fresh": {
      const { watch } = stateOf(scope);
      if (watch === undefined) return notExecutable(scope, span, "\\fresh at this place");
      return isFresh(scope, watch, expression(scope, node.operand));
    }
    case "nonNullElements":
      return hasNoNull(scope, expression(scope, node.operand), referenceLevels(node.operand.type));
    case "invariantFor":
      return invariantsHold(scope, node.operand);
    case "reach":
      return reach(scope, expression(scope, node.operand));
    case "lockset":
      return lockset(scope);
    case "typeOf":
      return typeOf(scope, node.operand);
    case "elementType":
      return elementType(scope, node.operand);
    case "typeLiteral":
      if (node.of.kind === "variable") return notExecutable(scope, span, "\\type of a type variable");
      return scope.code.constant(mirrorOf(scope, node.of));
    case "unsupported":
      return notExecutable(scope, span, node.construct);
    default:
      return undefined;
  }
}

function binary(scope: Scope, node: Binary): Slot | undefined {
  const { code, linker } = scope;
  const { operator, left, right } = node;
  if (isUnbounded(left.type)) return operation(scope, node, ...operands(scope, [left, right]));
  if (operator === "<:") {
    const { mirrored } = linker.objects;
    return code.binary(...operands(scope, [left, right]), (a: HeapObject, b: HeapObject) => {
      const [below, above] = [mirrored.get(a), mirrored.get(b)];
      return Number(typeof below === "object" && typeof above === "object" ? below.isSubtypeOf(above) : a === b);
    });
  }
  if (!isReference(left.type) || ![left, right].some(isComputed)) return undefined;
  const wanted = operator === "==";
  return code.binary(...operands(scope, [left, right]), (a: Value, b: Value) => Number(isSame(a, b) === wanted));
}

/**
 * `||` if `decisive`, and otherwise `&&`. Where the left side cannot be executed, the right may still decide. It may
 * also be undefined, since its guard is missing, and that is then no fault.
 */
export function connected({ code }: Scope, decisive: boolean, left: () => Slot, right: () => Slot): Slot {
  const [result, missing, end] = [code.constant(Number(decisive)), code.constant(null), code.label()];
  const giveUp = (): void =>
    code.when(code.is(code.is(missing, null), 0), () => code.emit({ op: "throw", from: missing }));
  code.guarded(
    () => code.branch(left(), decisive, end),
    (signal) => code.move(signal, missing),
    UNKNOWN,
  );
  code.guarded(
    () => code.branch(right(), decisive, end),
    (from) => {
      giveUp();
      code.emit({ op: "throw", from });
    },
  );
  giveUp();
  code.constant(Number(!decisive), result);
  code.place(end);
  return result;
}

/** The conjunction of the parts, or their disjunction if `decisive`. */
export function joined(scope: Scope, decisive: boolean, [first, ...rest]: readonly (() => Slot)[]): Slot {
  if (!first) return scope.code.constant(Number(!decisive));
  return rest.length === 0 ? first() : connected(scope, decisive, first, () => joined(scope, decisive, rest));
}

export function allOf(scope: Scope, nodes: readonly Expression[]): Slot {
  return joined(
    scope,
    false,
    nodes.map((node) => () => expression(scope, node)),
  );
}

function logical(scope: Scope, { operator, left, right }: Logical): Slot {
  const first = (): Slot => (operator === "==>" ? scope.code.is(expression(scope, left), 0) : expression(scope, left));
  return connected(scope, operator !== "&&", first, () => expression(scope, right));
}

function convert(scope: Scope, node: Conversion): Slot | undefined {
  const { how, operand, type, span } = node;
  if (how === "box") return conversion(scope, node, asJava(scope, expression(scope, operand), operand.type));
  if (how === "primitive" && [type, operand.type].some(isUnbounded))
    return converted(scope, expression(scope, operand), operand.type, type, span);
  const isHeldAsItIs = isMathematical(erasure(type)) || (how !== "primitive" && how !== "unbox" && !isReference(type));
  return isHeldAsItIs ? expression(scope, operand) : undefined;
}

/** `\invariant_for` means the invariants of the declared type. */
function invariantsHold(scope: Scope, operand: Expression): Slot {
  const [type, object] = [erasure(operand.type), expression(scope, operand)];
  const owners = type.kind === "class" ? ancestorsOf(type.symbol) : [];
  const own = checksOf(scope).contracts.invariants.filter((each) => !each.isStatic && owners.includes(each.owner));
  scope.code.requirePresent(object);
  return joined(
    scope,
    false,
    own.map((each) => () => invariantValue(scope, each, object)),
  );
}

function mirrorOf({ linker }: Pick<Scope, "linker">, type: JavaType): HeapObject {
  return linker.objects.mirrorOf(linker.typeOf(type) ?? typeText(type));
}

function typeOf(scope: Scope, operand: Expression): Slot {
  const { code, linker } = scope;
  if (!isReference(operand.type)) return code.constant(mirrorOf(scope, operand.type));
  const object = expression(scope, operand);
  code.requirePresent(object);
  return code.unary(object, ({ type }: HeapObject) => linker.objects.mirrorOf(type));
}

function elementType(scope: Scope, operand: Expression): Slot {
  const { code, linker } = scope;
  const whole = isReference(operand.type) ? typeOf(scope, operand) : expression(scope, operand);
  return code.unary(whole, (mirror: HeapObject) => {
    const type = linker.objects.mirrored.get(mirror);
    return type instanceof ArrayClass ? mirrorOf({ linker }, type.elementType) : null;
  });
}
