import { isPrimitive } from "../../types/algebra/primitives.js";
import type { Conversion, Expression, Logical } from "../../types/model/expressions.js";
import { type JavaType, typeText } from "../../types/model/java-type.js";
import type { Constant } from "../../types/model/symbols.js";
import { contains } from "../../types/model/walk.js";
import type { Slot } from "../machine/instructions.js";
import { binaryOperation, primitiveConversion, unaryOperation } from "./arithmetic.js";
import { arrayClone, arrayLiteral, newArray } from "./arrays.js";
import { call } from "./calls.js";
import { newLambda, newObject } from "./creation.js";
import { readName } from "./names.js";
import { match } from "./patterns.js";
import { assignment, placeOf, readPlace } from "./places.js";
import type { Scope } from "./scope.js";
import { concatenation } from "./strings.js";
import { switchExpression } from "./switches.js";

/** Emits the code that evaluates the node. The slot may be a variable's own, so do not write to it. */
export function expression(scope: Scope, node: Expression): Slot {
  return scope.code.at(node.span, () => scope.extension.expression?.(scope, node) ?? plainExpression(scope, node));
}

/** Evaluates from left to right. Each slot keeps its value while the rest, and then `later`, are evaluated. */
export function operands<const Nodes extends readonly Expression[]>(
  scope: Scope,
  nodes: Nodes,
  later: readonly Expression[] = [],
): { [Index in keyof Nodes]: Slot } {
  const lastWriter = [...nodes, ...later].findLastIndex((each, index) => index > 0 && assignsLocal(each));
  const slots = nodes.map((node, index) => {
    const value = expression(scope, node);
    return index < lastWriter ? scope.code.move(value) : value;
  });
  return slots as { [Index in keyof Nodes]: Slot };
}

export function assignsLocal(root: Expression): boolean {
  return contains(root, (node) => node.kind === "assign" && node.target.kind === "local");
}

/** Does not ask the extension about this node, but does about its parts. */
export function plainExpression(scope: Scope, node: Expression): Slot {
  const { code, linker } = scope;
  switch (node.kind) {
    case "literal":
      return constant(scope, node.value, node.type);
    case "local":
      return node.symbol.constant === undefined
        ? readName(scope, node.symbol)
        : constant(scope, node.symbol.constant, node.type);
    case "this":
      return readName(scope, node.of);
    case "field":
    case "element":
      return readPlace(scope, placeOf(scope, node));
    case "length": {
      const array = expression(scope, node.array);
      return code.value((to) => ({ op: "length", to, array }));
    }
    case "unary":
      return unaryOperation(scope, node, expression(scope, node.operand));
    case "binary":
      return binaryOperation(scope, node, ...operands(scope, [node.left, node.right]));
    case "logical":
      return logical(scope, node);
    case "conditional": {
      const result = code.slot();
      const side = (value: Expression) => (): void => void code.move(expression(scope, value), result);
      code.when(expression(scope, node.test), side(node.ifTrue), side(node.ifFalse));
      return result;
    }
    case "concat":
      return concatenation(scope, node);
    case "convert":
      return conversion(scope, node, expression(scope, node.operand));
    case "instanceof": {
      const [operand, end] = [expression(scope, node.operand), code.label()];
      const result = code.constant(0);
      match(scope, node.pattern, operand, end, false);
      code.constant(1, result);
      code.place(end);
      return result;
    }
    case "assign":
      return assignment(scope, node);
    case "current":
      return scope.current ?? code.refuse("this expression");
    case "call":
      return call(scope, node);
    case "new":
      return newObject(scope, node);
    case "newArray":
      return newArray(scope, node);
    case "arrayLiteral":
      return arrayLiteral(scope, node.type, operands(scope, node.elements));
    case "arrayClone":
      return arrayClone(scope, expression(scope, node.array));
    case "classLiteral":
      return code.constant(linker.objects.mirrorOf(linker.typeOf(node.of) ?? typeText(node.of)));
    case "switch":
      return switchExpression(scope, node);
    case "lambda":
    case "methodReference":
      return newLambda(scope, node);
    case "unsupported":
      return code.refuse(node.construct);
    default:
      return code.refuse(`an expression of the kind "${node.kind}" at this place`);
  }
}

export function constant({ code, linker }: Scope, value: Constant | null, type: JavaType): Slot {
  if (value === null) return code.constant(null);
  if (typeof value === "string") return code.constant(linker.objects.literal(value));
  return code.constant(isPrimitive(type, "long", "bigint") ? BigInt(value) : Number(value));
}

function logical(scope: Scope, { operator, left, right }: Logical): Slot {
  const { code } = scope;
  const [first, end] = [expression(scope, left), code.label()];
  const result = code.constant(operator === "&&" ? 0 : 1);
  code.branch(first, operator === "||", end);
  code.move(expression(scope, right), result);
  code.place(end);
  return result;
}

/** Applies the node's conversion to its operand, which has been evaluated. */
export function conversion(scope: Scope, { how, operand: source, type }: Conversion, operand: Slot): Slot {
  const { code, linker } = scope;
  if (how === "primitive" && type.kind === "primitive") return primitiveConversion(scope, operand, source.type, type);
  if (how === "box") {
    if (type.kind !== "class") return code.refuse(`a ${typeText(type)} as an object`);
    return code.native(linker.objects.boxer(type.symbol.qualifiedName), [operand]);
  }
  if (how === "unbox") {
    code.requirePresent(operand, "PossiblyNullUnbox");
    // A generic value may have reached this place with no cast.
    if (source.type.kind === "class") checkCast(scope, operand, source.type);
    return code.peek(operand, 0);
  }
  checkCast(scope, operand, type);
  return operand;
}

export function checkCast(scope: Scope, from: Slot, target: JavaType): void {
  for (const part of target.kind === "intersection" ? target.parts : [target]) {
    const type = scope.linker.typeOf(part);
    if (type && type.name !== "java.lang.Object") scope.code.emit({ op: "cast", from, type });
  }
}
