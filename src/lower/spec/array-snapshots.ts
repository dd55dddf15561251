import { elementKind } from "../../contracts/footprints.js";
import type { Term } from "../../ivl/language.js";
import { and, equal, INT, int, lessOrEqual, mapSort, not, operation, store } from "../../ivl/terms.js";
import type { ExpressionOf } from "../../types/model/expressions.js";
import { Unsupported } from "../core/unsupported.js";
import { requireNonNull } from "../values/access.js";
import { defaultValue, NULL, REF, sortOf } from "../values/sorts.js";
import { elementFacts, isNonNull } from "../values/typing.js";
import { spec } from "./spec-expressions.js";
import { isGround, type SpecScope, specSite } from "./spec-scope.js";

// No code can reach an array that a specification makes, so it never changes. Its term carries its elements.

const SNAPSHOT = "$snapshot.";

/** The elements, if the term is such an array. */
export function snapshotContents(array: Term): Term | undefined {
  return array.kind === "apply" && array.name.startsWith(SNAPSHOT) ? array.args[0] : undefined;
}

export function specArray(scope: SpecScope, node: ExpressionOf<"newArray" | "arrayLiteral" | "arrayClone">): Term {
  const { lowering, state } = scope;
  const { code, declarations, heap, types } = lowering;
  const site = specSite(scope);
  const { type } = node.kind === "arrayClone" ? node.array : node;
  if (type.kind !== "array") throw new Unsupported("this array", node.span);
  const part = elementKind(type.element);
  const snapshot = (contents: Term, length: Term, runtimeType: Term, original: Term = NULL): Term => {
    const it = declarations.call(`${SNAPSHOT}${part.slice(0, -2)}`, [contents, length, runtimeType, original], REF);
    const isNew = and(isNonNull(it), not(equal(it, original)));
    site.know(and(isNew, equal(heap.lengthOf(it), length), equal(types.typeOf(it), runtimeType)), it);
    return it;
  };
  if (node.kind === "arrayClone") {
    const object = spec(scope, node.array);
    requireNonNull(site, scope, object, node.span);
    if (snapshotContents(object)) return object;
    const only = isGround(scope, object) ? object : undefined;
    code.assume(heap.forEveryPlace(state, part, (place) => elementFacts(lowering, state, type.element, place), only));
    return snapshot(heap.read(state, { part, object }), heap.lengthOf(object), types.typeOf(object), object);
  }
  const sort = sortOf(type.element);
  const blank = operation("constantMap", mapSort(INT, sort), defaultValue(sort));
  if (node.kind === "arrayLiteral") {
    const contents = node.elements.reduce((rest, each, i) => store(rest, int(i), spec(scope, each)), blank);
    return snapshot(contents, int(node.elements.length), types.literal(type));
  }
  const [size, inner] = node.lengths;
  if (!size || inner) throw new Unsupported("a new array of several dimensions in a specification", node.span);
  const length = spec(scope, size);
  site.require("NegativeSize", lessOrEqual(int(0), length), size.span);
  return snapshot(blank, length, types.literal(type));
}
