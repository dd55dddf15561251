import { isJdkClass } from "../../types/model/java-type.js";
import { isJmlClass } from "../../types/model/mathematical-types.js";
import type { ClassSymbol, Nullness } from "../../types/model/symbols.js";
import type { Lowering } from "../core/lowering.js";

/** Records what a member of one of the user's compiled classes is declared to exclude. */
export function trustNullness(lowering: Lowering, owner: ClassSymbol, nullness: Nullness, what: string): void {
  if (owner.fromSource || isJdkClass(owner) || isJmlClass(owner) || !(nullness.nonNull || nullness.nonNullElements))
    return;
  lowering.trust({ kind: "library", message: `the declared nullness of ${what}` });
}
