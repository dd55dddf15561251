import type { Invariant } from "../../contracts/class-invariants.js";
import { ancestorsOf } from "../../contracts/hierarchy.js";
import { erasure, type JavaType } from "../../types/model/java-type.js";
import type { Companion } from "../output/companion.js";
import { spec } from "./expressions.js";
import { all } from "./logic.js";
import { type SpecScope, scopeOf } from "./scope.js";
import { type Code, truth } from "./values.js";

/** The object of a static invariant is `null`. */
export function invariantHolds(companion: Companion, invariant: Invariant, object: string): Code {
  const name = companion.shared(invariant, "invariant", "boolean", () => {
    const self = companion.variable("Object", "self");
    return [[self], [`return ${spec(scopeOf(companion, invariant.owner, self), invariant.expression).text};`]];
  });
  return truth(`${name}(${object})`);
}

/** `\invariant_for`, which means the invariants of the declared type. */
export function invariantsHold(scope: SpecScope, object: Code, type: JavaType): Code {
  const { companion } = scope;
  const erased = erasure(type);
  const owners = erased.kind === "class" ? ancestorsOf(erased.symbol) : [];
  const own = companion.compilation.contracts.invariants.filter(
    (each) => !each.isStatic && owners.includes(each.owner),
  );
  return all(
    scope,
    own.map((each) => invariantHolds(companion, each, `orUnknown(${object.text})`)),
  );
}
