import { elementKind } from "../../contracts/footprints.js";
import type { Term } from "../../ivl/language.js";
import {
  and,
  equal,
  forall,
  INT,
  implies,
  int,
  ite,
  less,
  lessOrEqual,
  not,
  operation,
  select,
  TRUE,
} from "../../ivl/terms.js";
import type { Conversion, Expression, ExpressionOf } from "../../types/model/expressions.js";
import { erasure, type JavaType } from "../../types/model/java-type.js";
import type { Lowering } from "../core/lowering.js";
import { Unsupported } from "../core/unsupported.js";
import { checkRead } from "../rules/reads.js";
import { requireNonNull } from "../values/access.js";
import { isBoxOf } from "../values/boxes.js";
import { printed } from "../values/intrinsics.js";
import { ownershipOf } from "../values/ownership.js";
import { defaultValue, NULL, REF, sortOf } from "../values/sorts.js";
import { TEXT } from "../values/strings.js";
import { isNonNull } from "../values/typing.js";
import { callImplicitly } from "./calls.js";
import { type CodeScope, codeSite } from "./code-scope.js";
import { evaluate, evaluateAll } from "./expressions.js";

// Arrays, boxes and strings that code makes.

function elementOf(type: JavaType): JavaType {
  if (type.kind !== "array") throw new Unsupported("this array");
  return type.element;
}

function contentsOf({ heap }: Lowering, array: Term, type: JavaType): Term {
  return heap.read(heap.current, { part: elementKind(elementOf(type)), object: array });
}

function isArrayOf(lowering: Lowering, array: Term, type: JavaType, length: Term): Term {
  const { types, heap } = lowering;
  return and(equal(types.typeOf(array), types.literal(type)), equal(heap.lengthOf(array), length));
}

export function newArray(scope: CodeScope, node: ExpressionOf<"newArray">): Term {
  const { lowering } = scope;
  const { code, heap } = lowering;
  const lengths = evaluateAll(scope, node.lengths).map((length) => code.freeze(length));
  for (const [i, length] of lengths.entries()) {
    codeSite(scope).require("NegativeSize", lessOrEqual(int(0), length), node.lengths[i]?.span ?? node.span);
  }
  const array = heap.allocate("array");
  code.assume(isNewArray(lowering, array, node.type, lengths));
  code.assume(ownershipOf(lowering, array, { type: node.type, ownership: node.ownership, object: scope.self }));
  return array;
}

/** The arrays of all levels are born together, and each knows its place, so no two are the same. */
function isNewArray(
  lowering: Lowering,
  array: Term,
  type: JavaType,
  [length = int(0), ...inner]: readonly Term[],
): Term {
  const { heap, declarations } = lowering;
  const contents = contentsOf(lowering, array, type);
  const shape = isArrayOf(lowering, array, type, length);
  if (inner.length === 0)
    return and(shape, equal(contents, operation("constantMap", contents.sort, defaultValue(sortOf(elementOf(type))))));
  const index = declarations.bound("i", INT);
  const row = select(contents, index);
  const isOwnRow = and(
    isNonNull(row),
    equal(heap.birthOf(row), heap.birthOf(array)),
    equal(declarations.call("$rowOf", [row], REF), array),
    equal(declarations.call("$rowNumber", [row], INT), index),
    isNewArray(lowering, row, elementOf(type), inner),
  );
  return and(shape, forall([index], implies(and(lessOrEqual(int(0), index), less(index, length)), isOwnRow), [[row]]));
}

export function arrayLiteral(scope: CodeScope, node: ExpressionOf<"arrayLiteral">): Term {
  const { lowering } = scope;
  const values = evaluateAll(scope, node.elements);
  const array = lowering.heap.allocate("array");
  const contents = contentsOf(lowering, array, node.type);
  const elements = values.map((value, i) => equal(select(contents, int(i)), value));
  lowering.code.assume(and(isArrayOf(lowering, array, node.type, int(values.length)), ...elements));
  return array;
}

export function arrayClone(scope: CodeScope, node: ExpressionOf<"arrayClone">): Term {
  const { lowering } = scope;
  const { heap, types, code } = lowering;
  const original = evaluate(scope, node.array);
  requireNonNull(codeSite(scope), scope, original, node.span);
  checkRead(
    lowering,
    { part: elementKind(elementOf(node.array.type)), object: original, index: code.unknown("index", INT) },
    node.span,
  );
  const copy = heap.allocate("array");
  const same = (part: (array: Term) => Term): Term => equal(part(copy), part(original));
  code.assume(
    and(
      same((array) => types.typeOf(array)),
      same((array) => heap.lengthOf(array)),
      same((array) => contentsOf(lowering, array, node.array.type)),
    ),
  );
  return copy;
}

/** An object that may be new or may come from a cache. */
export function newOrCached({ code, heap, types }: Lowering, hint: string): Term {
  const spare = heap.allocate(hint);
  const object = code.unknown(hint, REF);
  code.assume(and(heap.isAllocated(heap.current, object), equal(types.typeOf(spare), types.typeOf(object))));
  return object;
}

export function box({ lowering }: CodeScope, value: Term, node: Conversion): Term {
  const boxed = newOrCached(lowering, "box");
  lowering.code.assume(isBoxOf(lowering, boxed, value, node.type));
  return boxed;
}

export function concatenation(scope: CodeScope, node: ExpressionOf<"concat">): Term {
  const { lowering } = scope;
  const { code, strings } = lowering;
  const operands = [node.left, node.right];
  const values = evaluateAll(scope, operands).map((value) => code.freeze(value));
  const [left = TRUE, right = TRUE] = operands.map((operand, i) => textOf(scope, values[i] ?? NULL, operand));
  const string = newOrCached(lowering, "string");
  code.assume(strings.holds(string, strings.concat(left, right)));
  return string;
}

/** JLS 5.1.11: an object is asked for its `toString()`. */
function textOf(scope: CodeScope, value: Term, operand: Expression): Term {
  const { lowering } = scope;
  const { code, strings, contracts } = lowering;
  const plain = printed(codeSite(scope), value, operand.type);
  if (plain) return plain;
  if (erasure(operand.type).kind === "array") return code.unknown("text", TEXT);
  const method = contracts.program.findClass("java.lang.Object")?.methods.find((each) => each.name === "toString");
  if (!method) throw new Unsupported("joining an object to a string", operand.span);
  const text = code.variable("text", TEXT);
  code.assign(text, strings.literalText("null"));
  code.branch(isNonNull(value), () => {
    const string = callImplicitly(scope, method, value, operand.type, operand.span);
    code.assign(text, ite(not(isNonNull(string)), text, strings.textOf(string)));
  });
  return text;
}
