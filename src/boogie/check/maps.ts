import type { Span } from "../../source/source-file.js";
import type { Expression, Type } from "../model.js";
import type { OfKind } from "../syntax/tree.js";
import { partsOf } from "../types.js";
import { expectType, expectTypes, faulty } from "./conversions.js";
import { type Checker, counted } from "./scope.js";
import { FAULTY, isFaulty } from "./unifier.js";

export function select(checker: Checker, map: Expression, written: readonly Expression[], span: Span): Expression {
  const { unifier } = checker;
  const type = unifier.head(map.type);
  if (isFaulty(type)) return faulty({ span });
  if (type.kind === "map") {
    if (type.keys.length !== written.length) {
      checker.typeError(
        span,
        `a ${checker.show(type)} takes ${counted(type.keys.length, "key")}, not ${written.length}`,
      );
      return faulty({ span });
    }
    const { args, types } = unifier.instantiate(type.parameters, partsOf(type));
    const keys = expectTypes(checker, written, types, "key", "this map");
    return { kind: "select", map, typeArguments: args, keys, type: types.at(-1) ?? FAULTY, span };
  }
  const typeArguments: Type[] = [];
  const use = { keys: written.map((key) => key.type), value: unifier.hole("value"), typeArguments };
  if (unifier.unify(type, unifier.hole("map", { kind: "map", arity: written.length, uses: [use] }))) {
    return { kind: "select", map, typeArguments, keys: written, type: use.value, span };
  }
  checker.typeError(map.span, `only a map can be indexed, and this is ${checker.show(type)}`);
  return faulty({ span });
}

/** The map that `entry` reads, with `value` in that place. */
export function update(
  checker: Checker,
  entry: OfKind<Expression, "select">,
  value: Expression,
  span: Span,
): Expression {
  const stored = expectType(checker, value, entry.type, "the map's new value");
  return { ...entry, kind: "update", value: stored, type: entry.map.type, span };
}
