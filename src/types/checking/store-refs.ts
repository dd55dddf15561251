import { arrayOf, classBounds } from "../algebra/substitution.js";
import { withLocals } from "../declarations/site.js";
import { fieldsMeantBy } from "../declarations/synonyms.js";
import type { Expression } from "../model/expressions.js";
import { INT, typeText } from "../model/java-type.js";
import { isMathematical } from "../model/mathematical-types.js";
import type { FrameClause, StoreRef } from "../model/specifications.js";
import type { LocalSymbol } from "../model/symbols.js";
import type * as syntax from "../syntax-tree.js";
import { type Context, fail, spoiled } from "./context.js";
import { withoutHiddenCast } from "./conversions.js";
import { checkArray, checkExpression, checkIndex } from "./expressions.js";
import { checkQualifier, typeOfQualifier } from "./names.js";

export function checkFrame(cx: Context, { span, locations }: syntax.FrameClause): FrameClause {
  return { span, locations: locations.flatMap((location) => checkWritten(cx, location)) };
}

/** A location in a clause about writes, where it may lie beyond a range of elements. */
function checkWritten(cx: Context, node: syntax.StoreRef): StoreRef[] {
  if (node.kind !== "each") return checkStoreRefs(cx, node);
  const { span } = node;
  const range = checkStoreRef(cx, node.range);
  if (range.kind !== "elements") return [range];
  const nullness = { nonNull: false, nonNullElements: false };
  const index: LocalSymbol = {
    kind: "local",
    role: "bound",
    name: node.index,
    span,
    type: INT,
    nullness,
    isFinal: true,
  };
  const { array, from, to } = range;
  return checkWritten(withLocals(cx, [index]), node.location).map((location) => ({
    ...location,
    ranges: [{ index, array, from, to }, ...(location.ranges ?? [])],
  }));
}

/** A name from OpenJML's library may stand for several locations. In the user's own class it is also a datagroup. */
export function checkStoreRefs(cx: Context, node: syntax.StoreRef): StoreRef[] {
  const location = checkStoreRef(cx, node);
  if (location.kind !== "field" || !location.target) return [location];
  const isOwn = classBounds(location.target.type).some(({ symbol }) => symbol.fromSource);
  const fields = fieldsMeantBy(cx.world, location.field);
  return [...new Set(isOwn ? [location.field, ...fields] : fields)].map((field) => ({ ...location, field }));
}

function checkStoreRef(cx: Context, node: syntax.StoreRef): StoreRef {
  const { span } = node;
  switch (node.kind) {
    case "everything":
    case "unsupported":
      return node;
    case "each":
      return {
        kind: "unsupported",
        span,
        construct: "a location beyond a range of elements, except in a frame of writes",
      };
    case "variable":
      if (node.expression.kind === "this")
        return checkStoreRef(cx, { kind: "allFields", span, target: node.expression });
      return { ...locationOf(cx, withoutHiddenCast(checkExpression(cx, node.expression))), span };
    case "allFields": {
      const qualifier = checkQualifier(cx, node.target);
      const type = typeOfQualifier(qualifier);
      const target = qualifier.kind === "value" ? qualifier.value : undefined;
      if (target && arrayOf(type)) return { kind: "elements", span, array: target };
      const of = classBounds(type)[0]?.symbol;
      if (of) return { kind: "allFields", span, target, of };
      return locationOf(cx, spoiled(span, type) ?? fail(cx, span, `${typeText(type)} has no fields`));
    }
    case "elements": {
      const indexed = checkExpression(cx, node.array);
      // A mathematical value has no parts of its own to read or write.
      if (isMathematical(indexed.type)) return locationOf(cx, indexed);
      const array = checkArray(cx, node.array, indexed);
      const from = node.from && checkIndex(cx, node.from);
      const to = node.to === node.from ? from : node.to && checkIndex(cx, node.to);
      return array.type.kind === "error" ? locationOf(cx, array) : { kind: "elements", span, array, from, to };
    }
  }
}

function locationOf(cx: Context, node: Expression): StoreRef {
  const { span } = node;
  switch (node.kind) {
    case "local":
      return { kind: "local", span, symbol: node.symbol };
    case "field":
      return {
        kind: "field",
        span,
        field: node.field,
        target: node.field.modifiers.has("static") ? undefined : node.target,
      };
    case "element":
      return { kind: "elements", span, array: node.array, from: node.index, to: node.index };
    case "unsupported":
      return { kind: "unsupported", span, construct: node.construct };
    default:
      return locationOf(cx, fail(cx, span, "a frame may list only variables, fields and array elements"));
  }
}
